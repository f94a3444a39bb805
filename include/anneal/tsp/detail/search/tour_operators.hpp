#pragma once

#include <anneal/annealer.hpp>
#include <anneal/move/large_step.hpp>
#include <anneal/tsp/detail/search/edge_assembly.hpp>
#include <anneal/tsp/detail/search/tuning.hpp>
#include <anneal/tsp/double_bridge.hpp>
#include <anneal/tsp/greedy_tour.hpp>
#include <anneal/tsp/lin_kernighan.hpp>

#include <array>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// A tour at rest.
struct route {
  std::vector<city> order;
  length total = 0;
};

struct annealed_route {
  route found;
  anneal::counts counts{};
};

/// The things that the solver does to one tour. Each is a run of the annealer over large steps.
class tour_operators {
 public:
  /// `edge` is a typical edge of a good tour, the unit of temperature.
  tour_operators(instance cities, candidates nearby, double edge)
      : cities_{std::move(cities)}, near_{std::move(nearby)}, edge_{edge} {}

  /// The temperature from which `anneal_region` cools.
  [[nodiscard]] double hottest() const { return tuning::hottest * edge_; }

  /// A greedy tour over the candidates, their costs blurred by up to one typical edge.
  [[nodiscard]] std::vector<city> construct(std::uint64_t seed) const {
    default_engine rng{seed};
    const double noise = edge_ * static_cast<double>(near_.scale());
    std::vector<edge> edges;
    edges.reserve(near_.of(0).size() * static_cast<std::size_t>(cities_.size()));
    for (city c = 0; c < cities_.size(); ++c) {
      for (const auto& [cost, to] : near_.of(c)) {
        edges.push_back({cost + static_cast<length>(noise * uniform_real(rng)), c, to});
      }
    }
    fragments paths{cities_};
    paths.join(std::move(edges));
    return paths.finish();
  }

  /// Repairs from every city in turn.
  [[nodiscard]] route descend(std::vector<city> order, options limits) const {
    limits.steps = cities_.size();
    return run(each_city{}, tuning::descent_links, 0, std::move(order), limits).found;
  }

  /// Anneals with double bridges among the cities from `first` up to `last`.
  [[nodiscard]] annealed_route anneal_region(std::vector<city> order, city first, city last,
                                             int links, const options& limits) const {
    return run(double_bridge{near_, first, last}, links, hottest(), std::move(order), limits);
  }

  /// Tries each of the walks that another tour offers.
  [[nodiscard]] annealed_route cross(std::vector<city> order, const walks& offered,
                                     const options& limits) const {
    return run(edge_assembly{near_, offered}, tuning::crossing_links, 0, std::move(order), limits);
  }

 private:
  struct each_city {
    using edit = flip;
    city next = 0;
    std::array<city, 1> operator()(auto& /*editor*/, auto& /*rng*/) { return {next++}; }
  };

  [[nodiscard]] annealed_route run(auto kick, int links, double heat, std::vector<city> order,
                                   const options& limits) const {
    const auto cooling = [heat](double spent) { return heat * (1 - spent) * (1 - spent); };
    const annealer large_steps{large_step{std::move(kick), lin_kernighan{near_, links}}, cooling,
                               even_share{tuning::stages}};
    const auto from = [&](auto start) {
      const auto result = large_steps.run(std::move(start), limits);
      return annealed_route{{result.best.order(), result.energy}, result.counts};
    };
    if (cities_.size() < tuning::array_is_faster_below)
      return from(tour{cities_, std::move(order)});
    return from(large_tour{cities_, std::move(order)});
  }

  instance cities_;
  candidates near_;
  double edge_;
};

}  // namespace anneal::tsp::detail

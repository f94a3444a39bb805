#pragma once

#include <anneal/annealer.hpp>
#include <anneal/move/large_step.hpp>
#include <anneal/tsp/detail/search/focused_bridge.hpp>
#include <anneal/tsp/detail/search/stretch.hpp>
#include <anneal/tsp/detail/search/tuning.hpp>
#include <anneal/tsp/greedy_tour.hpp>
#include <anneal/tsp/lin_kernighan.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// The things that the solver does to one tour. Each is a run of the annealer over large steps, or
/// one for each stretch of the tour.
class tour_operators {
 public:
  /// `links` bounds the chains of a descent.
  tour_operators(instance cities, candidates nearby, int links)
      : cities_{std::move(cities)},
        near_{std::move(nearby)},
        links_{links},
        unit_{typical_choice()} {}

  [[nodiscard]] const instance& cities() const { return cities_; }
  [[nodiscard]] const candidates& nearby() const { return near_; }

  /// The unit of temperature: what a city's fifth candidate typically costs over its best.
  [[nodiscard]] double unit() const { return unit_; }

  /// A greedy tour over the candidates, each one's cost blurred in proportion to its length.
  [[nodiscard]] std::vector<city> construct(std::uint64_t seed) const {
    default_engine rng{seed};
    const auto scale = static_cast<double>(near_.scale());
    std::vector<edge> edges;
    edges.reserve(near_.of(0).size() * static_cast<std::size_t>(cities_.size()));
    for (city c = 0; c < cities_.size(); ++c) {
      for (const auto& [cost, to] : near_.of(c)) {
        const double blur =
            cities_.points().empty() ? unit_ : static_cast<double>(cities_.distance(c, to));
        edges.push_back(
            {cost + static_cast<length>(tuning::blur * scale * blur * (uniform_real(rng) - 0.5)), c,
             to});
      }
    }
    fragments paths{cities_};
    paths.join(std::move(edges));
    return paths.finish();
  }

  /// Into how many stretches a tour is best cut, for so many chains.
  [[nodiscard]] city stretches_for(int chains) const {
    return (std::max)((cities_.size() - 1) / tuning::longest_stretch + 1,
                      (std::min)(chains, cities_.size() / tuning::shortest_stretch));
  }

  /// Repairs from every city: within `parts` stretches, then within ever fewer from those cities
  /// whose candidates lay outside. Each time, a few kicks at the worst edges follow.
  void descend(std::vector<city>& order, city parts, std::uint64_t seed, const budget& spending,
               thread_pool& threads) const {
    indexed<char> is_due{cities_.size(), 1};
    const auto repair = [&](std::size_t i, const stretch& part, std::span<const city> names,
                            std::vector<city> start) {
      striker kick{.bridge = {part.nearby, unit_, 0}, .keeps_closing_edge = parts > 1};
      for (const city c : start) {
        if (std::exchange(is_due[names.empty() ? c : names.begin()[c]], 0) != 0)
          kick.due.push_back(c);
      }
      for (const city c : part.outward) is_due[c] = 1;
      options limits = spending.left();
      limits.seed = seed + i;
      limits.steps = std::ssize(kick.due) + std::ssize(kick.due) / tuning::cities_per_mending_kick;
      return run(part, std::move(kick), links_, 0, std::move(start), limits).first;
    };
    for (; !spending.exhausted(); parts = (std::max)(1, parts / tuning::stretch_growth)) {
      by_stretch(order, parts, threads, spending, repair);
      if (parts == 1) break;
    }
  }

  /// Anneals each stretch with double bridges. `limits_of(i)` is asked as its turn comes.
  counts anneal(std::vector<city>& order, city parts, const budget& spending, thread_pool& threads,
                const auto& limits_of) const {
    std::vector<counts> spent(static_cast<std::size_t>(parts));
    const auto kick_about = [&](std::size_t i, const stretch& part, std::span<const city> /*names*/,
                                std::vector<city> start) {
      const striker kick{.bridge = {part.nearby, unit_, tuning::least_chance},
                         .keeps_closing_edge = parts > 1};
      auto [found, made] = run(part, kick, tuning::polishing_links, tuning::polishing_heat * unit_,
                               std::move(start), limits_of(i));
      spent[i] = made;
      return std::move(found);
    };
    by_stretch(order, parts, threads, spending, kick_about);
    counts total;
    for (const counts& each : spent) total = total + each;
    return total;
  }

 private:
  /// Points at each city that is due, and then kicks.
  struct striker {
    using edit = flip;

    focused_bridge bridge;
    bool keeps_closing_edge = false;
    std::vector<city> due{};
    std::size_t turn = 0;

    std::span<const city> operator()(auto& editor, auto& rng) {
      if (turn < due.size()) return {&due[turn++], 1};
      const auto struck = bridge(editor, rng);
      const auto& t = editor.state();
      if (!keeps_closing_edge || t.next(0) == t.size() - 1 || t.previous(0) == t.size() - 1)
        return struck;
      editor.roll_back(0);
      return {};
    }
  };

  /// Replaces each stretch by the tour of it that `improve(i, stretch, its cities, its tour)`
  /// gives. A single stretch is the whole tour under its own numbers.
  void by_stretch(std::vector<city>& order, city parts, thread_pool& threads,
                  const budget& spending, auto improve) const {
    if (parts == 1) {
      order = improve(0, stretch{cities_, near_, {}}, {}, std::move(order));
      return;
    }
    const std::vector<city> before = order;
    indexed<city> place{cities_.size()};
    for (city i = 0; const city c : before) place[c] = i++;
    const auto start_of = [&](std::size_t k) {
      return static_cast<city>(static_cast<std::int64_t>(k) * cities_.size() / parts);
    };
    threads.for_each(static_cast<std::size_t>(parts), [&](std::size_t i) {
      if (spending.exhausted()) return;
      const std::span names{before.begin() + start_of(i), before.begin() + start_of(i + 1)};
      const auto part = stretch::of(cities_, near_, before, place, start_of(i), start_of(i + 1));
      auto path = improve(i, part, names, identity(part.cities.size()));
      if (path.back() + 1 != part.cities.size()) std::reverse(path.begin() + 1, path.end());
      std::ranges::transform(path, order.begin() + start_of(i),
                             [&](city c) { return names.begin()[c]; });
    });
  }

  static std::pair<std::vector<city>, counts> run(const stretch& part, striker kick, int links,
                                                  double heat, std::vector<city> order,
                                                  const options& limits) {
    const auto cooling = [heat](double spent) { return heat * (1 - spent) * (1 - spent); };
    const annealer large_steps{large_step{std::move(kick), lin_kernighan{part.nearby, links}},
                               cooling, even_share{tuning::stages}};
    const auto from = [&](auto start) {
      const auto result = large_steps.run(std::move(start), limits);
      return std::pair{result.best.order(), result.counts};
    };
    if (part.cities.size() < tuning::array_is_faster_below)
      return from(tour{part.cities, std::move(order)});
    return from(large_tour{part.cities, std::move(order)});
  }

  /// Pinned and forbidden edges are no choices, and a few outlying cities must not set the mean.
  [[nodiscard]] double typical_choice() const {
    const auto usual = (std::min<std::size_t>)(near_.of(0).size(), relaxation::usual_choices);
    std::vector<length> spreads;
    for (city c = 0; c < cities_.size(); c += 1 + cities_.size() / 4000) {
      std::optional<length> best;
      length worst = 0;
      for (const auto& [cost, to] : near_.of(c).first(usual)) {
        const length distance = cities_.distance(c, to);
        if (distance < fixed_below(cities_) || distance > -fixed_below(cities_) ||
            cities_.is_forbidden(c, to))
          continue;
        best = best.value_or(cost);
        worst = cost;
      }
      spreads.push_back(worst - best.value_or(0));
    }
    std::ranges::sort(spreads);
    spreads.resize(spreads.size() - spreads.size() / 20);
    double mean = 0;
    for (const length spread : spreads)
      mean += static_cast<double>(spread) / static_cast<double>(spreads.size());
    return (std::max)(1.0, mean / static_cast<double>(near_.scale()));
  }

  instance cities_;
  candidates near_;
  int links_;
  double unit_;
};

}  // namespace anneal::tsp::detail

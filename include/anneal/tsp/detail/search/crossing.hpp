#pragma once

#include <anneal/acceptance/greedy.hpp>
#include <anneal/annealer.hpp>
#include <anneal/move/large_step.hpp>
#include <anneal/tsp/detail/search/edge_assembly.hpp>
#include <anneal/tsp/detail/search/focused_bridge.hpp>
#include <anneal/tsp/lin_kernighan.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// What one crossing did to its receiver.
struct crossed {
  std::vector<city> touched{};
  anneal::counts counts{};
};

/// Gives one member of a population whatever part of another lowers the population's free energy:
/// the sum of its lengths, less a temperature times the entropy of its edges. It holds a thread's
/// working memory, and nothing that outlasts one crossing.
class crossing {
 public:
  crossing(const candidates& nearby, double unit)
      : near_{nearby},
        unit_{unit},
        assembly_{nearby, unit},
        repair_{nearby, tuning::crossing_links} {}

  /// Each step tries a walk that promises a gain. A few more try double bridges, which bring in
  /// edges that no tour has. Changes the receiver's tour and total, but not its links.
  crossed operator()(member& receiver, const member& donor, const edge_census& census,
                     double temperature, options limits) {
    default_engine rng{limits.seed, 1};
    const prices price{receiver, census, temperature};
    cycles_.split(receiver, donor, rng, price);
    const auto gainful =
        std::ranges::count_if(cycles_.walks(), [](const auto& w) { return w.delta < 0; });
    limits.steps =
        (std::min)(*limits.steps, std::int64_t{1 + gainful + gainful / tuning::walks_per_kick});

    crossed done;
    const city first = uniform_index(rng, near_.size());
    const step_move move{
        *this, price, done.touched, gainful, {near_, unit_, tuning::least_chance, first}};
    const annealer descent{move, greedy{}, [](double) { return 0.0; }, even_share{1}};
    done.counts = descent.run(receiver_view{&receiver}, limits).counts;
    return done;
  }

 private:
  /// With the rest of the population at rest, the free energy is a sum over the receiver's edges.
  struct prices {
    const member& receiver;
    const edge_census& census;
    double temperature;

    double operator()(city a, city b) const {
      return static_cast<double>(receiver.current.distance(a, b)) -
             temperature * census.worth(receiver, a, b);
    }
  };

  /// The run never climbs, so it never needs a copy of the tour.
  struct receiver_view {
    member* receiver;
    double fall = 0;  // Of the free energy.

    [[nodiscard]] double energy() const { return -fall; }
  };

  struct step_move {
    crossing& tools;
    prices price;
    std::vector<city>& touched;
    std::ptrdiff_t gainful;
    focused_bridge kick;
    std::ptrdiff_t turn = 0;

    struct record {
      double delta;
    };

    /// Leaves the tour as it was unless the free energy falls.
    record change(receiver_view& view, random_engine auto& rng) {
      editor<tour, flip> changes{view.receiver->current, tools.journal_};
      const auto struck = turn < gainful ? assemble(changes, rng) : kick(changes, rng);
      if (!struck.empty()) tools.repair_(changes, struck);
      double delta = 0;
      for (const flip& f : changes.edits())
        delta += price(f.a, f.c) + price(f.b, f.d) - price(f.a, f.b) - price(f.c, f.d);
      if (delta > -tuning::least_gain * price.temperature || changes.edits().empty()) {
        changes.roll_back(0);
        return {infeasible<double>};
      }
      for (const flip& f : changes.edits()) touched.insert(touched.end(), {f.a, f.b, f.c, f.d});
      view.receiver->total += changes.delta();
      view.fall -= delta;
      return {delta};
    }

    static void undo(receiver_view& /*view*/, const record& /*refused*/) {}

    std::span<const city> assemble(editor<tour, flip>& changes, random_engine auto& rng) {
      const auto& next = tools.cycles_.walks().begin()[turn++];
      const double allowance = tuning::new_edge_worth * price.temperature - next.delta;
      auto& plan = tools.assembly_.plan;
      if (!tools.assembly_.assemble(changes.state(), tools.cycles_, next, allowance, rng) ||
          plan.delta(price) >= 0)
        return {};
      plan.apply(changes);
      return plan.cities();
    }
  };

  candidates near_;
  double unit_;
  ab_cycles cycles_;
  edge_assembly assembly_;
  lin_kernighan repair_;
  std::vector<flip> journal_;
};

}  // namespace anneal::tsp::detail

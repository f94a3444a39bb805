#pragma once

#include <anneal/annealer.hpp>
#include <anneal/binary/assignment.hpp>
#include <anneal/binary/detail/plan.hpp>
#include <anneal/binary/detail/recombination.hpp>
#include <anneal/binary/detail/sample_pool.hpp>
#include <anneal/binary/sweep.hpp>
#include <anneal/cooling/geometric.hpp>
#include <anneal/report/trace.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// One chain of the solver. It makes runs of the annealer one after another, and keeps what is best
/// in all that they find.
template <class Weight>
class searcher {
 public:
  /// Gets each stage's progress, with the steps and the best energy of all its runs.
  using watcher = std::function<verdict(const progress&)>;

  recombination<Weight> best;
  sample_pool<Weight> pool;
  anneal::counts counts;
  std::int64_t stages = 0;
  stop_reason reason = stop_reason::steps;
  temperature_range temperatures;

  searcher(const model<Weight>& problem, const std::vector<int>& start, std::size_t samples,
           const budget& deadline, watcher watch)
      : best{problem, start},
        pool{problem, samples},
        keeps_many_{samples > 1},
        deadline_{deadline},
        watch_{std::move(watch)} {}

  /// Whether the last run ended for another reason than its share of the budget.
  [[nodiscard]] bool was_stopped() const {
    return reason != stop_reason::steps && reason != stop_reason::time;
  }

  /// Whether `own` leaves time for another run. One that makes no step still reads the whole model.
  [[nodiscard]] bool may_begin(const budget& own) {
    const auto ended = anneal::detail::deadline_of(own).exhausted();
    if (ended) reason = *ended;
    return !ended;
  }

  /// One replica under the default schedule. A random start is melted whatever a brief survey
  /// makes of it.
  void run_single(assignment<Weight> start, bool is_random, const options& limits,
                  trace* follower) {
    const annealer flips{flip{}, is_random ? automatic{false} : automatic{}};
    const auto found = run(flips, std::move(start), limits, follower);
    take(found.best.values(), found.energy, 1);
  }

  /// A batch over a range. `whole` is the budget of the search, which combining must keep to.
  void run_lanes(auto start, auto move, temperature_range range, const options& limits,
                 const budget& whole, trace* follower) {
    const annealer cooling{std::move(move), geometric{range.start, range.end},
                           even_share{tuning::stages}};
    const auto found = run(cooling, std::move(start), limits, follower);
    const auto& x = found.best;
    take(x.values(), found.energy, 0);
    for (int lane = 0; lane < x.lanes() && !whole.exhausted(); ++lane)
      take(x.values(lane), x.energy(lane), 1);
  }

  void take(const std::vector<int>& values, Weight energy, std::int64_t count) {
    pool.offer(energy, count, [&] { return values; });
    best.take_from(values, energy);
  }

 private:
  /// States that are passed by on the way down may be among the best few.
  template <class State>
  struct sampler {
    static constexpr std::int64_t stages_apart = 5;

    sample_pool<Weight>* pool;
    const budget* deadline;

    static void stage_ended(const progress& /*now*/) {}
    void inspect(const anneal::detail::inspection& look) const {
      if (pool == nullptr || look.now.stages % stages_apart != 0) return;
      const State& x = look.walker.current.as<State>();
      if constexpr (requires { x.lanes(); }) {
        for (int lane = 0; lane < x.lanes() && !deadline->exhausted(); ++lane)
          pool->offer(x.energy(lane), 0, [&] { return x.values(lane); });
      } else {
        const auto& energy = look.walker.energy;
        pool->offer(static_cast<Weight>(energy.high) + static_cast<Weight>(energy.low), 0,
                    [&] { return x.values(); });
      }
    }
  };

  auto run(const auto& solver, auto start, const options& limits, trace* follower) {
    const on_stage watch{[this](progress now) {
      now.steps += counts.steps;
      now.best_energy = (std::min)(now.best_energy, static_cast<double>(best.energy()));
      return watch_(now);
    }};
    trace unread;
    auto found = solver.run(std::move(start), limits, watch,
                            sampler<decltype(start)>{keeps_many_ ? &pool : nullptr, &deadline_},
                            follower != nullptr ? *follower : unread);
    counts = counts + found.counts;
    stages += found.stages;
    reason = found.reason;
    temperatures = found.temperatures;
    return found;
  }

  bool keeps_many_;
  const budget& deadline_;
  watcher watch_;
};

}  // namespace anneal::binary::detail

#pragma once

#include <anneal/detail/engine/objective.hpp>
#include <anneal/detail/engine/stopwatch.hpp>
#include <anneal/report/detail/meter.hpp>
#include <anneal/report/detail/move_names.hpp>
#include <anneal/report/detail/timeline.hpp>

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace anneal::detail {

/// The side of a `trace` that faces the annealer: it is an `inspector`.
class recording {
 public:
  using meter_type = meter;

  template <class Setup>
  void anneal_begins(const Setup& parts) {
    *this = {};
    is_score_ = is_negated<decltype(Setup::energy)>;
    move_names_ = names_of_choices<decltype(Setup::move)>();
    if constexpr (has_constraints<decltype(Setup::energy)>)
      constraint_names_ = parts.energy.names();
  }

  /// A run that can offer no more than this gets a trace of its stages alone.
  void stage_ended(const progress& now) { timeline_.add(point_at(now)); }

  void inspect(const progress& now, const auto& chain) {
    trace_point point = point_at(now);
    if (chain.walker.heeds_temperature) {
      point.is_pilot = chain.in_pilot();
    } else {
      point.temperature = 0;
    }
    if constexpr (requires { chain.walker.penalties().weight(0); }) {
      for (std::size_t i = 0; i < constraint_names_.size(); ++i) {
        point.violations.push_back(chain.walker.penalties().violation(i));
        point.weights.push_back(chain.walker.penalties().weight(i));
      }
      point.best_is_feasible = chain.walker.best_rank().violation == 0;
    }
    timeline_.add(std::move(point));
    if (logs_.empty()) logs_.push_back(chain.meter.log());
  }

  /// Under a driver, the other chains count too.
  void inspect_run(auto& run) {
    timeline_.last().best_is_feasible = run.best_rank().violation == 0;
    logs_.clear();
    for (std::size_t i = 0; i < run.chains().size(); ++i) {
      if (const auto* chain = run.chains().local(i)) logs_.push_back(chain->meter.log());
    }
    if constexpr (requires { run.interaction().rungs(); }) {
      const auto& swaps = run.interaction();
      ladder_.rungs = swaps.rungs();
      ladder_.swap_rates.clear();
      for (std::size_t gap = 0; gap + 1 < ladder_.rungs.size(); ++gap)
        ladder_.swap_rates.push_back(swaps.swap_rate(gap));
      ladder_.round_trips = swaps.round_trips();
    }
  }

 protected:
  timeline timeline_;
  std::vector<std::shared_ptr<const chain_log>> logs_;
  std::vector<std::string> move_names_;
  std::vector<std::string> constraint_names_;
  ladder_record ladder_;
  bool is_score_ = false;

 private:
  [[nodiscard]] trace_point point_at(const progress& now) const {
    return {.steps = now.steps,
            .fraction = now.fraction,
            .seconds = watch_.elapsed().count(),
            .counts = now.stage,
            .temperature = now.temperature,
            .energy = now.energy,
            .best_energy = now.best_energy};
  }

  stopwatch watch_;
};

}  // namespace anneal::detail

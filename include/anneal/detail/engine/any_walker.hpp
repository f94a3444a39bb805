#pragma once

#include <anneal/detail/base/part_watch.hpp>
#include <anneal/detail/engine/ticker.hpp>
#include <anneal/detail/trial/audit.hpp>
#include <anneal/progress.hpp>

#include <cstddef>
#include <cstdint>

namespace anneal::detail {

/// What one move of a mix has done.
struct move_tally {
  std::int64_t tried = 0;
  std::int64_t accepted = 0;
  std::int64_t falls = 0;
  double gain = 0;

  BOOST_FORCEINLINE void add(const outcome& last) {
    ++tried;
    if (!last.accepted) return;
    ++accepted;
    if (last.delta >= 0) return;
    ++falls;
    if (last.delta > -infinity) gain -= last.delta;
  }
};

/// Hears of each new best while a walker walks, and says whether it is to stop there.
class best_listener {
 public:
  virtual bool stops_at_best() = 0;

 protected:
  ~best_listener() = default;
};

/// A `walker` without its types, so that all that surrounds the loop is compiled only once.
class any_walker : public evaluator {
 public:
  struct abilities {
    bool reports_deltas;  ///< Its energy is a running sum, which may be wrong.
    bool may_jump;        ///< No move has a picture of the state that a jump would make stale.
    bool heeds_temperature;
  };
  struct priced_constraint {
    double violation = 0;
    double weight = 0;
  };

  const abilities can;
  audit auditor;
  any_parts* sum_parts = nullptr;  ///< If it follows a sum.
  move_tally* tallies = nullptr;   ///< If set, one for each move of the outermost mix.

  // These are up to date whenever it is not walking, and for a `best_listener`.
  anneal::counts counts;
  std::int64_t last_best = 0;  ///< The step that found the best state.
  wide_energy energy;
  double penalty = 0;
  wide_merit rank;
  wide_merit best_rank;
  double last_delta = 0;
  std::size_t last_choice = 0;

  /// Makes `steps` proposals, or fewer at a tick or if the listener, which may be null, says so.
  virtual void walk(std::int64_t steps, double temperature, const ticker& clock,
                    best_listener* listener) = 0;
  virtual void begin_stage(const progress& now) = 0;
  virtual void return_to_best() = 0;
  /// Makes sure that the best state so far would outlive a move that throws half way.
  virtual void secure_best() = 0;
  virtual state_ref best_state() = 0;
  [[nodiscard]] virtual priced_constraint constraint(std::size_t index) const = 0;

 protected:
  any_walker(abilities given, bool strict, rounding error)
      : can{given}, auditor{*this, strict, error} {}
  ~any_walker() = default;
};

}  // namespace anneal::detail

#pragma once

#include <anneal/detail/base/energy.hpp>
#include <anneal/detail/base/type_name.hpp>
#include <anneal/detail/trial/doubts.hpp>
#include <anneal/errors.hpp>

#include <cmath>
#include <string>

namespace anneal::detail {

/// A state, on its way through code that is compiled once for all types of state.
struct state_ref {
  const void* address = nullptr;

  static state_ref to(const auto& s) { return {__builtin_addressof(s)}; }

  template <class State>
  [[nodiscard]] const State& as() const {
    return *static_cast<const State*>(address);
  }
};

/// Evaluates states in full for such code.
class evaluator {
 public:
  state_ref current;

  virtual wide_energy energy_of(state_ref s) = 0;
  virtual double violation_of(state_ref s) = 0;
  wide_merit rank_of(state_ref s) { return {violation_of(s), energy_of(s)}; }

 protected:
  ~evaluator() = default;
};

/// How far rounding can take the numbers of a run from the truth, as shares of their size.
struct rounding {
  bool has_real_energy = false;
  double once = 0;      ///< The epsilon of the coarsest type among the energy and the deltas.
  double built_up = 0;  ///< In a running energy, before it is evaluated afresh.
};

[[noreturn]] ANNEAL_DETAIL_COLD inline void blame(type_name move, const char* fault,
                                                  std::initializer_list<double> numbers = {}) {
  fail<move_error>(
      move().insert(0, "anneal: move ").append(" ").append(filled(fault, numbers).c_str()));
}

/// Holds what moves report, and what the run has kept, against full evaluations.
class audit {
 public:
  bool is_on = false;  ///< Whether each step is checked just now.
  doubts found;

  /// An audit that is not `strict` was not asked for. It must never throw on a false alarm, so
  /// among floating-point mismatches it throws only for a new energy given in place of a delta.
  audit(evaluator& full, bool strict, rounding error)
      : full_{full}, strict_{strict}, error_{error} {}

  ANNEAL_DETAIL_COLD void begin_step() { before_ = measure(full_.current); }

  ANNEAL_DETAIL_COLD void check_delta(type_name move, double reported, state_ref reached) {
    const wide_energy after = measure(reached);
    const double real = after - before_;
    if (reached.address != full_.current.address && real != 0 && (strict_ || !has_checked_copy_))
      check_copy(reached);
    if (is_close(reported, real) || is_nan(reported)) return;
    if (reported != 0 && is_close(reported, after.value())) {
      blame(move,
            "reported a delta of {}, but the energy changed by {}: it gave the new energy, not the "
            "delta",
            {reported, real});
    }
    // No integer says how far it is from `infeasible`.
    if (error_.has_real_energy ? strict_ : is_finite(real))
      blame(move, "reported a delta of {}, but the energy changed by {}", {reported, real});
  }

  /// For a delta that was worked out from the terms of a sum.
  ANNEAL_DETAIL_COLD void check_terms(double worked_out, state_ref reached) {
    const double real = measure(reached) - before_;
    if (is_close(worked_out, real) || !is_finite(worked_out)) return;
    fail<move_error>(filled("anneal: the terms that read the changed elements changed by {}, but "
                            "the whole sum by {}. "
                            "A term depends on something besides the x[i] that it reads, or a move "
                            "writes to an element that it did not get from x[i] or an iterator",
                            {worked_out, real})
                         .c_str());
  }

  ANNEAL_DETAIL_COLD void check_undo(type_name move) {
    const double left = measure(full_.current) - before_;
    if ((strict_ || !error_.has_real_energy) && !is_close(left, 0))
      blame(move, "left the energy changed by {} after undo", {left});
  }

  /// The change that led to `copy` must have left the current state alone.
  ANNEAL_DETAIL_COLD void check_copy(state_ref copy) {
    has_checked_copy_ = true;
    if (is_close(measure(full_.current) - before_, 0)) return;
    const wide_merit changed = full_.rank_of(copy);
    if (changed.energy - before_ == 0 || is_noisy(full_.current, changed, sure_tries)) return;
    fail<move_error>(
        "anneal: changing a copy of the state changed the original too, so its copies share their "
        "data. Hold whatever a move changes by value, and only constant data behind a pointer");
  }

  /// Notes a doubt unless what the run has kept for a state is what a full evaluation gives.
  ANNEAL_DETAIL_COLD bool compare(const wide_merit& kept, const wide_merit& real) {
    if (agree(kept, real)) return true;
    const bool is_energy = !agree({0, kept.energy}, {0, real.energy});
    found.mismatch = is_energy ? doubts::cause::delta : doubts::cause::violation_delta;
    found.kept = is_energy ? kept.energy.value() : kept.violation;
    found.real = is_energy ? real.energy.value() : real.violation;
    return false;
  }

  /// Whether a running sum and a full evaluation differ by no more than rounding.
  [[nodiscard]] ANNEAL_DETAIL_COLD bool agree(const wide_merit& kept, const wide_merit& real) {
    note(real);
    // Even doubles are often worked out from floats, and that is not worth a warning.
    const double share = std::fmax(std::sqrt(error_.once), 1e-6);
    const double slack = error_.has_real_energy && is_finite(real.energy.high)
                             ? share * scale_ + error_.built_up * std::abs(real.energy.high)
                             : 0;
    return std::abs(kept.energy - real.energy) <= slack &&
           (kept.violation == real.violation ||
            std::abs(kept.violation - real.violation) <= share * violation_scale_);
  }

  /// Rounding is in proportion to the largest numbers that have been in the sums.
  ANNEAL_DETAIL_COLD void note(const wide_merit& seen) {
    if (is_finite(seen.energy.high)) scale_ = std::fmax(scale_, std::abs(seen.energy.high));
    if (is_finite(seen.violation)) violation_scale_ = std::fmax(violation_scale_, seen.violation);
  }

  /// Whether a state that was evaluated as `first` gets another value within so many tries.
  ANNEAL_DETAIL_COLD bool is_noisy(state_ref s, const wide_merit& first, double tries) {
    for (; tries >= 1; --tries) {
      const wide_merit next = full_.rank_of(s);
      if (next < first || first < next) return true;
    }
    return false;
  }
  static constexpr double sure_tries = 64;

  /// A copy that knows of no large numbers, for comparing one full evaluation with another.
  [[nodiscard]] audit afresh() const { return {full_, strict_, {error_.has_real_energy}}; }

 private:
  wide_energy measure(state_ref s) {
    const wide_energy energy = full_.energy_of(s);
    note({0, energy});
    return energy;
  }

  [[nodiscard]] bool is_close(double a, double b) const {
    return a == b || (error_.has_real_energy && std::abs(a - b) <= std::sqrt(error_.once) * scale_);
  }

  evaluator& full_;
  bool strict_;
  rounding error_;
  bool has_checked_copy_ = false;
  wide_energy before_;
  double scale_ = 0;
  double violation_scale_ = 0;
};

}  // namespace anneal::detail

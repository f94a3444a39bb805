#pragma once

#include <anneal/annealer.hpp>
#include <anneal/stepwise/detail/paused_run.hpp>
#include <anneal/stepwise/detail/stream_save.hpp>

#include <algorithm>
#include <cstdint>
#include <istream>
#include <memory>
#include <ostream>
#include <utility>

namespace anneal {

/// A run that advances only when it is told to, as `annealer::start` returns it. It can be moved
/// but not copied, and starts no thread. However it is cut up, a step budget gives the result of
/// `run`.
///
/// If the energy, the move or an observer throws, the run can go on, from its best state.
template <class Setup, class... Extras>
class stepwise_run {
 public:
  using state_type = typename Setup::state_type;

  /// Makes up to `steps` proposals, and returns whether the run has more to make.
  bool advance(std::int64_t steps) {
    detail::require(steps >= 0, "advance needs a number of steps that is not negative");
    const std::int64_t made = run_->chain().walker.counts.steps;
    run_->advance({.steps = made + (std::min)(steps, detail::unlimited - made)});
    return !done();
  }

  /// The same for about so long, and for at least one step.
  bool advance(seconds time) {
    detail::require(!detail::is_nan(time.count()), "advance needs a time that is not NaN");
    run_->advance({.time = run_->elapsed() + time});
    return !done();
  }

  /// Whether the run has reached one of its limits.
  [[nodiscard]] bool done() const { return run_->chain().chain.reason().has_value(); }

  /// The current state, and the best so far. Each reference lasts until the run is next changed.
  [[nodiscard]] const state_type& current() const { return run_->chain().walker.at.state; }
  [[nodiscard]] const state_type& best() const { return run_->chain().walker.best(); }

  /// Their energies, the temperature, and how much of the budget has been spent.
  [[nodiscard]] anneal::progress progress() const { return run_->chain().chain.snapshot(); }

  /// What `run` would return. Before the end it is the result so far, with the reason
  /// `stop_requested`, and the run can go on.
  [[nodiscard]] auto result() const { return run_->result(); }

  /// Goes on from `s`, which also becomes the best state if it is better. Throws
  /// `std::invalid_argument`, and changes nothing, if its energy is NaN.
  void replace_current(state_type s) { run_->visit(s); }

  /// Says that the data behind the energy have changed. The current and the best states are
  /// evaluated again, and a run that had stopped short of its budget goes on.
  void data_changed() { run_->reevaluate(); }

  /// The same when the old states no longer fit the data. They are forgotten, and the run goes on
  /// from `s`. Under a sum, `s` must have the size of the start.
  void data_changed(state_type s) { run_->restart(s); }

  /// Writes the run to a binary stream. The state, and any policy that changes as it runs, needs
  /// `serialize`. Throws `checkpoint_error` if the stream fails.
  void save(std::ostream& out) const { detail::save_to(out, *run_); }

  /// Becomes the run that was saved, which must have been started with the same arguments. Throws
  /// `checkpoint_error`, and stays as it was, if it was not, or if the stream is damaged.
  void load(std::istream& in) { detail::load_from(in, *run_); }

 private:
  template <class, class...>
  friend class annealer;

  stepwise_run(const Setup& parts, const budget& spending, Extras&&... extras)
      : run_{std::make_unique<detail::paused_run<Setup, Extras...>>(
            parts, spending, std::forward<Extras>(extras)...)} {}

  std::unique_ptr<detail::paused_run<Setup, Extras...>> run_;
};

}  // namespace anneal

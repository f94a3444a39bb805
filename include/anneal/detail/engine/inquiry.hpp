#pragma once

#include <anneal/budget.hpp>
#include <anneal/detail/engine/any_walker.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace anneal::detail {

/// What a chain's current and best states evaluated to when it was saved.
struct witness {
  enum class source : std::uint8_t { none, evaluation, running_sum };

  source from = source::none;
  wide_merit current{};
  wide_merit best{};

  void serialize(auto& archive) { archive(from, current, best); }
};

/// Holds what a walker has kept against full evaluations, as often as the time allows. It never
/// corrects the walker, so the course of a run does not depend on that time.
class inquiry {
 public:
  /// `chains` share the time that this may take. One evaluation took `evaluation_time`.
  inquiry(any_walker& walker, const budget& spending, seconds evaluation_time, int chains)
      : walker_{walker},
        budget_{spending},
        evaluation_time_{evaluation_time},
        share_{affordable_share / 2 / chains} {}

  [[nodiscard]] seconds evaluation_time() const { return evaluation_time_; }

  /// A wrong delta stays in a running sum, so looks can become ever rarer.
  void look_if_due() {
    if (walker_.can.reports_deltas && walker_.counts.steps >= next_look_) look();
  }

  /// How many evaluations would not make the run noticeably late, now that it has ended.
  [[nodiscard]] ANNEAL_DETAIL_COLD double spare_evaluations(stop_reason reason,
                                                            seconds step_time) const {
    const bool is_due = reason == stop_reason::time || reason == stop_reason::stop_requested;
    if (!is_due && !budget_.time()) return infinity;
    const seconds now = budget_.elapsed();
    const seconds spare =
        (std::max)(is_due ? seconds{} : *budget_.time() - now, now * affordable_share);
    const seconds each =
        walker_.can.reports_deltas ? evaluation_time_ : (std::max)(evaluation_time_, step_time);
    return each > seconds{} ? spare / each : infinity;
  }

  /// The last look, given a full evaluation of the best state.
  ANNEAL_DETAIL_COLD void conclude(const wide_merit& best, double spare) {
    const bool is_current_right = spare < 2 || !needs_own_look() || current_agrees();
    const bool is_right = walker_.auditor.compare(walker_.best_rank, best) && is_current_right;
    if (is_right || walker_.can.reports_deltas) return;
    // There are no deltas to blame.
    using cause = doubts::cause;
    const double tries = std::fmin(spare - 1, tries_to_see_noise);
    walker_.auditor.found.mismatch = walker_.auditor.is_noisy(walker_.best_state(), best, tries)
                                         ? cause::noise
                                     : walker_.sum_parts != nullptr ? cause::terms
                                                                    : cause::shared_data;
  }

  /// Refuses a checkpoint whose states evaluate otherwise here. A noisy function proves nothing.
  void verify(const witness& saved) const {
    if (saved.from == witness::source::none) return;
    const auto check = [&](state_ref s, const wide_merit& then) {
      const wide_merit now = walker_.rank_of(s);
      audit judge =
          saved.from == witness::source::evaluation ? walker_.auditor.afresh() : walker_.auditor;
      if (judge.compare(then, now) || judge.is_noisy(s, now, audit::sure_tries)) return;
      fail<checkpoint_error>(
          judge.found.mismatch == doubts::cause::delta
              ? "its state has another energy here, so it is from another problem"
              : "its state has another violation here, so it is from a run with other constraints");
    };
    check(walker_.best_state(), saved.best);
    check(walker_.current, saved.current);
  }

 private:
  static constexpr double affordable_share = 0.01;
  static constexpr double tries_to_see_noise = 8;

  /// Whether the current state could show an error that the best one does not.
  [[nodiscard]] bool needs_own_look() const {
    return walker_.sum_parts != nullptr ||
           (walker_.can.reports_deltas && walker_.best_rank < walker_.rank);
  }

  bool current_agrees() {
    return walker_.auditor.compare(walker_.rank, walker_.rank_of(walker_.current));
  }

  ANNEAL_DETAIL_COLD void look() {
    next_look_ = 4 * (std::min)(walker_.counts.steps, unlimited / 4);
    const seconds began = budget_.elapsed();
    if (spent_ + evaluation_time_ > began * share_) return;
    current_agrees();
    spent_ += evaluation_time_ = budget_.elapsed() - began;
  }

  any_walker& walker_;
  const budget& budget_;
  seconds evaluation_time_;
  double share_;
  seconds spent_{};
  std::int64_t next_look_ = 1000;
};

}  // namespace anneal::detail

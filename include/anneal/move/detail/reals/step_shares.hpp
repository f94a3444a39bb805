#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>

namespace anneal::detail::reals {

/// The sources of `real_step`'s trials. The last two are runs of `evolution`.
enum class method : std::uint8_t { walk, descent, scan, local, global };

/// Deals steps out to the methods in proportion to their shares, by stride scheduling. A method's
/// share is larger while it is *gaining*: for some sweeps after it has found a new best. A sweep is
/// as many of its steps as there are dimensions.
class step_shares {
 public:
  static constexpr std::size_t methods = 5;
  using method_set = std::bitset<methods>;

  explicit step_shares(std::size_t dimensions) : sweep_{static_cast<double>(dimensions)} {
    hurry_descent();
    lane_of(method::local).due = local_delay * sweep_;
  }

  /// The method whose step is most overdue, among those that have not passed. The walk never does.
  [[nodiscard]] method next(method_set passed) const {
    std::size_t first = 0;
    for (std::size_t k = 1; k < methods; ++k)
      if (!passed[k] && lanes_[k].due < lanes_[first].due) first = k;
    return static_cast<method>(first);
  }

  /// For a step that it has made.
  void charge(method by) {
    lane& own = lane_of(by);
    double share = own.gaining > 0 ? terms_of(by).gaining : terms_of(by).usual;
    if (by == method::descent && own.gaining > 0 && hurried_ > 0) share = hurried_share, --hurried_;
    if (by == method::walk && disturbed_ > 0) share = disturbed_share, --disturbed_;
    now_ = (std::max)(now_, own.due);
    own.due = (std::max)(own.due, now_ - longest_arrears) + 1 / share;
    own.gaining = (std::max)(own.gaining - 1, 0.0);
  }

  /// For a method that has nothing to do at present.
  void put_off(method idle) { lane_of(idle).due = now_ + sweep_; }

  void credit(method by) {
    lane_of(by).gaining = (std::max)(lane_of(by).gaining, terms_of(by).sweeps * sweep_);
  }
  void discredit(method by) { lane_of(by).gaining = 0; }
  [[nodiscard]] bool is_gaining(method by) const { return lanes_[index(by)].gaining > 0; }

  /// A descent from a point that was never polished gains far more a step than anything else.
  void hurry_descent() {
    hurried_ = hurried_sweeps * sweep_;
    lane_of(method::descent) = {now_, 4 * terms_of(method::descent).sweeps * sweep_};
  }

  /// While the energy keeps changing under them, the searches can learn less than the walk.
  void disturb() { disturbed_ = disturbed_sweeps * sweep_; }

  void serialize(auto& archive) { archive(lanes_, now_, hurried_, disturbed_); }

 private:
  struct terms {
    double usual, gaining;  // Its shares.
    double sweeps;          // How long a new best counts.
  };
  /// Global evolution finds no new best until late in a run, so it has most by default.
  static constexpr std::array<terms, methods> all_terms{{
      {0.05, 0.3, 2},  // walk
      {0.15, 2, 5},    // descent
      {0.1, 5, 20},    // scan
      {0.15, 1, 10},   // local
      {1, 2, 10},      // global
  }};
  /// A hurried descent has this share while it gains, for at most so many sweeps.
  static constexpr double hurried_share = 15, hurried_sweeps = 220;
  /// The walk has this share for so many sweeps after a disturbance.
  static constexpr double disturbed_share = 10, disturbed_sweeps = 10;
  /// Local evolution waits this many sweeps, until there is a good point to refine.
  static constexpr double local_delay = 100;
  /// A method that had to wait for answers may make up for this much time.
  static constexpr double longest_arrears = 20;

  struct lane {
    double due = 0;      // The time of its next step. Each puts that off by 1 over its share.
    double gaining = 0;  // For so many more steps.

    void serialize(auto& archive) { archive(due, gaining); }
  };

  static std::size_t index(method which) { return static_cast<std::size_t>(which); }
  static const terms& terms_of(method which) { return all_terms[index(which)]; }
  lane& lane_of(method which) { return lanes_[index(which)]; }

  double sweep_;
  std::array<lane, methods> lanes_{};
  double now_ = 0;
  double hurried_ = 0, disturbed_ = 0;  // For so many more steps.
};

}  // namespace anneal::detail::reals

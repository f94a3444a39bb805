#pragma once

#include <anneal/detail/base/objective.hpp>
#include <anneal/progress.hpp>
#include <anneal/report/detail/progress_line.hpp>

#include <ostream>

namespace anneal {

/// An observer that shows the time left and the best energy, or under `maximize` the best score. On
/// a terminal it redraws one line, which it wipes as it goes out of scope. Elsewhere it writes a
/// plain line after each tenth of the budget.
class progress_bar {
 public:
  /// What it shows is multiplied by `scale`.
  explicit progress_bar(std::ostream& out, double scale = 1)
      : line_{out, detail::is_terminal(out)}, scale_{scale} {}

  void stage_ended(const progress& now) const {
    line_.show(now.fraction,
               [&] { return "best " + detail::with_digits(sign_ * scale_ * now.best_energy, 12); });
  }

  template <class Function>
  void run_begins(const auto& /*move*/, const Function& /*function*/) const {
    line_.restart();
    sign_ = detail::is_negated<Function> ? -1 : 1;
  }
  static void run_ends(const auto& /*warnings*/) {}

 private:
  mutable detail::progress_line line_;
  double scale_;
  mutable double sign_ = 1;
};

}  // namespace anneal

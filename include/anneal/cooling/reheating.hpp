#pragma once

#include <anneal/cooling/detail/cooling_adaptor.hpp>
#include <anneal/detail/base/best_watch.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace anneal {

/// Whenever `patience` steps bring no new best, multiplies another schedule's temperature by
/// `factor`. The extra heat fades away over the next `patience / 2` steps.
template <cooling_policy Cooling>
class reheating : public detail::cooling_adaptor<Cooling> {
 public:
  reheating(Cooling cooling, std::int64_t patience, double factor = 3)
      : detail::cooling_adaptor<Cooling>{std::move(cooling)}, patience_{patience}, factor_{factor} {
    detail::require(patience > 0, "reheating.patience must be positive");
    detail::require(factor >= 1 && detail::is_finite(factor),
                    "reheating.factor must be finite and at least 1");
  }

  auto temperature(const progress& now) {
    if (best_.has_improved(now)) {
      waiting_since_ = now.steps;
    } else if (now.steps - waiting_since_ >= patience_) {
      reheated_at_ = waiting_since_ = now.steps;
    }
    const double faded = reheated_at_ < 0 ? 1
                                          : 2 * static_cast<double>(now.steps - reheated_at_) /
                                                static_cast<double>(patience_);
    const double boost = std::pow(factor_, (std::max)(0.0, 1 - faded));
    return this->adjusted(now, [&](double t) { return t * boost; });
  }

  void serialize(auto& archive) {
    archive.expect("cooling than reheating", patience_, factor_);
    archive(best_, waiting_since_, reheated_at_);
    this->serialize_inner(archive);
  }

 private:
  std::int64_t patience_;
  double factor_;
  detail::best_watch best_;
  std::int64_t waiting_since_ = 0;
  std::int64_t reheated_at_ = -1;
};

}  // namespace anneal

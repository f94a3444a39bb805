#pragma once

#include <anneal/cooling/detail/cooling_adaptor.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>

#include <cmath>
#include <utility>

namespace anneal {

/// Adds `shift` to each temperature above `|shift|`: with 1 and -1, the two perturbations of
/// Skiscim and Golden (1983).
template <cooling_policy Cooling>
class perturbed : public detail::cooling_adaptor<Cooling> {
 public:
  perturbed(Cooling cooling, double shift)
      : detail::cooling_adaptor<Cooling>{std::move(cooling)}, shift_{shift} {
    detail::require(detail::is_finite(shift), "perturbed.shift must be finite");
  }

  auto temperature(const progress& now) {
    return this->adjusted(now, [&](double t) { return t > std::abs(shift_) ? t + shift_ : t; });
  }

  void serialize(auto& archive) {
    archive.expect("cooling than perturbed", shift_);
    this->serialize_inner(archive);
  }

 private:
  double shift_;
};

}  // namespace anneal

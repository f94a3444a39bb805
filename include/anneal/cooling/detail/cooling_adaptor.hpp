#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/hooks.hpp>

#include <utility>

namespace anneal::detail {

/// Holds a cooling policy for an adaptor, and passes on its optional members.
template <cooling_policy Cooling>
class cooling_adaptor {
 public:
  explicit cooling_adaptor(Cooling cooling) : inner_(std::move(cooling)) {
    detail::validate(inner_);
  }

  void observe(const outcome& last) { detail::observe(inner_, last); }
  void observe_violation(double least) { detail::observe_violation(inner_, least); }
  void observe_reweighting(double factor) { detail::observe_reweighting(inner_, factor); }
  bool returns_to_best(bool is_safe) { return detail::returns_to_best(inner_, is_safe); }
  [[nodiscard]] auto pilot_steps(const progress& now) const {
    return detail::pilot_steps(inner_, now);
  }
  [[nodiscard]] auto stages() const
    requires counted_schedule<Cooling>
  {
    return inner_.stages();
  }

 protected:
  void serialize_inner(auto& archive) { serialize_policy(archive, inner_); }
  /// The inner policy's temperature, passed through `adjust` unless the schedule has ended.
  auto adjusted(const progress& now, auto adjust) {
    auto next = detail::temperature(inner_, now);
    if constexpr (ending_schedule<Cooling>) {
      if (next) next = adjust(*next);
      return next;
    } else {
      return adjust(static_cast<double>(next));
    }
  }

 private:
  Cooling inner_;
};

}  // namespace anneal::detail

#pragma once

#include <anneal/detail/base/hooks.hpp>

#include <cstdint>
#include <optional>
#include <utility>

namespace anneal::detail {

/// Stands for a policy that was left out, until a chain needs one.
template <class Policy>
struct by_default {};
template <class Policy>
inline constexpr by_default<Policy> left_out{};

template <class Policy>
Policy copy_or_make(const Policy& given) {
  return given;
}
template <class Policy>
Policy copy_or_make(by_default<Policy> /*none*/) {
  return Policy{};
}

template <class Given>
using policy_for = decltype(detail::copy_or_make(std::declval<const Given&>()));

/// A cooling and an equilibrium policy, without their types.
class any_schedule {
 public:
  virtual std::optional<double> temperature(const progress& now) = 0;
  virtual bool returns_to_best(bool is_safe) = 0;
  virtual std::optional<std::int64_t> pilot_steps(const progress& now) = 0;
  virtual std::int64_t remaining(const progress& now) = 0;
  [[nodiscard]] virtual bool shares_budget() const = 0;

 protected:
  ~any_schedule() = default;
};

template <class Cooling, class Equilibrium>
class schedule_of final : public any_schedule {
 public:
  static constexpr bool is_listening = observes<Cooling> || observes<Equilibrium>;

  Cooling cooling;
  Equilibrium equilibrium;

  // These are kept out of line, so that problems share them.
  ANNEAL_DETAIL_COLD schedule_of(const auto& given_cooling, const auto& given_equilibrium)
      : cooling(detail::copy_or_make(given_cooling)), equilibrium(paced_by(given_equilibrium)) {}
  schedule_of(const schedule_of&) = delete;
  ANNEAL_DETAIL_COLD ~schedule_of() {}

  void observe(const outcome& last) {
    detail::observe(cooling, last);
    detail::observe(equilibrium, last);
  }

  std::optional<double> temperature(const progress& now) override {
    observe_violation(cooling, now.best_violation);
    return detail::temperature(cooling, now);
  }
  bool returns_to_best(bool is_safe) override { return detail::returns_to_best(cooling, is_safe); }
  std::optional<std::int64_t> pilot_steps(const progress& now) override {
    return detail::pilot_steps(cooling, now);
  }
  std::int64_t remaining(const progress& now) override {
    return static_cast<std::int64_t>(equilibrium.remaining(now));
  }
  [[nodiscard]] bool shares_budget() const override { return budget_sharing<Equilibrium>; }

  void serialize(auto& archive) {
    serialize_policy(archive, cooling);
    serialize_policy(archive, equilibrium);
  }

 private:
  /// The default has as many stages as the schedule, if that says.
  template <class Given>
  [[nodiscard]] Equilibrium paced_by(const Given& given) const {
    if constexpr (std::same_as<Given, by_default<Equilibrium>> && counted_schedule<Cooling>) {
      return Equilibrium{cooling.stages()};
    } else {
      return detail::copy_or_make(given);
    }
  }
};

}  // namespace anneal::detail

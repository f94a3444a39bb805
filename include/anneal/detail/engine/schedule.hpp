#pragma once

#include <anneal/detail/base/hooks.hpp>

#include <cstdint>
#include <optional>
#include <utility>

namespace anneal::detail {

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

  BOOST_NOINLINE schedule_of(Cooling&& first, Equilibrium&& second)
      : cooling(std::move(first)), equilibrium(std::move(second)) {}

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
};

}  // namespace anneal::detail

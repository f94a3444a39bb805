#pragma once

// The annealing loop evaluates each proposal as it makes it. To use that loop with evaluations that
// are made elsewhere, its state is one that carries its evaluation, its energy function reads that
// back, and its move puts the state that has just been evaluated in place of the current one.

#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/base/objective.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace anneal::detail {

template <class State, class Energy, std::size_t Constraints>
struct evaluated {
  using value_type = evaluation<Energy, Constraints>;

  State state;
  value_type value{infeasible<Energy>};
  std::int64_t number = 0;  ///< Of the trial that brought it.
  double repeats = 0;       ///< Of a noisy evaluation. The value is then their mean.
  double squares = 0;       ///< Of their deviations from that mean.

  void serialize(auto& archive) { archive(state, value, number, repeats, squares); }
};

template <std::size_t Constraints>
struct read_back {
  using constrained_cost = read_back<0>;
  static constexpr std::size_t constraint_count = Constraints;

  std::array<std::optional<double>, Constraints> fixed_weights;

  auto operator()(const auto& point) const { return point.value.energy; }
  static auto violations(const auto& point) { return point.value.violations; }
  [[nodiscard]] const auto& weights() const { return fixed_weights; }
};

template <>
struct read_back<0> {
  auto operator()(const auto& point) const { return point.value.energy; }
};

/// It also holds the user's move, which hears of each stage through it.
template <class Point, class Move, bool MayJump>
struct offering {
  Move own;
  const Point* offered = nullptr;
  outcome last{};

  void operator()(Point& s, auto& /*rng*/) const { s = *offered; }
  void observe(const outcome& decided) { last = decided; }
  void begin_stage(const progress& now) { detail::begin_stage(own, now); }
  static void state_replaced(const Point& /*s*/)
    requires MayJump
  {}
  void serialize(auto& archive) { serialize_policy(archive, own); }
};

/// A list whose items are loaded into copies of `blank`, as every state is into one of the start.
template <class Item>
void transfer_list(auto& archive, std::vector<Item>& items, const Item& blank) {
  std::size_t size = items.size();
  archive(size);
  if (archive.loading) items.assign(size, blank);
  for (Item& item : items) archive(item);
}

}  // namespace anneal::detail

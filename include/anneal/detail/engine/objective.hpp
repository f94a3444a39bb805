#pragma once

// What an energy function may be besides a plain one: a score to maximise, or constrained.

#include <anneal/concepts.hpp>
#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <cstdint>
#include <functional>
#include <limits>
#include <type_traits>
#include <utility>

namespace anneal::detail {

/// Either end of a number's range marks a state or a proposal as infeasible.
template <class Number>
constexpr Number opposite(Number value) {
  return value >= highest<Number> || value <= -highest<Number> ? highest<Number>
                                                               : static_cast<Number>(-value);
}

/// The energy of a score.
template <class Score>
struct negated {
  Score score;

  auto operator()(const auto& s) {
    const auto value = std::invoke(score, s);
    if constexpr (std::is_unsigned_v<decltype(value)>) {
      require(value <= std::uint64_t{INT64_MAX}, "a score to maximize must be below 2^63");
      return -static_cast<std::int64_t>(value);
    } else {
      return opposite(value);
    }
  }
};

template <class Energy>
concept has_constraints = requires { typename Energy::penalty_type; };

template <class Energy>
inline constexpr bool is_negated = false;
template <class Score>
inline constexpr bool is_negated<negated<Score>> = true;
template <has_constraints Energy>
inline constexpr bool is_negated<Energy> = is_negated<typename Energy::cost_type>;

/// `penalty`'s interface, for a problem without constraints.
struct no_penalty {
  static void measure(auto& /*rules*/, const auto& /*s*/) {}
  static constexpr double violation() { return 0; }
  static constexpr double total() { return 0; }
  static const step& for_move(const step& now) { return now; }
  static bool worsens(bool costs_more) { return costs_more; }
  static void settle(auto& /*rules*/, const auto& /*s*/, bool /*accepted*/) {}
  static void begin_stage(const progress& /*now*/, double /*least_violation*/) {}
  static double added_to(double cost) { return cost; }
  static void serialize(auto& /*archive*/) {}
};

template <class Energy>
struct penalty_of : std::type_identity<no_penalty> {};
template <has_constraints Energy>
struct penalty_of<Energy> : std::type_identity<typename Energy::penalty_type> {};

/// How states are ranked: by violation, and then by energy.
template <class Energy>
struct merit {
  double violation = 0;
  Energy energy{};

  friend bool operator<(const merit& a, const merit& b) {
    return a.violation != b.violation ? a.violation < b.violation : a.energy < b.energy;
  }

  void serialize(auto& archive) { archive(violation, energy); }
};

template <class State, class Energy>
struct ranked {
  State state;
  merit<Energy> rank{};

  void serialize(auto& archive) { archive(state, rank); }
};

}  // namespace anneal::detail

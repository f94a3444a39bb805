#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/stop_token.hpp>

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

namespace anneal {

using seconds = std::chrono::duration<double>;

/// The budget and the other limits of one run. The first limit reached ends it.
///
/// With neither `steps` nor `time` the budget is a million steps, unless the annealer has both a
/// schedule that ends and an equilibrium policy to pace it.
struct options {
  std::optional<std::int64_t> steps{};  ///< Proposals to make.
  std::optional<seconds> time{};        ///< Wall time to spend.
  std::uint64_t seed = 0;
  std::optional<double> target{};       ///< Stop at this energy or below.
  std::optional<std::int64_t> stall{};  ///< Stop after this many proposals without a new best.
  stop_token stop{};                    ///< Stop when another thread asks.
  bool check = false;                   ///< Compare every delta with the real change. Slow.
  seconds spent{};                      ///< The part of `time` that earlier work has used up.
  std::function<seconds()> clock{};     ///< Tells the time, in place of the steady clock.

  void validate() const {
    detail::require(!steps || *steps >= 0, "options.steps must not be negative");
    detail::require(!time || (detail::is_finite(time->count()) && time->count() >= 0),
                    "options.time must be finite and not negative");
    detail::require(detail::is_finite(spent.count()) && spent.count() >= 0,
                    "options.spent must be finite and not negative");
    detail::require(!target || !detail::is_nan(*target), "options.target must not be NaN");
    detail::require(!stall || *stall > 0, "options.stall must be positive");
  }
};

}  // namespace anneal

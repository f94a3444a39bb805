#pragma once

// An inequality leaves a plain mark in a bare model. Its slack bit of size 1 is in no other term,
// so that bit's weights spell out the factors, and its linear term gives the bound.

#include <anneal/binary/detail/residual.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// `number / unit`, if that is whole.
template <class Weight>
std::optional<std::int64_t> whole_ratio(Weight number, Weight unit) {
  constexpr double largest = 0x1p40;  // Beyond it, rounding could pass for a whole number.
  constexpr double rounding = 0x1p-48;
  const double ratio = static_cast<double>(number) / static_cast<double>(unit);
  if (!(std::abs(ratio) < largest)) return std::nullopt;
  const std::int64_t whole = std::llround(ratio);
  const auto error = static_cast<double>(number - static_cast<Weight>(whole) * unit);
  const double allowed = std::integral<Weight> ? 0 : rounding * static_cast<double>(number);
  return std::abs(error) <= std::abs(allowed) ? std::optional{whole} : std::nullopt;
}

/// The equality of this price in which `bit` has the factor -1, if that explains all its terms.
template <class Weight>
std::optional<rule<Weight>> equality_around(residual<Weight>& left, variable bit, Weight price) {
  if (price <= 0) return std::nullopt;
  const auto lowest = whole_ratio(left.linear(bit) - price, 2 * price);
  if (!lowest) return std::nullopt;
  rule<Weight> guess{.sum = {{bit, -1}}, .lowest = *lowest, .highest = *lowest, .price = price};
  for (const auto& [weight, to] : left.arcs(bit)) {
    const auto factor = whole_ratio(-weight, 2 * price);
    if (!factor) return std::nullopt;
    guess.sum.push_back({to, *factor});
  }
  return guess;
}

/// Takes out the inequality that `equality` stands for, if it has at least two slack bits. Those
/// are the variables of which nothing else is left.
template <class Weight>
bool take_out_inequality(residual<Weight>& left, rule<Weight> equality) {
  const std::size_t before = left.rules().size();
  if (!left.take_out(equality)) return false;
  rule<Weight> guess = std::move(equality);
  std::vector<multiple> parts = std::exchange(guess.sum, {});
  std::ranges::sort(parts, {}, [](const multiple& m) { return std::pair{-m.factor, m.of}; });
  for (const auto& [i, factor] : parts) {
    const bool is_slack = factor < 0 && -factor <= guess.highest - guess.lowest + 1 &&
                          left.rules_with(i) == 1 && left.linear(i) == 0 && left.arcs(i).empty();
    (is_slack ? guess.slack : guess.sum).push_back({i, factor});
    if (is_slack) guess.highest -= factor;
  }
  left.keep_only(before);
  return guess.slack.size() > 1 && !guess.sum.empty() && left.take_out(std::move(guess));
}

/// Takes out each inequality that was written with slack bits. `loads` are the sums of the sizes
/// of each variable's quadratic weights.
template <class Weight>
void find_inequalities(residual<Weight>& left, const anneal::detail::indexed<double>& loads) {
  // A load grows with the factor. So the bit of size 1 has no neighbour that is lighter by this
  // ratio, and the bit of size 2 is heavier by it.
  constexpr double step = 1.25;
  for (variable i = 0; i < left.whole().size(); ++i) {
    const auto arcs = left.whole().arcs(i);
    const auto is_lighter = [&](const auto& a) { return step * loads[a.to] < loads[i]; };
    const auto is_next_bit = [&](const auto& a) {
      return loads[a.to] > step * loads[i] && loads[a.to] < 2 * loads[i] &&
             left.whole().arcs(a.to).size() == arcs.size();
    };
    if (left.rules_with(i) > 0 || std::ranges::any_of(arcs, is_lighter) ||
        std::ranges::none_of(arcs, is_next_bit))
      continue;
    Weight least = 0;
    for (const auto& a : left.arcs(i))
      least = least == 0 ? std::abs(a.weight) : (std::min)(least, std::abs(a.weight));
    // The least factor besides its own is 1 or 2.
    for (const Weight price : {least / 2, least / 4}) {
      auto equality = equality_around(left, i, price);
      if (equality && take_out_inequality(left, std::move(*equality))) break;
    }
  }
}

}  // namespace anneal::binary::detail

#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/storage/digest.hpp>
#include <anneal/tsp/metric.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

namespace anneal::tsp::detail {

/// How checkpoints of format 1 know a matrix with missing roads. They took the marks for distances,
/// and rounded all the others to suit. Nothing if a mark is infinite, which they did not allow.
std::optional<std::uint64_t> fingerprint_with_marks(city size, const auto& distance) {
  const auto for_each_cell = [&](auto visit) {
    for (city a = 0; a < size; ++a) {
      for (city b = 0; b < size; ++b) visit(a == b ? 0 : static_cast<double>(distance(a, b)));
    }
  };
  double longest = 0;
  bool are_whole = true;
  for_each_cell([&](double cell) {
    longest = (std::max)(longest, std::abs(cell));
    are_whole = are_whole && cell == std::floor(cell);
  });
  if (!anneal::detail::is_finite(longest)) return std::nullopt;

  const bool is_exact = are_whole && longest <= 0x1p57 / size;
  const int bits =
      is_exact ? 0 : std::ilogb((std::min)(0x1p40, 0x1p55 / size)) - std::ilogb(longest);
  const double unit = std::ldexp(1.0, -bits);
  anneal::detail::digest hash;
  hash.add(static_cast<double>(metric::euclidean));
  for_each_cell(
      [&](double cell) { hash.add(static_cast<double>(std::llround(cell / unit)) * unit); });
  return hash.value;
}

}  // namespace anneal::tsp::detail

#pragma once

#include <array>
#include <cstddef>
#include <numbers>

namespace anneal::detail {

/// The natural logarithm of 0 < x <= 1, at compile time.
constexpr double series_log(double x) {
  double sum = 0;
  for (; x < 0.7; x *= 2) sum -= std::numbers::ln2;
  const double ratio = (x - 1) / (x + 1);
  double power = 2 * ratio;
  for (int k = 1; k < 26; k += 2, power *= ratio * ratio) sum += power / k;
  return sum;
}

/// Layers of equal area that cover exp(-x) (Marsaglia and Tsang, 2000). Layer i is `width[i]` wide,
/// from `height[i]` up to `height[i + 1]`. The lowest stands in for the tail as well.
struct ziggurat {
  static constexpr std::size_t layers = 256;
  static constexpr double tail_start = 7.69711747013104972;

  std::array<double, layers + 1> width{tail_start + 1, tail_start};
  std::array<double, layers + 1> height{0, 4.5e-4};

  constexpr ziggurat() {
    for (int k = 0; k < 6; ++k) height[1] *= 1 - series_log(height[1]) - tail_start;  // Newton.
    const double area = width[0] * height[1];
    for (std::size_t i = 1; i + 1 < layers; ++i) {
      height[i + 1] = height[i] + area / width[i];
      width[i + 1] = -series_log(height[i + 1]);
    }
    height[layers] = 1;
  }
};

inline constexpr ziggurat exponential_layers;

}  // namespace anneal::detail

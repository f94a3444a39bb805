// Functions of real vectors, rotated so that no coordinate can be solved alone.

#include <cmath>
#include <numbers>

#include "suite.hpp"

namespace {

constexpr std::size_t dimensions = 10;
using point = std::array<double, dimensions>;

/// Shifts the minimum off the centre, then applies many plane rotations.
class rotated {
 public:
  explicit rotated(double (*function)(const point&)) : function_{function} {
    anneal::default_engine rng{3};
    for (std::size_t i = 0; i < dimensions; ++i) rows_[i][i] = 1;
    for (std::size_t turn = 0; turn < 20 * dimensions; ++turn) {
      const std::size_t i = turn % dimensions;
      const std::size_t j = (i + 1 + anneal::uniform_index(rng, dimensions - 1)) % dimensions;
      const double angle = 2 * std::numbers::pi * anneal::uniform_real(rng);
      for (point& row : rows_) {
        std::tie(row[i], row[j]) = std::pair{std::cos(angle) * row[i] - std::sin(angle) * row[j],
                                             std::sin(angle) * row[i] + std::cos(angle) * row[j]};
      }
    }
  }

  double operator()(const std::vector<double>& x) const {
    point z{};
    for (std::size_t i = 0; i < dimensions; ++i) {
      const double shifted = x[i] - 0.3 * static_cast<double>(i) + 1.4;
      for (std::size_t j = 0; j < dimensions; ++j) z[j] += rows_[i][j] * shifted;
    }
    return function_(z);
  }

 private:
  double (*function_)(const point&);
  std::array<point, dimensions> rows_{};
};

double rastrigin(const point& z) {
  double sum = 0;
  for (const double v : z) sum += v * v + 10 * (1 - std::cos(2 * std::numbers::pi * v));
  return sum;
}

/// Its curvatures span a factor of a million.
double ellipsoid(const point& z) {
  double sum = 0;
  for (double scale = 1; const double v : z) sum += std::exchange(scale, scale * 4.6416) * v * v;
  return sum;
}

double eggholder(const std::vector<double>& p) {
  const double x = p[0], y = p[1] + 47;
  return -y * std::sin(std::sqrt(std::abs(x / 2 + y))) - x * std::sin(std::sqrt(std::abs(x - y)));
}

suite::test_case in_box(const char* name, auto function, std::size_t size, double bound,
                        std::int64_t steps, suite::target aim, double middle, bool warm = false) {
  const auto start = [=](auto& rng) {
    std::vector<double> x(size);
    for (double& v : x) v = bound * (2 * anneal::uniform_real(rng) - 1);
    return x;
  };
  const anneal::real_step move{size, -bound, bound};
  const suite::grid ranges{middle, {10, 1e3, 1e6, 1e12}};
  if (!warm) return suite::make_case(name, steps, aim, ranges, start, function, move);
  return suite::make_case(name, steps, aim, ranges,
                          suite::warmed(start, function, move, suite::descent, 5000), function,
                          move);
}

}  // namespace

suite::cases suite::real_functions() {
  constexpr target zero{0, 1e-6};
  constexpr target ripples{0, 1};  // Its minima are about a unit apart.
  return {in_box("rotated Rastrigin", rotated{rastrigin}, dimensions, 5.12, 20'000, ripples, 6),
          in_box("rotated Rastrigin", rotated{rastrigin}, dimensions, 5.12, 300'000, ripples, 6),
          in_box("rotated Rastrigin, warm", rotated{rastrigin}, dimensions, 5.12, 300'000, ripples,
                 6, true),
          in_box("rotated ellipsoid", rotated{ellipsoid}, dimensions, 5, 5000, zero, 1e-3),
          in_box("rotated ellipsoid", rotated{ellipsoid}, dimensions, 5, 30'000, zero, 1e-3),
          in_box("Eggholder", eggholder, 2, 512, 20'000, near_to(-959.6407), 200)};
}

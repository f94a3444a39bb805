// Schaffer's F7 as f17 and f18 of BBOB (N. Hansen, S. Finck, R. Ros and A. Auger, 2009), with a
// least value of 0. It is rugged at every scale. Each seed has its own rotations and optimum.

#include <boost/random/normal_distribution.hpp>

#include <cmath>

#include "suite.hpp"

namespace suite::rugged {

constexpr std::size_t size = 20;
constexpr double bound = 5;
using vector = std::array<double, size>;
using matrix = std::array<vector, size>;  // By column.

/// Gram-Schmidt on normal draws.
matrix any_rotation(anneal::default_engine& rng) {
  matrix m{};
  for (std::size_t i = 0; i < size; ++i) {
    for (double& v : m[i]) v = boost::random::normal_distribution{}(rng);
    for (std::size_t j = 0; j < i; ++j) {
      const double along = std::inner_product(m[i].begin(), m[i].end(), m[j].begin(), 0.0);
      for (std::size_t k = 0; k < size; ++k) m[i][k] -= along * m[j][k];
    }
    const double norm = std::sqrt(std::inner_product(m[i].begin(), m[i].end(), m[i].begin(), 0.0));
    for (double& v : m[i]) v /= norm;
  }
  return m;
}

vector times(const matrix& m, const vector& x) {
  vector y{};
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t k = 0; k < size; ++k) y[k] += m[i][k] * x[i];
  }
  return y;
}

std::vector<double> any_point(anneal::default_engine& rng, double within) {
  std::vector<double> x(size);
  for (double& v : x) v = within * (2 * anneal::uniform_real(rng) - 1);
  return x;
}

/// The move stays in the box, so the definition's penalty outside it is left out.
class f7 {
 public:
  f7(double condition, anneal::default_engine& rng)
      : optimum_{any_point(rng, bound - 1)}, first_{any_rotation(rng)}, second_{any_rotation(rng)} {
    for (vector& column : second_) {
      for (std::size_t i = 0; i < size; ++i) column[i] *= std::pow(condition, ramp(i));
    }
  }

  double operator()(const std::vector<double>& x) const {
    vector z{};
    for (std::size_t i = 0; i < size; ++i) z[i] = x[i] - optimum_[i];
    z = times(first_, z);
    for (std::size_t i = 0; i < size; ++i) {
      if (z[i] > 0) z[i] = std::pow(z[i], 1 + ramp(i) * std::sqrt(z[i]));
    }
    z = times(second_, z);
    double mean = 0;
    for (std::size_t i = 1; i < size; ++i) {
      const double s = std::sqrt(z[i - 1] * z[i - 1] + z[i] * z[i]);
      const double wave = std::sin(50 * std::pow(s, 0.2));
      mean += std::sqrt(s) * (1 + wave * wave) / (size - 1);
    }
    return mean * mean;
  }

 private:
  /// From 0 at the first coordinate to a half at the last.
  static double ramp(std::size_t i) { return 0.5 * static_cast<double>(i) / (size - 1); }

  std::vector<double> optimum_;
  matrix first_, second_;
};

}  // namespace suite::rugged

suite::cases suite::schaffer() {
  using namespace rugged;
  const auto with = [](const char* name, double condition, double middle) {
    return make_varied_case(
        name, 200'000, {0, 0.01}, {middle, {3, 10, 100, 1e4}},
        [](auto& rng) { return any_point(rng, bound); },
        [condition](auto& rng) { return f7{condition, rng}; },
        anneal::real_step{size, -bound, bound});
  };
  return {with("f17", 10, 1), with("f18", 1000, 4)};
}

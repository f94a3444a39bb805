#pragma once

#include <anneal/errors.hpp>
#include <anneal/study/detail/rank_table.hpp>

// Boost.Math has a template parameter called Complex, which X11 defines as a macro.
#pragma push_macro("Complex")
#undef Complex
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/students_t.hpp>
#pragma pop_macro("Complex")

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace anneal::study {

namespace detail {

// Plain double is precise enough, and compiles much faster.
using precision = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
using students_t = boost::math::students_t_distribution<double, precision>;
using chi_squared = boost::math::chi_squared_distribution<double, precision>;
using fisher_f = boost::math::fisher_f_distribution<double, precision>;

}  // namespace detail

struct summary {
  double mean = 0;
  double deviation = 0;  ///< Of the sample. Like `margin`, NaN for a single value.
  double margin = 0;     ///< Half the width of the mean's 95 % confidence interval, by Student's t.
  double lowest = 0;
  double median = 0;
  double highest = 0;
};

inline summary summarize(std::vector<double> values) {
  anneal::detail::require(!values.empty(), "summarize needs at least one value");
  std::ranges::sort(values);
  const auto n = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
  double deviation = std::numeric_limits<double>::quiet_NaN();
  double margin = deviation;
  if (n > 1) {
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    deviation = std::sqrt(squares / (n - 1));
    margin = quantile(detail::students_t{n - 1}, 0.975) * deviation / std::sqrt(n);
  }
  const double median = (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
  return {mean, deviation, margin, values.front(), median, values.back()};
}

/// y = factor * x^exponent.
struct power_law {
  double factor = 0;
  double exponent = 0;
  double r_squared = 0;  ///< Of the logarithms.
};

/// Least squares on the logarithms.
inline power_law fit_power_law(std::span<const double> x, std::span<const double> y) {
  anneal::detail::require(x.size() == y.size(), "fit_power_law needs as many x as y");
  const auto n = static_cast<double>(x.size());
  double mean_x = 0;
  double mean_y = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    anneal::detail::require(x[i] > 0 && y[i] > 0, "fit_power_law needs positive values");
    mean_x += std::log(x[i]) / n;
    mean_y += std::log(y[i]) / n;
  }
  anneal::detail::require(std::ranges::adjacent_find(x, std::not_equal_to{}) != x.end(),
                          "fit_power_law needs two different x");
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double dx = std::log(x[i]) - mean_x;
    const double dy = std::log(y[i]) - mean_y;
    xx += dx * dx;
    xy += dx * dy;
    yy += dy * dy;
  }
  return {std::exp(mean_y - xy / xx * mean_x), xy / xx, yy > 0 ? xy * xy / (xx * yy) : 1};
}

/// A table is small if it has at most 10 blocks, or 30 of three treatments, or 100 of two, leaving
/// out those in which all tie. No approximation can be trusted there, so its p values come from
/// permuting the blocks: in every way if that is quick, else in 20,000 ways from a fixed seed.
struct friedman_test {
  std::vector<double> mean_ranks{};  ///< Of each treatment; rank 1 is the lowest value.
  double chi_squared = 0;            ///< Friedman's statistic, corrected for ties.
  double p = 1;                      ///< For a large table, by chi-squared, as R and SciPy give it.
  double p_by_f = 1;  ///< For a large table, by F, which Conover prefers. For a small one, `p`.
  /// The two-sided p for each pair's difference in ranks: exact for a small table, Conover's for a
  /// large one. `adjusted_pairwise` allows for the number of pairs.
  std::vector<std::vector<double>> pairwise{};
};

namespace detail {

inline bool is_small(const rank_table& table) {
  const std::size_t treatments = table.sums().size();
  return table.telling_blocks() <= (treatments == 2 ? 100U : treatments == 3 ? 30U : 10U);
}

std::vector<std::vector<double>> for_each_pair(const scores& sums, auto p_of_gap) {
  std::vector<std::vector<double>> matrix;
  for (const auto sum : sums) {
    auto& row = matrix.emplace_back();
    for (const auto other : sums) row.push_back(sum == other ? 1 : p_of_gap(std::abs(sum - other)));
  }
  return matrix;
}

}  // namespace detail

/// Tests whether treatments differ (Conover, Practical Nonparametric Statistics). Each block holds
/// one value for each treatment.
inline friedman_test friedman(const std::vector<std::vector<double>>& blocks) {
  anneal::detail::require(blocks.size() > 1 && blocks[0].size() > 1,
                          "friedman needs at least two blocks and two treatments");
  const detail::rank_table table{blocks};
  const auto b = static_cast<double>(blocks.size());
  const auto k = static_cast<double>(blocks[0].size());
  const double between = detail::sum_of_squares(table.sums());

  friedman_test test;
  for (const auto sum : table.sums())
    test.mean_ranks.push_back(static_cast<double>(sum) / (2 * b) + (k + 1) / 2);
  test.chi_squared = table.chi_squared();

  if (detail::is_small(table)) {
    test.p = test.p_by_f = table.p();
    test.pairwise = detail::for_each_pair(table.sums(), [tail = table.p_by_gap()](auto gap) {
      return tail[static_cast<std::size_t>(gap)];
    });
    return test;
  }

  test.p = cdf(complement(detail::chi_squared{k - 1}, test.chi_squared));
  const double residual = b * table.squares() - between;
  if (residual <= 0) {
    // All blocks rank alike, so F and t would divide by zero. The pairs take the sign test.
    test.p_by_f = test.p;
    test.pairwise = detail::for_each_pair(table.sums(), [&](auto) { return std::exp2(1 - b); });
    return test;
  }
  const double freedom = (b - 1) * (k - 1);
  test.p_by_f = cdf(complement(detail::fisher_f{k - 1, freedom}, (b - 1) * between / residual));
  test.pairwise = detail::for_each_pair(table.sums(), [&](auto gap) {
    const double t = static_cast<double>(gap) / std::sqrt(2 * residual / freedom);
    return 2 * cdf(complement(detail::students_t{freedom}, t));
  });
  return test;
}

/// Nemenyi's critical difference (Demsar, 2006): mean ranks that lie further apart differ at 0.05,
/// allowing for the number of pairs.
inline double critical_difference(std::size_t treatments, std::size_t blocks) {
  anneal::detail::require(treatments > 1 && blocks > 0,
                          "critical_difference needs two treatments and a block");
  const auto k = static_cast<double>(treatments);
  const auto below = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
  // The chance that k normal draws span less than `range`.
  const auto spanned = [&](double range) {
    constexpr double step = 0.05;
    double chance = 0;
    for (int i = -160; i < 160; ++i) {
      const double z = i * step;
      chance += k * std::exp(-z * z / 2) * std::pow(below(z + range) - below(z), k - 1);
    }
    return chance * step * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
  };
  double range = 0;
  for (double half = 8; half > 1e-6; half /= 2) range += spanned(range + half) < 0.95 ? half : 0;
  return range * std::sqrt(k * (k + 1) / (12 * static_cast<double>(blocks)));
}

/// Holm's adjustment (1979), in the order given. Rejecting wherever it is at most alpha makes the
/// chance of any false rejection at most alpha.
inline std::vector<double> holm(std::vector<double> p_values) {
  std::vector<double*> ascending;
  for (double& p : p_values) {
    anneal::detail::require(p >= 0 && p <= 1, "holm needs p values from 0 to 1");
    ascending.push_back(&p);
  }
  std::ranges::sort(ascending, {}, [](const double* p) { return *p; });
  auto left = static_cast<double>(ascending.size());
  double highest = 0;
  for (double* p : ascending) *p = highest = std::clamp(left-- * *p, highest, 1.0);
  return p_values;
}

/// `test.pairwise` after Holm's adjustment over all the pairs.
inline std::vector<std::vector<double>> adjusted_pairwise(const friedman_test& test) {
  auto matrix = test.pairwise;
  std::vector<double> p_values;
  for (std::size_t a = 0; a < matrix.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) p_values.push_back(matrix[a][b]);
  }
  p_values = holm(std::move(p_values));
  for (std::size_t a = 0, pair = 0; a < matrix.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) matrix[a][b] = matrix[b][a] = p_values[pair++];
  }
  return matrix;
}

}  // namespace anneal::study

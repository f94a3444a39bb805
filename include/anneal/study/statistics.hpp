#pragma once

#include <anneal/errors.hpp>

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>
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

struct friedman_test {
  std::vector<double> mean_ranks{};  ///< Of each treatment; rank 1 is the lowest value.
  double chi_squared = 0;            ///< Friedman's statistic, corrected for ties.
  double p = 1;                      ///< By the chi-squared approximation, as R and SciPy give it.
  double p_by_f = 1;                 ///< By the F approximation, which Conover prefers.
  /// Conover's two-sided p for each pair of treatments. Not adjusted for the number of pairs, so
  /// it should be read only when the test as a whole rejects.
  std::vector<std::vector<double>> pairwise{};
};

/// Tests whether treatments differ (Conover, Practical Nonparametric Statistics). Each block holds
/// one value for each treatment.
inline friedman_test friedman(const std::vector<std::vector<double>>& blocks) {
  anneal::detail::require(blocks.size() > 1 && blocks[0].size() > 1,
                          "friedman needs at least two blocks and two treatments");
  const std::size_t treatments = blocks[0].size();
  const auto b = static_cast<double>(blocks.size());
  const auto k = static_cast<double>(treatments);
  std::vector<double> sums(treatments);  // Of ranks, less the mean rank.
  double total = 0;                      // Of the squares of those.
  for (const auto& block : blocks) {
    anneal::detail::require(block.size() == treatments, "friedman needs blocks of equal size");
    for (std::size_t j = 0; j < treatments; ++j) {
      anneal::detail::require(!std::isnan(block[j]), "friedman cannot rank NaN");
      double rank = 0;
      for (const double other : block)
        rank += (other < block[j] ? 0.5 : 0) - (other > block[j] ? 0.5 : 0);
      sums[j] += rank;
      total += rank * rank;
    }
  }
  const double between = std::inner_product(sums.begin(), sums.end(), sums.begin(), 0.0);
  const double residual = b * total - between;  // Zero when all blocks rank alike.
  const double freedom = (b - 1) * (k - 1);

  friedman_test test;
  if (total > 0) {
    test.chi_squared = (k - 1) * between / total;
    test.p = cdf(complement(detail::chi_squared{k - 1}, test.chi_squared));
    test.p_by_f =
        residual > 0
            ? cdf(complement(detail::fisher_f{k - 1, freedom}, (b - 1) * between / residual))
            : 0;
  }
  const auto pair_p = [&](double gap) {
    if (gap == 0 || residual <= 0) return gap == 0 ? 1.0 : 0.0;
    return 2 *
           cdf(complement(detail::students_t{freedom}, gap / std::sqrt(2 * residual / freedom)));
  };
  for (const double sum : sums) {
    test.mean_ranks.push_back(sum / b + (k + 1) / 2);
    auto& row = test.pairwise.emplace_back();
    for (const double other : sums) row.push_back(pair_p(std::abs(sum - other)));
  }
  return test;
}

}  // namespace anneal::study

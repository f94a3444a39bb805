#pragma once

#include <anneal/study/detail/sampler.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

namespace anneal::study::detail {

/// Guesses how well untried settings would rank, from all the runs so far. A race compares a few
/// settings on a few noisy runs each; a trend across all of them shows much sooner.
///
/// It is a ridge regression of the ranks within blocks, on a few waves in each number, on each
/// choice, and on products of pairs.
class forecast {
 public:
  struct run {
    const site* at;
    double result;
  };

  forecast(const space& parameters, const std::vector<std::vector<run>>& blocks)
      : space_{parameters} {
    const std::size_t size = features(*blocks[0][0].at).size();
    matrix products(size, row(size));
    weights_.resize(size);
    for (const auto& block : blocks) add(block, products);
    for (std::size_t i = 0; i < size; ++i) products[i][i] += ridge;
    solve(products, weights_);
  }

  /// Lower is better.
  double operator()(const site& at) const {
    const row x = features(at);
    return std::inner_product(x.begin(), x.end(), weights_.begin(), 0.0);
  }

 private:
  using row = std::vector<double>;
  using matrix = std::vector<row>;

  static constexpr double ridge = 3;
  static constexpr double lesser = 0.6;  // The weight of all else beside a number's straight trend.
  static constexpr int waves = 4;
  /// With more there would be more pairs than runs can tell apart.
  static constexpr std::size_t most_paired = 20;

  /// A parameter that does not apply adds nothing.
  [[nodiscard]] row features(const site& at) const {
    row trends;
    row all;
    for (std::size_t k = 0; k < space_.size(); ++k) {
      const double applies = at.places[k] ? 1 : 0;
      const double place = at.places[k].value_or(0);
      const auto choices = static_cast<double>(space_[k].choices().size());
      for (double choice = 0; choice < choices; ++choice)
        trends.push_back(applies * lesser *
                         ((std::floor(place * choices) == choice ? 1 : 0) - 1 / choices));
      if (choices > 0) continue;
      trends.push_back(applies * (2 * place - 1));
      for (int wave = 2; wave <= waves; ++wave)
        all.push_back(applies * lesser * std::cos(std::numbers::pi * wave * place) * 2 / wave);
    }
    for (std::size_t i = 0; i < trends.size(); ++i) {
      all.push_back(trends[i]);
      for (std::size_t j = 0; j < i && trends.size() <= most_paired; ++j)
        all.push_back(lesser * trends[i] * trends[j]);
    }
    return all;
  }

  /// Features are taken from the block's mean, since only comparisons within it mean anything.
  void add(const std::vector<run>& block, matrix& products) {
    const auto count = static_cast<double>(block.size());
    matrix rows;
    row mean(weights_.size());
    for (const run& each : block) {
      rows.push_back(features(*each.at));
      for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += rows.back()[i] / count;
    }
    for (std::size_t r = 0; r < block.size(); ++r) {
      double rank = 0;  // From -1 to 1.
      for (const run& other : block)
        rank +=
            ((other.result < block[r].result ? 1 : 0) - (other.result > block[r].result ? 1 : 0)) /
            count;
      row& x = rows[r];
      for (std::size_t i = 0; i < x.size(); ++i) {
        x[i] -= mean[i];
        weights_[i] += x[i] * rank;
        for (std::size_t j = 0; j <= i; ++j) products[i][j] += x[i] * x[j];
      }
    }
  }

  /// By Cholesky's method, in place, from the lower triangle.
  static void solve(matrix& a, row& b) {
    const auto rest = [](double first, const row& u, const row& v, std::size_t count) {
      return first - std::inner_product(u.data(), u.data() + count, v.data(), 0.0);
    };
    for (std::size_t i = 0; i < b.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) a[i][j] = rest(a[i][j], a[i], a[j], j) / a[j][j];
      a[i][i] = std::sqrt(rest(a[i][i], a[i], a[i], i));
      b[i] = rest(b[i], a[i], b, i) / a[i][i];
    }
    for (std::size_t i = b.size(); i-- > 0;) {
      b[i] /= a[i][i];
      for (std::size_t j = 0; j < i; ++j) b[j] -= a[i][j] * b[i];
    }
  }

  const space& space_;
  row weights_;
};

}  // namespace anneal::study::detail

#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::study::detail {

/// For each treatment, the number that it exceeds less the number that exceed it, or a sum of
/// those. That is twice its rank less the mean rank, and an integer even among ties.
using scores = std::vector<std::int64_t>;

inline double sum_of_squares(const scores& values) {
  double sum = 0;
  for (const auto value : values) sum += static_cast<double>(value) * static_cast<double>(value);
  return sum;
}

inline void add_to(scores& sums, const scores& block) {
  std::ranges::transform(sums, block, sums.begin(), std::plus{});
}

/// The ranks within blocks, and what chance would make of them if the treatments were all alike,
/// so that every order within a block were as likely as any other.
class rank_table {
 public:
  explicit rank_table(const std::vector<std::vector<double>>& blocks) : sums_(blocks[0].size()) {
    for (const auto& values : blocks) {
      anneal::detail::require(values.size() == sums_.size(), "friedman needs blocks of equal size");
      scores block;
      for (const double value : values) {
        anneal::detail::require(!anneal::detail::is_nan(value), "friedman cannot rank NaN");
        auto& score = block.emplace_back();
        for (const double other : values)
          score += (other < value ? 1 : 0) - (other > value ? 1 : 0);
      }
      add_to(sums_, block);
      squares_ += sum_of_squares(block);
      std::ranges::sort(block);
      if (block.front() != block.back()) blocks_.push_back(std::move(block));
    }
  }

  [[nodiscard]] const scores& sums() const { return sums_; }
  [[nodiscard]] double squares() const { return squares_; }  ///< Of every score of every block.

  /// A block in which all tie says nothing, and is not counted.
  [[nodiscard]] std::size_t telling_blocks() const { return blocks_.size(); }

  /// Friedman's statistic, corrected for ties.
  [[nodiscard]] double chi_squared() const {
    if (blocks_.empty()) return 0;
    return static_cast<double>(sums_.size() - 1) * sum_of_squares(sums_) / squares_;
  }

  /// The chance of sums at least as uneven as these.
  [[nodiscard]] double p() const {
    const auto exact = enumerated_p();
    return exact ? *exact : sampled_p();
  }

  /// At index g, the chance that the sums of two given treatments differ by g or more.
  [[nodiscard]] std::vector<double> p_by_gap() const {
    std::vector<double> chances{1};  // Of each difference, with zero in the middle.
    for (const scores& block : blocks_) chances = convolve(chances, differences_within(block));
    std::vector<double> tail(chances.size() / 2 + 1, 1);
    double beyond = 0;
    for (std::size_t gap = tail.size() - 1; gap > 0; --gap) {
      beyond += 2 * chances[chances.size() / 2 + gap];
      tail[gap] = (std::min)(beyond, 1.0);
    }
    return tail;
  }

 private:
  static constexpr double most_enumerated = 500'000;
  static constexpr int samples = 20'000;

  static double orders_of(const scores& sorted) {
    double orders = 1;
    double tied = 0;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      tied = i > 0 && sorted[i] == sorted[i - 1] ? tied + 1 : 1;
      orders = orders * static_cast<double>(i + 1) / tied;
    }
    return orders;
  }

  /// Adds a block at a time in each of its orders, unless that is too much work. Sums are kept
  /// sorted, since it does not matter which treatment has which.
  [[nodiscard]] std::optional<double> enumerated_p() const {
    if (blocks_.empty()) return 1;
    std::map<scores, double> chances{{blocks_[0], 1}};
    double work = 0;
    for (std::size_t i = 1; i < blocks_.size(); ++i) {
      scores block = blocks_[i];
      const double orders = orders_of(block);
      work += orders * static_cast<double>(chances.size());
      if (work > most_enumerated) return std::nullopt;
      scores sums;
      for (const auto& [before, chance] : std::exchange(chances, {})) {
        do {
          add_to(sums = before, block);
          std::ranges::sort(sums);
          chances[sums] += chance / orders;
        } while (std::ranges::next_permutation(block).found);
      }
    }
    const double seen = sum_of_squares(sums_);
    double tail = 0;
    for (const auto& [sums, chance] : chances) tail += sum_of_squares(sums) >= seen ? chance : 0;
    return (std::min)(tail, 1.0);
  }

  /// The table itself counts as one of the samples, so the estimate is never zero.
  [[nodiscard]] double sampled_p() const {
    default_engine rng;
    auto shuffled = blocks_;
    const double seen = sum_of_squares(sums_);
    double as_uneven = 1;
    for (int sample = 1; sample < samples; ++sample) {
      scores sums(sums_.size());
      for (scores& block : shuffled) {
        for (std::size_t left = block.size(); left > 1; --left)
          std::swap(block[left - 1], block[uniform_index(rng, left)]);
        add_to(sums, block);
      }
      if (sum_of_squares(sums) >= seen) ++as_uneven;
    }
    return as_uneven / samples;
  }

  /// The chance of each difference between two of a block's scores, with zero in the middle.
  static std::vector<double> differences_within(const scores& sorted) {
    const std::int64_t widest = sorted.back() - sorted.front();
    const auto pairs = static_cast<double>(sorted.size() * (sorted.size() - 1));
    std::vector<double> chances(static_cast<std::size_t>(2 * widest + 1));
    for (const auto& a : sorted) {
      for (const auto& b : sorted) {
        if (&a != &b) chances[static_cast<std::size_t>(widest + a - b)] += 1 / pairs;
      }
    }
    return chances;
  }

  static std::vector<double> convolve(const std::vector<double>& a, const std::vector<double>& b) {
    std::vector<double> sum(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); ++i) {
      for (std::size_t j = 0; j < b.size(); ++j) sum[i + j] += a[i] * b[j];
    }
    return sum;
  }

  scores sums_;
  double squares_ = 0;
  std::vector<scores> blocks_;  // The telling ones, each sorted.
};

}  // namespace anneal::study::detail

#pragma once

// The little linear algebra that the searches need.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

namespace anneal::detail::reals {

inline double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// `sum += factor * v`. Written in pairs, it is vectorised even at -O2.
inline void add_scaled(std::span<double> sum, double factor, std::span<const double> v) {
  std::size_t i = 0;
  for (; i + 1 < sum.size(); i += 2) {
    const double first = sum[i] + factor * v[i], second = sum[i + 1] + factor * v[i + 1];
    sum[i] = first, sum[i + 1] = second;
  }
  if (i < sum.size()) sum[i] += factor * v[i];
}

inline void multiply(std::span<double> v, double factor) {
  for (double& each : v) each *= factor;
}

/// A matrix, as a list of columns.
class columns {
 public:
  /// Leaves no column.
  void reset(std::size_t height) { height_ = height, entries_.clear(); }

  /// Adds a column of zeros.
  std::span<double> append() {
    entries_.resize(entries_.size() + height_);
    return std::span{entries_}.last(height_);
  }

  [[nodiscard]] std::size_t size() const { return entries_.size() / height_; }
  std::span<double> operator[](std::size_t j) { return {&entries_[j * height_], height_}; }

  /// `unit` is any size of the right order, which keeps the squares from overflowing.
  [[nodiscard]] double row_length(std::size_t i, double unit) const {
    double squares = 0;
    for (const double per_unit = 1 / unit; i < entries_.size(); i += height_)
      squares += (entries_[i] * per_unit) * (entries_[i] * per_unit);
    return unit * std::sqrt(squares);
  }

  void multiply_row(std::size_t i, double factor) {
    for (; i < entries_.size(); i += height_) entries_[i] *= factor;
  }

  /// Sets `product` to this matrix times `v`.
  void times(std::span<const double> v, std::span<double> product) {
    std::ranges::fill(product, 0.0);
    for (std::size_t j = 0; j < v.size(); ++j) add_scaled(product, v[j], (*this)[j]);
  }

  /// Adds `factor` times the outer product of `u` and `v`.
  void add_outer(double factor, std::span<const double> u, std::span<const double> v) {
    for (std::size_t j = 0; j < v.size(); ++j) add_scaled((*this)[j], factor * v[j], u);
  }

  void serialize(auto& archive) { archive(height_, entries_); }

 private:
  std::size_t height_ = 1;
  std::vector<double> entries_;
};

}  // namespace anneal::detail::reals

#pragma once

#include <anneal/detail/storage/digest.hpp>
#include <anneal/qap/problem.hpp>

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <vector>

namespace anneal::qap {

/// A permutation, with the distance matrix kept in its order so that a swap is priced by dot
/// products. Entries are doubles, whose products vectorise, and small enough to stay exact.
class assignment {
 public:
  /// The given permutation of 0 to size - 1, or else the identity.
  explicit assignment(const problem& given, const std::vector<int>& permutation = {})
      : size_{given.size}, width_{(size_ + lanes - 1) / lanes * lanes}, places_(size_) {
    given.validate();
    // An asymmetric problem needs the columns too; they follow each row.
    halves_ = is_symmetric(given.flow) && is_symmetric(given.distance) ? 1 : 2;
    flow_ = std::make_shared<const std::vector<double>>(padded(given.flow));
    distance_ = padded(given.distance);
    std::iota(places_.begin(), places_.end(), 0);
    for (const double entry : *flow_) fingerprint_.add(entry);
    for (const double entry : distance_) fingerprint_.add(entry);
    if (!permutation.empty()) arrange(permutation);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<int>& permutation() const { return places_; }

  [[nodiscard]] std::int64_t energy() const {
    double total = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t j = 0; j < size_; ++j) total += (*flow_)[cell(i, j)] * distance_[cell(i, j)];
    }
    return static_cast<std::int64_t>(total);
  }

  [[nodiscard]] std::int64_t swap_delta(std::size_t r, std::size_t s) const {
    const double* const fr = &(*flow_)[cell(r, 0)];
    const double* const fs = &(*flow_)[cell(s, 0)];
    const double* const dr = &distance_[cell(r, 0)];
    const double* const ds = &distance_[cell(s, 0)];
    const auto term = [&](std::size_t k) { return (fr[k] - fs[k]) * (ds[k] - dr[k]); };
    std::array<double, lanes> sums{};
    for (std::size_t k = 0; k < halves_ * width_; k += lanes) {
      for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] += term(k + lane);
    }
    double others = std::accumulate(sums.begin(), sums.end(), 0.0) - term(r) - term(s);
    others += halves_ == 1 ? others : -term(width_ + r) - term(width_ + s);
    return static_cast<std::int64_t>(others + (fr[r] - fs[s]) * (ds[s] - dr[r]) +
                                     (fr[s] - fs[r]) * (ds[r] - dr[s]));
  }

  void swap(std::size_t r, std::size_t s) {
    std::swap(places_[r], places_[s]);
    double* const d = distance_.data();
    std::swap_ranges(d + cell(r, 0), d + cell(r + 1, 0), d + cell(s, 0));
    for (std::size_t k = 0; k < distance_.size(); k += width_) std::swap(d[k + r], d[k + s]);
  }

  friend bool operator==(const assignment& a, const assignment& b) {
    return a.places_ == b.places_;
  }

  void serialize(auto& archive) {
    archive.expect("instance", fingerprint_.value);
    std::vector<int> permutation = places_;
    archive(permutation);
    if (archive.loading) arrange(permutation);
  }

 private:
  static constexpr std::size_t lanes = 4;

  void arrange(const std::vector<int>& permutation) {
    detail::require(std::ranges::is_permutation(permutation, places_),
                    "an assignment needs each of 0 to size - 1 once");
    for (std::size_t i = 0; i < size_; ++i) {
      const auto j =
          static_cast<std::size_t>(std::ranges::find(places_, permutation[i]) - places_.begin());
      if (j != i) swap(i, j);
    }
  }

  [[nodiscard]] std::size_t cell(std::size_t i, std::size_t j) const {
    return i * halves_ * width_ + j;
  }

  [[nodiscard]] bool is_symmetric(const std::vector<std::int64_t>& matrix) const {
    for (std::size_t k = 0; k < matrix.size(); ++k) {
      if (matrix[k] != matrix[k % size_ * size_ + k / size_]) return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<double> padded(const std::vector<std::int64_t>& matrix) const {
    std::vector<double> rows(cell(size_, 0));
    for (std::size_t k = 0; k < matrix.size(); ++k) {
      rows[cell(k / size_, k % size_)] = static_cast<double>(matrix[k]);
      if (halves_ == 2) rows[cell(k % size_, width_ + k / size_)] = static_cast<double>(matrix[k]);
    }
    return rows;
  }

  std::size_t size_;
  std::size_t width_;
  std::size_t halves_ = 1;
  std::vector<int> places_;
  std::shared_ptr<const std::vector<double>> flow_;
  std::vector<double> distance_;
  detail::digest fingerprint_;
};

}  // namespace anneal::qap

#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/text/scanner.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <array>
#include <istream>
#include <memory>
#include <numeric>
#include <string>
#include <vector>

namespace examples {

/// The quadratic assignment problem: minimise the sum of flow[i][j] * distance[p[i]][p[j]] over
/// permutations p. Entries are doubles, whose products vectorise, and small enough to stay exact.
struct qap {
  std::size_t size = 0;
  std::vector<double> flow;
  std::vector<double> distance;
};

/// Reads QAPLIB's format: the size, then the two matrices.
inline qap read_qaplib(std::istream& in, const std::string& source) {
  const anneal::detail::document file{in, source};
  anneal::detail::scanner text{file};
  text.skip_title();
  const auto size = text.integer("the size");
  if (size < 1 || size > 20'000) text.fail("the size must be from 1 to 20,000");
  if (!text.could_hold(2 * static_cast<double>(size * size)))
    text.fail("the size is more than the file holds");
  qap problem{static_cast<std::size_t>(size), {}, {}};
  for (auto* matrix : {&problem.flow, &problem.distance}) {
    while (std::ssize(*matrix) < size * size)
      matrix->push_back(static_cast<double>(text.integer("an integer")));
  }
  text.expect_end("more numbers than two matrices hold");
  double flows = 0;
  double farthest = 0;
  for (const double f : problem.flow) flows += std::abs(f);
  for (const double d : problem.distance) farthest = std::max(farthest, std::abs(d));
  if (flows * farthest > 0x1p50) text.fail("the entries are so large that a cost could pass 2^50");
  return problem;
}

/// A permutation, with the distance matrix kept in its order so that a swap is priced by dot
/// products.
class layout {
 public:
  explicit layout(const qap& problem)
      : size_{problem.size}, width_{(size_ + lanes - 1) / lanes * lanes}, places_(size_) {
    // An asymmetric problem needs the columns too; they follow each row.
    halves_ = is_symmetric(problem.flow) && is_symmetric(problem.distance) ? 1 : 2;
    flow_ = std::make_shared<const std::vector<double>>(padded(problem.flow));
    distance_ = padded(problem.distance);
    std::iota(places_.begin(), places_.end(), 0);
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

 private:
  static constexpr std::size_t lanes = 4;

  [[nodiscard]] std::size_t cell(std::size_t i, std::size_t j) const {
    return i * halves_ * width_ + j;
  }

  [[nodiscard]] bool is_symmetric(const std::vector<double>& matrix) const {
    for (std::size_t k = 0; k < matrix.size(); ++k) {
      if (matrix[k] != matrix[k % size_ * size_ + k / size_]) return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<double> padded(const std::vector<double>& matrix) const {
    std::vector<double> rows(cell(size_, 0));
    for (std::size_t k = 0; k < matrix.size(); ++k) {
      rows[cell(k / size_, k % size_)] = matrix[k];
      if (halves_ == 2) rows[cell(k % size_, width_ + k / size_)] = matrix[k];
    }
    return rows;
  }

  std::size_t size_;
  std::size_t width_;
  std::size_t halves_ = 1;
  std::vector<int> places_;
  std::shared_ptr<const std::vector<double>> flow_;
  std::vector<double> distance_;
};

/// Offers every pair in turn, which misses no gain at low temperatures (Connolly, 1990). Now and
/// then it passes one over, since a strict order can lead through the same level swaps for ever.
class swap_in_turn {
 public:
  struct proposal {
    std::size_t r;
    std::size_t s;
    std::int64_t delta;
  };

  proposal propose(const layout& x, auto& rng) {
    if (x.size() < 2) return {0, 0, anneal::infeasible<std::int64_t>};
    do {
      if (++s_ >= r_) {
        r_ = r_ + 1 < x.size() ? r_ + 1 : 1;
        s_ = 0;
      }
    } while (anneal::uniform_index(rng, pairs_per_skip) == 0);
    return {r_, s_, x.swap_delta(r_, s_)};
  }

  static void apply(layout& x, const proposal& p) { x.swap(p.r, p.s); }
  static void redo(layout& x, const proposal& p) { x.swap(p.r, p.s); }

  void serialize(auto& archive) {
    if (archive.version >= 2) archive(r_, s_);
  }

 private:
  static constexpr int pairs_per_skip = 64;

  std::size_t r_ = 0;
  std::size_t s_ = 0;
};

}  // namespace examples

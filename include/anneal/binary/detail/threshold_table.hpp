#pragma once

#include <anneal/binary/detail/lane_decision.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// A lane passes over one site in so many. Without that, a sweep that takes every level flip can go
/// round a few states for ever.
inline constexpr std::size_t sites_per_pass = 128;

/// Below any delta.
template <class Lane>
inline constexpr Lane refusal = std::numeric_limits<Lane>::lowest();

/// An integer delta is within a threshold just if it is within its floor.
template <class Lane>
Lane in_lane(double threshold) {
  if constexpr (std::floating_point<Lane>) {
    return threshold;
  } else {
    constexpr double most =
        (std::min)(0x1p62, static_cast<double>((std::numeric_limits<Lane>::max)()));
    if (!(threshold >= -most)) return refusal<Lane>;
    const auto whole = static_cast<std::int64_t>((std::min)(threshold, most));
    return static_cast<Lane>(whole - (static_cast<double>(whole) > threshold ? 1 : 0));
  }
}

/// For a rule that has no quantile, a threshold for each lane from the rule itself.
template <class Lane>
line draw_thresholds(auto& rule, double temperature, double unit, auto& rng) {
  line drawn;
  for (std::size_t at = 0; at < sizeof drawn; at += sizeof(Lane)) {
    const bool passes = uniform_index(rng, sites_per_pass) == 0;
    write(&drawn.bytes[at],
          passes ? refusal<Lane> : in_lane<Lane>(rule.threshold(temperature, rng) / unit));
  }
  return drawn;
}

/// Thresholds for all lanes at the cost of one load.
///
/// It holds one draw from each of many equally likely strata of a rule's distribution, in random
/// order, and a site reads a window at a random place. So each lane's threshold has just the rule's
/// distribution. Entries are drawn and placed again as the run goes, the more often the further
/// into the tail they are, so that no part of it is cut off or fixed.
class threshold_table {
 public:
  /// Moves on to the next stretch of sites.
  template <class Lane>
  void renew(const auto& rule, auto& rng) {
    if (places_.empty()) fill(rule, rng);
    const std::uint64_t dice = anneal::detail::random_bits(rng);
    seed_ = anneal::detail::random_bits(rng);
    const auto in_tail = static_cast<std::size_t>((dice % size) >> (dice >> 16) % 12);
    const auto anywhere = static_cast<std::size_t>((dice >> 32) % size);
    for (const std::size_t rank : {std::size_t{0}, in_tail, anywhere}) {
      if (rank >= strata) continue;
      const std::size_t other = uniform_index(rng, size);
      std::swap(places_[rank], places_[other]);
      draws_[rank] = draw(rule, rank, rng);
      for (const std::size_t changed : {rank, other}) {
        if (scale_ >= 0) store<Lane>(changed);
      }
    }
  }

  /// `scale` is the temperature over the lanes' unit.
  template <class Lane>
  threshold_source at(double scale) {
    if (scale != scale_) rescale<Lane>(scale);
    return {table_.data(), size - 1, seed_};
  }

  void serialize(auto& archive) {
    archive(places_, draws_, seed_);
    if (archive.loading) scale_ = -1;
    anneal::detail::require(
        places_.size() == draws_.size() &&
            (places_.empty() || (places_.size() == size && (std::ranges::max)(places_) < size)),
        "its table of thresholds has another size");
  }

 private:
  static constexpr std::size_t size = 4096;
  static constexpr std::size_t strata = size - size / sites_per_pass;

  static double draw(const auto& rule, std::size_t rank, auto& rng) {
    return rule.quantile((static_cast<double>(rank) + uniform_real(rng)) / strata);
  }

  void fill(const auto& rule, auto& rng) {
    places_.resize(size);
    draws_.resize(size);
    for (std::size_t rank = 0; rank < size; ++rank) {
      places_[rank] = static_cast<std::uint16_t>(rank);
      std::swap(places_[rank], places_[uniform_index(rng, rank + 1)]);
      if (rank < strata) draws_[rank] = draw(rule, rank, rng);
    }
  }

  template <class Lane>
  [[nodiscard]] Lane entry(std::size_t rank, double scale) const {
    return rank >= strata ? refusal<Lane>
                          : in_lane<Lane>(draws_[rank] == 0 ? 0 : scale * draws_[rank]);
  }

  /// The first entries come again after the last, so that a window can start anywhere.
  template <class Lane>
  void store(std::size_t rank) {
    const Lane value = entry<Lane>(rank, scale_);
    auto* const bytes = reinterpret_cast<unsigned char*>(table_.data());
    for (std::size_t at = places_[rank] * sizeof value; at < table_.size() * sizeof(line);
         at += size * sizeof value)
      write(bytes + at, value);
  }

  template <class Lane>
  void rescale(double scale) {
    const double old = std::exchange(scale_, scale);
    if (old >= 0) return update<Lane>(0, strata - 1, old);
    table_.resize(size * sizeof(Lane) / sizeof(line) + 1);
    for (std::size_t rank = 0; rank < size; ++rank) store<Lane>(rank);
  }

  /// Entries fall with their rank, so where both ends of a range have one value at both scales, all
  /// between them stay. With integers that is nearly everywhere.
  template <class Lane>
  void update(std::size_t first, std::size_t last, double old) {
    const Lane value = entry<Lane>(first, old);
    if (value == entry<Lane>(last, scale_) && value == entry<Lane>(first, scale_) &&
        value == entry<Lane>(last, old))
      return;
    if (last - first < 16) {
      for (std::size_t rank = first; rank <= last; ++rank) store<Lane>(rank);
      return;
    }
    update<Lane>(first, (first + last) / 2, old);
    update<Lane>((first + last) / 2 + 1, last, old);
  }

  std::vector<std::uint16_t> places_;  // By rank, the furthest into the tail first.
  std::vector<double> draws_;          // Likewise, at a temperature of 1.
  std::uint64_t seed_ = 0;
  double scale_ = -1;  // Of `table_`, if it has been made.
  std::vector<line> table_;
};

}  // namespace anneal::binary::detail

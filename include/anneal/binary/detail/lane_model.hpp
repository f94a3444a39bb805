#pragma once

#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/detail/vectors.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// A model as the stream of words that a sweep reads, in the narrowest lanes that hold every delta.
///
/// Each site has its degree and its linear term, and then for each arc the offset of the other
/// end's line and the weight, with one of no weight to make their number even. A word is 32 bits,
/// filled with copies of a narrower number, or 64.
template <class Weight>
class lane_model {
 public:
  model<Weight> source;
  Weight unit = 1;  ///< Divides every weight, and is 1 in the lanes.
  std::size_t lane_bytes = 8;
  std::vector<variable> variables;  ///< At each site.
  std::vector<std::uint32_t> words;
  std::vector<std::size_t> starts;  ///< Of each site's words.

  explicit lane_model(model<Weight> problem) : source{std::move(problem)} {
    anneal::detail::require(source.size() < 1 << 26, "replicas hold fewer than 2^26 variables");
    neighbourhood<Weight> around{source};
    order_sites(around);
    anneal::detail::indexed<std::uint32_t> offsets{source.size()};
    for (std::size_t site = 0; site < size(); ++site)
      offsets[variables[site]] = static_cast<std::uint32_t>(site * sizeof(line));
    starts.reserve(size());
    words.reserve((source.arc_count() + 2 * size()) * (lane_bytes == 8 ? 4 : 2));
    for (const variable i : variables) {
      const auto arcs = around.of(i);
      starts.push_back(words.size());
      append(arcs.size() + arcs.size() % 2, source.linear(i));
      for (const auto& [weight, to] : arcs) append(offsets[to], weight);
      if (arcs.size() % 2 == 1) append(offsets[i], 0);
    }
  }

  [[nodiscard]] std::size_t size() const { return variables.size(); }
  [[nodiscard]] std::size_t lanes() const { return sizeof(line) / lane_bytes; }

  /// Calls `visit` with a value of the lanes' type.
  void with_lane_type(auto visit) const {
    if constexpr (std::integral<Weight>) {
      if (lane_bytes == 1) return visit(std::int8_t{});
      if (lane_bytes == 2) return visit(std::int16_t{});
      if (lane_bytes == 4) return visit(std::int32_t{});
    }
    visit(Weight{});
  }

 private:
  /// By degree, so that the length of the inner loop can be predicted; and then by colour, so that
  /// a site seldom waits for the one before it. On the way it finds the unit and the lanes' width.
  void order_sites(neighbourhood<Weight>& around) {
    constexpr int colours = 32;
    std::vector<std::pair<std::uint64_t, variable>> keys;
    anneal::detail::indexed<std::uint8_t> colour{source.size()};
    keys.reserve(colour.size());
    double largest = 0;
    std::int64_t divisor = 0;
    const auto divide = [&](Weight weight) {
      if constexpr (std::integral<Weight>) divisor = divisor == 1 ? 1 : std::gcd(divisor, weight);
    };
    for (variable i = 0; i < source.size(); ++i) {
      const auto arcs = around.of(i);
      std::uint32_t taken = 0;
      divide(source.linear(i));
      for (const auto& [weight, to] : arcs) {
        divide(weight);
        taken |= to < i ? 1U << colour[to] : 0;
      }
      colour[i] = static_cast<std::uint8_t>(std::countr_one(taken) % colours);
      keys.emplace_back((arcs.size() + 1) / 2 * colours + colour[i], i);
      largest = (std::max)(largest, largest_delta<Weight>(source.linear(i), arcs));
    }
    std::ranges::sort(keys);
    for (const auto& key : keys) variables.push_back(key.second);
    if (std::floating_point<Weight>) return;
    unit = static_cast<Weight>((std::max)(divisor, std::int64_t{1}));
    largest /= static_cast<double>(unit);
    lane_bytes = largest <= INT8_MAX ? 1 : largest <= INT16_MAX ? 2 : largest <= INT32_MAX ? 4 : 8;
  }

  /// A weight may be too large for a lane, since sums wrap round and only the whole delta must fit.
  void append(std::size_t number, Weight weight) {
    const auto bits = std::bit_cast<std::uint64_t>(unit == 1 ? weight : weight / unit);
    if (lane_bytes == 8) {
      words.resize(words.size() + 4);
      write(&words[words.size() - 4], std::array<std::uint64_t, 2>{number, bits});
      return;
    }
    const std::uint32_t ones = UINT32_MAX >> (32 - 8 * lane_bytes);
    words.push_back(static_cast<std::uint32_t>(number));
    words.push_back((static_cast<std::uint32_t>(bits) & ones) * (UINT32_MAX / ones));
  }
};

}  // namespace anneal::binary::detail

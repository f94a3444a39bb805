#pragma once

#include <anneal/tsp/metric.hpp>

#include <boost/config.hpp>

#include <array>
#include <cstddef>
#include <cstdint>

namespace anneal::tsp::detail {

/// A move of up to `MaxCuts` edges: it cuts `at[0]`-`at[1]`, joins `at[1]`-`at[2]`, cuts
/// `at[2]`-`at[3]`, and so on round to `at[0]`.
template <std::size_t MaxCuts>
struct sequential_move {
  std::array<city, 2 * MaxCuts> at{};
  std::array<bool, MaxCuts> forward{};  ///< Whether the tour passes each cut in the order of `at`.

  template <std::size_t Cuts>
  [[nodiscard]] BOOST_FORCEINLINE bool cuts_edge(city a, city b) const {
    for (std::size_t i = 0; i < 2 * Cuts; ++i) {
      if (at[i] == a && at[i ^ 1] == b) return true;
    }
    return false;
  }

  /// Whether closing after `Cuts` cuts gives one tour rather than several loops.
  template <std::size_t Cuts>
  [[nodiscard]] BOOST_FORCEINLINE bool gives_tour(const auto& t) const {
    if constexpr (Cuts == 2) return forward[0] != forward[1];
    const auto tail = [&](std::size_t cut) { return 2 * cut + (forward[cut] ? 0 : 1); };
    std::array<std::int64_t, Cuts> places{};
    for (std::size_t i = 0; i < Cuts; ++i) places[i] = t.place(at[tail(i)]);
    std::array<std::size_t, Cuts> tails{};  // In tour order.
    for (std::size_t i = 0; i < Cuts; ++i) {
      std::size_t rank = 0;
      for (const auto place : places) rank += place < places[i] ? 1U : 0U;
      tails[rank] = tail(i);
    }
    std::array<std::size_t, 2 * Cuts> far_end{};  // Of the piece of tour that begins at each end.
    for (std::size_t i = 0; i < Cuts; ++i) {
      far_end[tails[i] ^ 1] = tails[(i + 1) % Cuts];
      far_end[tails[(i + 1) % Cuts]] = tails[i] ^ 1;
    }
    std::size_t pieces = 1;
    for (std::size_t end = far_end[0]; end != 2 * Cuts - 1; ++pieces) {
      end = far_end[end % 2 == 0 ? end - 1 : end + 1];
    }
    return pieces == Cuts;
  }
};

}  // namespace anneal::tsp::detail

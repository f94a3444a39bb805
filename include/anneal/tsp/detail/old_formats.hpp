#pragma once

// How earlier formats stored tours and searches. See <anneal/detail/storage/old_formats.hpp>.

#include <anneal/detail/base/config.hpp>
#include <anneal/tsp/instance.hpp>

#include <cstdint>

namespace anneal::tsp::detail {
struct instance_identity;
struct stored_search;
}  // namespace anneal::tsp::detail

template <>
struct anneal::detail::old_format<anneal::tsp::detail::instance_identity> {
  static constexpr int replaced_in = 2;

  /// It took a huge mark for no road as a distance, and rounded the others to suit.
  static void transfer(auto& archive, const auto& identity) {
    const std::uint64_t saved =
        tsp::detail::inside::fingerprint_with_marks(identity.cities).value_or(identity.hash);
    if (saved != identity.hash) archive.has_other_units = true;
    archive.expect("instance", saved);
  }
};

template <>
struct anneal::detail::old_format<anneal::tsp::detail::stored_search> {
  static constexpr int replaced_in = 2;

  /// It had no best tour apart from its pool, whose first was the shortest.
  static void transfer(auto& archive, auto& stored) {
    auto& [s, tours, are_turned] = stored;
    using phase = decltype(s.now);
    std::int64_t idle = 0;
    archive(tours, s.rng, s.counts, s.now, s.phase_began, s.rounds, idle, s.last_gain);
    if (!tours.empty() && s.now != phase::polish && (s.now == phase::cross || s.rounds > 0))
      tours.push_back(tours[0]);
    are_turned.resize(tours.empty() ? 0 : tours.size() - 1);
  }
};

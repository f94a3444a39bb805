#pragma once

#include <anneal/detail/storage/digest.hpp>
#include <anneal/tsp/instance.hpp>

#include <cstdint>

namespace anneal::tsp::detail {

/// A hash of the distances, the same on every platform.
inline std::uint64_t fingerprint(const instance& cities) {
  anneal::detail::digest hash;
  hash.add(static_cast<double>(cities.metric()));
  for (const point& p : cities.points()) hash.add(p.x), hash.add(p.y), hash.add(p.z);
  for (city a = 0; cities.points().empty() && a < cities.size(); ++a) {
    for (city b = 0; b < cities.size(); ++b)
      hash.add(static_cast<double>(cities.distance(a, b)) * cities.unit());
  }
  return hash.value;
}

/// Refuses a checkpoint of other distances.
void expect_instance(auto& archive, const instance& cities) {
  const std::uint64_t present = fingerprint(cities);
  const std::uint64_t saved =
      archive.version < 2 ? inside::fingerprint_with_marks(cities).value_or(present) : present;
  if (saved != present) archive.has_other_units = true;
  archive.expect("instance", saved);
}

}  // namespace anneal::tsp::detail

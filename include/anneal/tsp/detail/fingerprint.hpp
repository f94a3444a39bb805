#pragma once

#include <anneal/detail/storage/digest.hpp>
#include <anneal/tsp/detail/old_formats.hpp>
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
struct instance_identity {
  const instance& cities;
  std::uint64_t hash = fingerprint(cities);

  void serialize(auto& archive) {
    if (!archive.migrate(*this)) archive.expect("instance", hash);
  }
};

void expect_instance(auto& archive, const instance& cities) {
  instance_identity identity{cities};
  archive(identity);
}

}  // namespace anneal::tsp::detail

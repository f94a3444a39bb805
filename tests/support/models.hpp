#pragma once

#include <anneal/binary/model.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <vector>

namespace support {

/// A QUBO with so many random terms, repeats and linear ones among them, of up to `largest`.
template <class Weight = std::int64_t>
auto random_qubo(int size, int terms, std::int64_t largest, std::uint64_t seed = 0) {
  anneal::default_engine rng{seed};
  std::vector<anneal::binary::edge<Weight>> list;
  while (std::ssize(list) < terms) {
    list.push_back({anneal::uniform_index(rng, size), anneal::uniform_index(rng, size),
                    static_cast<Weight>(anneal::uniform_index(rng, 2 * largest + 1) - largest)});
    if constexpr (std::floating_point<Weight>) list.back().weight /= 7;
  }
  return anneal::binary::qubo(size, list);
}

inline std::vector<int> bits_of(unsigned code, int size) {
  std::vector<int> values;
  for (int i = 0; i < size; ++i) values.push_back(static_cast<int>(code >> i & 1));
  return values;
}

/// The energies of all assignments for which `keep(values)`, lowest first.
auto spectrum(const auto& model, auto keep) {
  std::vector<decltype(model.offset())> energies;
  for (unsigned code = 0; code < 1U << model.size(); ++code) {
    const auto values = bits_of(code, model.size());
    if (keep(values)) energies.push_back(model.energy(values));
  }
  std::ranges::sort(energies);
  return energies;
}

auto spectrum(const auto& model) {
  return spectrum(model, [](const auto&) { return true; });
}

}  // namespace support

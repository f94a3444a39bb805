#pragma once

#include <anneal/random.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <map>

namespace support {

/// A frustrated ring of spins, small enough to enumerate, with the same flip in each style of move.
struct ring {
  static constexpr std::size_t count = 10;
  static constexpr std::array<int, count> bonds{3, -2, 5, 1, 4, 2, -3, 6, -2, 7};
  std::array<int, count> spins{1, 1, 1, 1, 1, 1, 1, 1, 1, 1};

  int energy() const {
    int total = 0;
    for (std::size_t i = 0; i < count; ++i) total += bonds[i] * spins[i] * spins[(i + 1) % count];
    return total;
  }

  int flip_delta(std::size_t i) const {
    const std::size_t left = (i + count - 1) % count;
    return -2 * spins[i] * (bonds[i] * spins[(i + 1) % count] + bonds[left] * spins[left]);
  }

  /// An odd number of bonds want unequal spins, so the weakest is the one left unsatisfied.
  static constexpr int ground_energy = -35 + 2;

  void serialize(auto& archive) { archive(spins); }

  friend bool operator==(const ring&, const ring&) = default;
};

/// The total variation distance between the energies visited and Boltzmann's, by enumeration.
inline double boltzmann_distance(std::map<double, double> visits, double temperature) {
  std::map<double, double> weights;
  double total = 0;
  for (unsigned bits = 0; bits < 1U << ring::count; ++bits) {
    ring r;
    for (std::size_t i = 0; i < ring::count; ++i) r.spins[i] = (bits >> i & 1) != 0 ? 1 : -1;
    weights[r.energy()] += std::exp(-r.energy() / temperature);
    total += std::exp(-r.energy() / temperature);
  }
  double steps = 0;
  for (const auto& [energy, count] : visits) steps += count;
  double distance = 0;
  for (const auto& [energy, weight] : weights)
    distance += std::abs(weight / total - visits[energy] / steps) / 2;
  return distance;
}

struct flip {
  std::size_t site;
  int delta;
};

struct priced_flip {
  static flip propose(const ring& r, auto& rng) {
    const auto site = anneal::uniform_index(rng, ring::count);
    return {site, r.flip_delta(site)};
  }
  static void apply(ring& r, const flip& f) { r.spins[f.site] *= -1; }
};

struct undoable_flip {
  static flip change(ring& r, auto& rng) {
    const flip f = priced_flip::propose(r, rng);
    undo(r, f);
    return f;
  }
  static void undo(ring& r, const flip& f) { r.spins[f.site] *= -1; }
};

struct redoable_flip : undoable_flip {
  static void redo(ring& r, const flip& f) { undo(r, f); }
};

struct mutating_flip {
  void operator()(ring& r, auto& rng) const {
    r.spins[anneal::uniform_index(rng, ring::count)] *= -1;
  }
};

}  // namespace support

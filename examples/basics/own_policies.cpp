// Bin packing, with a policy of the user's own in each of the five roles.

#include <anneal/anneal.hpp>

#include <array>
#include <iostream>

// [state]
struct packing {
  static constexpr std::array sizes{7, 5, 8, 3, 6, 2, 4, 9, 1, 5, 6, 4};
  std::array<std::size_t, sizes.size()> bin_of{};

  int energy() const {  // What spills over six bins of ten.
    std::array<int, 6> loads{};
    for (std::size_t i = 0; i < sizes.size(); ++i) loads[bin_of[i]] += sizes[i];
    int spill = 0;
    for (const int load : loads) spill += std::max(0, load - 10);
    return spill;
  }
};
// [state]

// [move]
struct move_item {
  struct record {
    std::size_t item, old_bin;
    int delta;
  };

  record change(packing& p, auto& rng) const {
    const int before = p.energy();
    const auto item = anneal::uniform_index(rng, p.bin_of.size());
    const auto old_bin = std::exchange(p.bin_of[item], anneal::uniform_index(rng, 6U));
    return {item, old_bin, p.energy() - before};
  }
  void undo(packing& p, const record& r) const { p.bin_of[r.item] = r.old_bin; }
};
// [move]

// [acceptance]
struct uniform_threshold {
  double threshold(double temperature, auto& rng) const {
    return 2 * temperature * anneal::uniform_real(rng);
  }
};
// [acceptance]

// [cooling]
struct sawtooth {
  double temperature(const anneal::progress& now) const {
    return 2 - 0.2 * static_cast<double>(now.stages % 10);
  }
};
// [cooling]

// [equilibrium]
struct ten_climbs {
  std::int64_t remaining(const anneal::progress& now) const {
    return now.stage.steps < 500 ? 10 - now.stage.uphill : 0;
  }
};
// [equilibrium]

int main() {
  // [run]
  const anneal::annealer annealer{move_item{}, uniform_threshold{}, sawtooth{}, ten_climbs{}};
  const anneal::on_best report{[](const anneal::progress& now, const packing& /*best*/) {
    std::cout << "spill " << now.best_energy << " after " << now.steps << " steps\n";
  }};
  const auto result = annealer.run(packing{}, {.steps = 100'000, .target = 0}, report);
  // [run]
  return result.energy;
}

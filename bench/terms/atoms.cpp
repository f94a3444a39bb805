#include "suite/atoms.hpp"

#include "edges.hpp"
#include "harness.hpp"

namespace terms::atoms {

using namespace suite::cluster;

// [sums]
double bond(const auto& x, std::size_t i, std::size_t j) {
  const double dx = x[i] - x[j], dy = x[i + 1] - x[j + 1], dz = x[i + 2] - x[j + 2];
  const double squared = dx * dx + dy * dy + dz * dz;
  const double sixth = 1 / (squared * squared * squared);
  return 4 * sixth * (sixth - 1);
}

const edge_list pairs = all_pairs(count);
const auto sums = anneal::sum_over(pairs.size(), [](const auto& x, std::size_t k) {
  return bond(x, 3 * pairs[k].u, 3 * pairs[k].v);
});

// [both]
/// Draws a coordinate and a new value for it, which is usually near the old. The suite's
/// `real_step` adapts its steps, which a move priced by hand could not follow.
std::pair<std::size_t, double> draw(const auto& x, auto& rng) {
  const std::size_t i = anneal::uniform_index(rng, 3 * count);
  const double step = 2 * anneal::uniform_real(rng) - 1;
  return {i, std::clamp(x[i] + step * step * step, -bound, bound)};
}

const auto shift = [](auto& x, auto& rng) {
  const auto [i, value] = draw(x, rng);
  x[i] = value;
};
// [end]

struct shift_by_hand {
  struct record {
    std::size_t coordinate;
    double old, delta;
  };

  static record change(std::vector<double>& x, auto& rng) {
    const auto [i, value] = draw(x, rng);
    const double before = bonds_of(x, i - i % 3);
    const double old = std::exchange(x[i], value);
    return {i, old, bonds_of(x, i - i % 3) - before};
  }
  static void undo(std::vector<double>& x, const record& r) { x[r.coordinate] = r.old; }

  static double bonds_of(const std::vector<double>& x, std::size_t atom) {
    double total = 0;
    for (std::size_t j = 0; j < 3 * count; j += 3) total += j == atom ? 0 : bond(x, atom, j);
    return total;
  }
};

test_case make() {
  return {300'000, make_form(scattered, potential, shift),
          make_form(scattered, sums, shift, potential),
          make_form(scattered, potential, shift_by_hand{})};
}

const registration added{"atoms", make};

}  // namespace terms::atoms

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

/// Keeps the energy of each pair, so that a move computes only the new ones.
struct bonded {
  std::vector<double> x;
  std::array<std::array<double, count>, count> bonds{};

  explicit bonded(anneal::default_engine& rng) : x{scattered(rng)} {
    for (const auto& [u, v] : pairs) bonds[u][v] = bonds[v][u] = bond(x, 3 * u, 3 * v);
  }
  [[nodiscard]] double energy() const { return potential(x); }
};

class shift_by_hand {
 public:
  struct proposal {
    std::size_t coordinate;
    double value, delta;
  };

  proposal propose(const bonded& b, auto& rng) {
    const auto [i, value] = draw(b.x, rng);
    const std::size_t atom = i / 3;
    std::array at{b.x[3 * atom], b.x[3 * atom + 1], b.x[3 * atom + 2], 0.0, 0.0, 0.0};
    at[i % 3] = value;
    double delta = 0;
    for (std::size_t j = 0; j < count; ++j) {
      std::copy_n(&b.x[3 * j], 3, &at[3]);
      offered_[j] = j == atom ? 0 : bond(at, 0, 3);
      delta += offered_[j] - b.bonds[atom][j];
    }
    return {i, value, delta};
  }

  void apply(bonded& b, const proposal& p) const {
    const std::size_t atom = p.coordinate / 3;
    b.x[p.coordinate] = p.value;
    for (std::size_t j = 0; j < count; ++j) b.bonds[atom][j] = b.bonds[j][atom] = offered_[j];
  }

 private:
  std::array<double, count> offered_{};  // The bonds of the last proposal.
};

test_case make() {
  return {300'000, make_form(scattered, potential, shift),
          make_form(scattered, sums, shift, potential),
          make_form([](auto& rng) { return bonded{rng}; }, &bonded::energy, shift_by_hand{})};
}

const registration added{"atoms", make};

}  // namespace terms::atoms

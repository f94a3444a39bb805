// Restores a noisy picture of a few shades under a Potts prior (S. and D. Geman, 1984). It has many
// variables, each of which gets few steps.

#include <cmath>

#include "suite.hpp"

namespace suite::picture {

constexpr std::size_t side = 96, pixels = side * side;
constexpr int shades = 6;
constexpr double per_border = 1.2;

using labels = std::vector<int>;

/// The picture wraps round.
std::array<std::size_t, 4> neighbours(std::size_t p) {
  return {(p + 1) % pixels, (p + side) % pixels, (p + pixels - 1) % pixels,
          (p + pixels - side) % pixels};
}

labels any_labels(anneal::default_engine& rng) {
  labels x(pixels);
  for (int& shade : x) shade = anneal::uniform_index(rng, shades);
  return x;
}

/// Gives a pixel a neighbour's shade, or any. It is also the energy.
class repaint {
 public:
  struct proposal {
    std::size_t pixel;
    int shade;
    double delta;
  };

  /// The true picture is a heap of squares.
  repaint() : seen_(pixels) {
    anneal::default_engine rng{1};
    for (std::size_t size = 40; size > 4; --size) {
      const std::size_t corner = anneal::uniform_index(rng, pixels);
      const int shade = anneal::uniform_index(rng, shades);
      for (std::size_t k = 0; k < size * size; ++k)
        seen_[(corner + k / size * side + k % size) % pixels] = shade;
    }
    for (double& value : seen_) {
      for (int k = 0; k < 3; ++k) value += 2 * anneal::uniform_real(rng) - 1;
    }
  }

  double operator()(const labels& x) const {
    double total = 0;
    for (std::size_t p = 0; p < pixels; ++p) total += misfit(p, x[p]) + borders(x, p, x[p]) / 2;
    return total;
  }

  proposal propose(const labels& x, auto& rng) const {
    const std::size_t p = anneal::uniform_index(rng, pixels), kind = anneal::uniform_index(rng, 8U);
    const int shade = kind < 4 ? x[neighbours(p)[kind]] : anneal::uniform_index(rng, shades);
    return {p, shade,
            misfit(p, shade) - misfit(p, x[p]) + (borders(x, p, shade) - borders(x, p, x[p]))};
  }
  static void apply(labels& x, const proposal& chosen) { x[chosen.pixel] = chosen.shade; }

 private:
  [[nodiscard]] double misfit(std::size_t p, int shade) const {
    return std::pow(seen_[p] - shade, 2) / 2;
  }
  static double borders(const labels& x, std::size_t p, int shade) {
    int count = 0;
    for (const std::size_t other : neighbours(p)) count += int{x[other] != shade};
    return per_border * count;
  }

  std::vector<double> seen_;
};

}  // namespace suite::picture

suite::cases suite::segmentation() {
  using namespace picture;
  const repaint move;
  cases all;
  for (const std::int64_t steps : {500'000, 5'000'000})
    all.push_back(make_case("96 by 96", steps, near_to(6175.4), {1.2}, any_labels, move, move));
  return all;
}

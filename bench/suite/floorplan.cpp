// A chip's floorplan as a sequence pair (Murata and others, 1996): its area, plus its wires'
// length.

#include <cmath>

#include "suite.hpp"

namespace suite::chip {

constexpr std::size_t blocks = 20, wires = 40;
using pair = std::array<double, 2>;

/// A block that comes before another in both orders is left of it; in only the first, below it.
struct layout {
  std::array<std::uint8_t, blocks> first{}, place_in_second{};
  std::array<bool, blocks> is_turned{};
};

class netlist {
 public:
  netlist() {
    anneal::default_engine rng{1};
    for (pair& sides : sides_) {
      for (double& side : sides) side = std::exp(2 * anneal::uniform_real(rng));
    }
    for (auto& ends : wires_) {
      for (std::size_t& end : ends) end = anneal::uniform_index(rng, blocks);
    }
  }

  double operator()(const layout& l) const {
    std::array<pair, blocks> centre{}, reach{};  // The second is by place in the second order.
    pair extent{};
    for (const std::size_t b : l.first) {
      const std::size_t place = l.place_in_second[b];
      pair corner{};
      for (std::size_t k = 0; k < place; ++k) corner[0] = std::max(corner[0], reach[k][0]);
      for (std::size_t k = place; k < blocks; ++k) corner[1] = std::max(corner[1], reach[k][1]);
      for (std::size_t axis = 0; axis < 2; ++axis) {
        const double side = sides_[b][l.is_turned[b] ? 1 - axis : axis];
        centre[b][axis] = corner[axis] + side / 2;
        reach[place][axis] = corner[axis] + side;
        extent[axis] = std::max(extent[axis], reach[place][axis]);
      }
    }
    double length = 0;
    for (const auto& [a, b] : wires_)
      length += std::abs(centre[a][0] - centre[b][0]) + std::abs(centre[a][1] - centre[b][1]);
    return extent[0] * extent[1] + length / 2;
  }

 private:
  std::array<pair, blocks> sides_{};
  std::array<std::array<std::size_t, 2>, wires> wires_{};
};

/// Turns a block, or swaps two in either order or in both.
void rearrange(layout& l, anneal::default_engine& rng) {
  const std::size_t i = anneal::uniform_index(rng, blocks), j = anneal::uniform_index(rng, blocks);
  const int kind = anneal::uniform_index(rng, 4);
  if (kind == 0) l.is_turned[i] = !l.is_turned[i];
  if (kind % 2 == 1) std::swap(l.first[i], l.first[j]);
  if (kind >= 2) std::swap(l.place_in_second[l.first[i]], l.place_in_second[l.first[j]]);
}

layout any_layout(anneal::default_engine& rng) {
  layout l;
  std::iota(l.first.begin(), l.first.end(), std::uint8_t{0});
  l.place_in_second = l.first;
  for (std::size_t k = 0; k < 10 * blocks; ++k) rearrange(l, rng);
  return l;
}

}  // namespace suite::chip

suite::cases suite::floorplan() {
  using namespace chip;
  cases all;
  for (const std::int64_t steps : {20'000, 300'000})
    all.push_back(
        make_case("20 blocks", steps, near_to(308.36), {4}, any_layout, netlist{}, rearrange));
  return all;
}

// Built with -ffast-math, under which the compiler assumes that no number is NaN or infinite.

#include <anneal/anneal.hpp>

#include <bit>

#include "support/check.hpp"

namespace {

using namespace anneal;

double from_bits(std::uint64_t bits) {
  const volatile std::uint64_t unknown = bits;
  return std::bit_cast<double>(std::uint64_t{unknown});
}

struct priced_stride {
  struct proposal {
    int to;
    double delta;
  };
  double forbidden;

  proposal propose(int x, auto& rng) const {
    const int to = x + uniform_index(rng, 5) - 2;
    return {to, to < 3 ? forbidden : to - x};
  }
  static void apply(int& x, const proposal& p) { x = p.to; }
};

TEST_CASE("NaN and infinity are refused even so") {
  const auto stride = [](int& x, auto& rng) { x += uniform_index(rng, 5) - 2; };
  for (const std::uint64_t top : {0x7ff8U, 0xfff8U, 0x7ff0U}) {
    const double forbidden = from_bits(std::uint64_t{top} << 48);
    const auto energy = [&](int x) { return x < 3 ? forbidden : x; };
    CHECK(minimize(40, energy, stride, {.steps = 5000}).best == 3);
    CHECK(minimize(40, energy, priced_stride{forbidden}, {.steps = 5000}).best == 3);
    if (top != 0x7ff0) CHECK_ERROR(std::invalid_argument, "NaN", minimize(0, energy, stride));
  }
}

}  // namespace

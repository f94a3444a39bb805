#include <anneal/anneal.hpp>

#include <boost/random/taus88.hpp>

#include <random>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace random_test {

using namespace anneal;
using namespace support;

TEST_CASE("the default engine starts from SplitMix64's published outputs") {
  // For seed 1234567; xoshiro256++ first returns rotl(s0 + s3, 23) + s0.
  constexpr std::uint64_t first = 6457827717110365317U;
  constexpr std::uint64_t fourth = 4593380528125082431U;
  CHECK(default_engine{1234567}() == std::rotl(first + fourth, 23) + first);
}

TEST_CASE("the ziggurat's layers lie on the curve and have equal areas, the top one too") {
  const auto& [width, height] = anneal::detail::exponential_layers;
  for (std::size_t i = 1; i < 256; ++i) {
    CHECK(height[i] / std::exp(-width[i]) == doctest::Approx(1).epsilon(1e-12));
    CHECK(width[i] * (height[i + 1] - height[i]) / (width[0] * height[1]) ==
          doctest::Approx(1).epsilon(1e-9));
  }
}

TEST_CASE("uniform_index has no modulo bias") {
  default_engine rng{1};
  int thirds = 0;
  for (int i = 0; i < 90'000; ++i) thirds += uniform_index(rng, 3U << 30) % 3 == 0 ? 1 : 0;
  CHECK(std::abs(thirds - 30'000) < 600);
  CHECK(uniform_index(rng, 1) == 0);
  CHECK(uniform_index(rng, std::int64_t{1} << 62) > UINT32_MAX);
}

TEST_CASE_TEMPLATE("any uniform random bit generator drives a run", Engine, std::minstd_rand,
                   std::mt19937_64, boost::random::taus88) {
  Engine rng;
  CHECK(annealer{priced_flip{}}.run(ring{}, {.steps = 20'000}, rng).energy == ring::ground_energy);
  CHECK(rng != Engine{});
  double sum = 0;
  for (int i = 0; i < 10'000; ++i) sum += uniform_real(rng);
  CHECK(std::abs(sum - 5000) < 120);
}

}  // namespace random_test

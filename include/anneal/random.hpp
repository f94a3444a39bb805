#pragma once

#include <anneal/detail/numeric/ziggurat.hpp>

#include <boost/config.hpp>
#include <boost/random/uniform_int_distribution.hpp>

#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>

namespace anneal {

/// A uniform random bit generator. Unlike the standard concept it does not ask for `constexpr`
/// bounds, which Boost.Random's engines lack.
template <class G>
concept random_engine = std::unsigned_integral<typename G::result_type> && requires(G& engine) {
  { engine() } -> std::same_as<typename G::result_type>;
  (G::min)();
  (G::max)();
};

/// xoshiro256++ (Blackman and Vigna), seeded through SplitMix64.
class default_engine {
 public:
  using result_type = std::uint64_t;

  /// The streams of one seed start from successive outputs of SplitMix64, and so are unrelated.
  explicit constexpr default_engine(std::uint64_t seed = 0, std::uint64_t stream = 0) noexcept {
    seed += 4 * stream * 0x9e3779b97f4a7c15;
    for (auto& word : words_) {
      word = seed += 0x9e3779b97f4a7c15;
      word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
      word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
      word ^= word >> 31;
    }
  }

  static constexpr result_type(min)() noexcept { return 0; }
  static constexpr result_type(max)() noexcept { return UINT64_MAX; }

  BOOST_FORCEINLINE constexpr result_type operator()() noexcept {
    auto& [a, b, c, d] = words_;
    const auto output = std::rotl(a + d, 23) + a;
    const auto shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return output;
  }

  friend bool operator==(const default_engine&, const default_engine&) = default;

  void serialize(auto& archive) { archive(words_); }

 private:
  std::array<std::uint64_t, 4> words_{};
};

namespace detail {

template <random_engine Engine>
BOOST_FORCEINLINE std::uint64_t random_bits(Engine& rng) {
  if ((Engine::max)() - (Engine::min)() == UINT64_MAX) return rng();
  return boost::random::uniform_int_distribution<std::uint64_t>{0, UINT64_MAX}(rng);
}

}  // namespace detail

/// An unbiased draw from 0 to `count - 1`, the same under every standard library. `count > 0`.
template <std::integral Index>
BOOST_FORCEINLINE Index uniform_index(random_engine auto& rng, Index count) {
  if constexpr (sizeof(Index) > sizeof(std::uint32_t)) {
    if (count > Index{UINT32_MAX}) [[unlikely]] {
      return boost::random::uniform_int_distribution<Index>{0, count - 1}(rng);
    }
  }
  // Lemire's multiply-and-shift, which divides only once in 2^32 / count draws.
  const auto bound = static_cast<std::uint32_t>(count);
  for (;;) {
    const std::uint64_t product = (detail::random_bits(rng) >> 32) * bound;
    const auto low = static_cast<std::uint32_t>(product);
    if (low >= bound || low >= (0U - bound) % bound) [[likely]] {
      return static_cast<Index>(product >> 32);
    }
  }
}

/// A uniform draw strictly between 0 and 1, so that its logarithm is always finite.
BOOST_FORCEINLINE double uniform_real(random_engine auto& rng) {
  return (static_cast<double>(static_cast<std::int64_t>(detail::random_bits(rng) >> 12)) + 0.5) *
         0x1p-52;
}

namespace detail {

/// A draw with density exp(-x), tail included. Boost.Random's is not inlined at -O2, which takes
/// the engine out of registers for the whole annealing loop.
BOOST_FORCEINLINE double exponential(random_engine auto& rng) {
  const auto& [width, height] = exponential_layers;
  for (double shift = 0;;) {
    const std::uint64_t bits = random_bits(rng);
    const auto layer = static_cast<std::size_t>(bits % ziggurat::layers);
    const double x =
        static_cast<double>(static_cast<std::int64_t>(bits >> 11)) * 0x1p-53 * width[layer];
    if (x < width[layer + 1]) [[likely]]
      return shift + x;
    if (layer == 0) {
      shift += ziggurat::tail_start;  // The tail is the whole distribution again.
    } else if (height[layer] + uniform_real(rng) * (height[layer + 1] - height[layer]) <
               std::exp(-x)) {
      return shift + x;
    }
  }
}

}  // namespace detail
}  // namespace anneal

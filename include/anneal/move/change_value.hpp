#pragma once

#include <anneal/errors.hpp>
#include <anneal/random.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>

namespace anneal {

/// Gives one element another value from `lowest` to `highest`, both included.
class change_value {
 public:
  change_value(std::integral auto lowest, std::integral auto highest)
      : lowest_{static_cast<std::int64_t>(lowest)},
        others_{static_cast<std::int64_t>(highest) - lowest_} {
    detail::require(others_ >= 0, "change_value.lowest must not exceed change_value.highest");
  }

  BOOST_FORCEINLINE void operator()(std::ranges::random_access_range auto& x,
                                    random_engine auto& rng) const {
    if (std::size(x) == 0 || others_ == 0) return;
    auto&& value = x[uniform_index(rng, std::size(x))];
    const std::int64_t drawn = lowest_ + uniform_index(rng, others_);
    value = static_cast<std::ranges::range_value_t<decltype(x)>>(
        drawn + (drawn >= static_cast<std::int64_t>(value) ? 1 : 0));
  }

 private:
  std::int64_t lowest_;
  std::int64_t others_;
};

}  // namespace anneal

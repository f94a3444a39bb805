#pragma once

#include <anneal/detail/numeric/resampled.hpp>
#include <anneal/parallel/detail/ensemble.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace anneal {

/// Population annealing (Hukushima and Iba, 2003): the chains cool together, and at each fall in
/// temperature those with low energy are copied over those with high.
struct population {
  using is_driver = void;

  int chains = 16;
  int threads = 0;  ///< 0 for one for each core.
};

namespace detail {

class resampling {
 public:
  static constexpr const char* name = "population";
  static constexpr double meetings = 200;

  static bool needs_curve() { return true; }

  /// Returns each chain's temperature until the next meeting.
  std::vector<double> meet(auto& chains, const auto& curve, double fraction, default_engine& rng) {
    const double next = curve(fraction);
    if (next > 0 && next < temperature_) resample(chains, rng, next);
    temperature_ = next;
    return std::vector<double>(chains.size(), next);
  }

  void serialize(auto& archive) { archive(temperature_); }

 private:
  void resample(auto& chains, default_engine& rng, double next) const {
    using status = typename std::remove_cvref_t<decltype(chains)>::status_type;
    const status lowest = (std::ranges::min)(
        chains.status, [](const status& a, const status& b) { return height_above(a, b) < 0; });
    std::vector<double> weights;
    for (const status& chain : chains.status) {
      const double excess = height_above(chain, lowest);
      weights.push_back(excess < infinity ? std::exp(excess / temperature_ - excess / next) : 0);
    }
    chains.descend_from(resampled(std::move(weights), uniform_real(rng)));
  }

  double temperature_ = 0;
};

inline resampling interaction_for(const population& /*given*/) { return {}; }

}  // namespace detail

}  // namespace anneal

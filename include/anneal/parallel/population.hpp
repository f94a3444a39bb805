#pragma once

#include <anneal/detail/numeric/resampled.hpp>
#include <anneal/parallel/detail/ensemble.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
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

class resampling final : public interaction {
 public:
  resampling() : interaction{"population", 200, true} {}

  std::vector<double> meet(ensemble& chains, const std::function<double(double)>& curve,
                           double fraction, default_engine& rng) override {
    const double next = curve(fraction);
    if (next > 0 && next < temperature_) resample(chains, rng, next);
    temperature_ = next;
    return std::vector<double>(chains.size(), next);
  }

  void serialize(writer& out) override { out(temperature_); }
  void serialize(reader& in) override { in(temperature_); }

 private:
  void resample(ensemble& chains, default_engine& rng, double next) const {
    const chain_status lowest = (std::ranges::min)(
        chains.status, [](const auto& a, const auto& b) { return a.height_above(b) < 0; });
    std::vector<double> weights;
    for (const chain_status& chain : chains.status) {
      const double excess = chain.height_above(lowest);
      weights.push_back(excess < infinity ? std::exp(excess / temperature_ - excess / next) : 0);
    }
    chains.descend_from(resampled(std::move(weights), uniform_real(rng)));
  }

  double temperature_ = 0;
};

inline strategy strategy_for(const population& given) {
  return {given.chains, given.threads, std::make_unique<resampling>()};
}

}  // namespace detail

}  // namespace anneal

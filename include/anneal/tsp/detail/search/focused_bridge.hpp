#pragma once

#include <anneal/tsp/detail/search/tuning.hpp>
#include <anneal/tsp/double_bridge.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace anneal::tsp::detail {

/// A double bridge that passes along the cities, and strikes the more often at an edge the more it
/// costs over its ends' candidates. A tour's worst faults are a few long edges.
class focused_bridge {
 public:
  using edit = flip;

  /// `unit` is a typical difference between two of a city's edges. Any edge is struck with at least
  /// the chance `floor`.
  focused_bridge(const candidates& nearby, double unit, double floor, city first = 0)
      : near_{nearby},
        bridge_{nearby},
        sure_{tuning::sure_excess * unit * static_cast<double>(nearby.scale())},
        floor_{floor},
        at_{first} {}

  std::span<const city> operator()(auto& editor, random_engine auto& rng) {
    const auto& t = editor.state();
    for (city passed = 0; passed < t.size() && uniform_real(rng) >= chance(t, at_, t.next(at_));
         ++passed)
      at_ = at_ + 1 < t.size() ? at_ + 1 : 0;
    return bridge_.strike_at(at_, editor, rng);
  }

  [[nodiscard]] double chance(const auto& t, city a, city b) const {
    const length usual = (std::max)(near_.of(a)[1].cost, near_.of(b)[1].cost);
    const length cost = near_.cost(t, a, b);
    return std::fmin(tuning::highest_chance,
                     floor_ + (cost > usual ? static_cast<double>(cost - usual) / sure_ : 0));
  }

 private:
  candidates near_;
  double_bridge bridge_;
  double sure_;
  double floor_;
  city at_;
};

}  // namespace anneal::tsp::detail

#pragma once

#include <anneal/random.hpp>
#include <anneal/study/parameter.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::study::detail {

/// Settings, and where each parameter that applies lies between 0 and 1.
struct site {
  study::settings settings{};
  std::vector<std::optional<double>> places{};
};

/// Draws settings: at first from the whole space, later near those that have done well.
class sampler {
 public:
  sampler(const space& parameters, std::uint64_t seed) : space_{parameters}, rng_{seed} {}

  [[nodiscard]] site defaults() const {
    return build(
        [](const parameter& p, std::size_t) { return std::pair{p.usual_place(), p.usual()}; });
  }

  /// A Latin hypercube, which covers each parameter's range evenly.
  std::vector<site> spread(std::size_t count) {
    std::vector<std::vector<double>> columns(space_.size(), std::vector<double>(count));
    for (auto& column : columns) {
      for (std::size_t i = 0; i < count; ++i) {
        column[i] = (static_cast<double>(i) + uniform_real(rng_)) / static_cast<double>(count);
        std::swap(column[i], column[uniform_index(rng_, i + 1)]);
      }
    }
    std::vector<site> sites;
    for (std::size_t i = 0; i < count; ++i)
      sites.push_back(placed([&](std::size_t k) { return columns[k][i]; }));
    return sites;
  }

  /// Near one of `elites`, which are best first and chosen by rank. Numbers move by about `reach`,
  /// and a choice is drawn afresh with a chance of twice that. One that did not apply is drawn
  /// anywhere.
  site near_one_of(const std::vector<const site*>& elites, double reach) {
    const auto rank = static_cast<double>(elites.size()) * (1 - std::sqrt(uniform_real(rng_)));
    const site& parent = *elites[static_cast<std::size_t>(rank)];
    return placed([&](std::size_t k) {
      const std::optional<double> from = parent.places[k];
      if (!from) return uniform_real(rng_);
      if (!space_[k].choices().empty())
        return uniform_real(rng_) < 2 * reach ? uniform_real(rng_) : *from;
      for (;;) {
        const double place = *from + reach * normal();
        if (place >= 0 && place <= 1) return place;
      }
    });
  }

 private:
  site build(auto choose) const {
    site made;
    for (std::size_t k = 0; k < space_.size(); ++k) {
      made.places.emplace_back();
      if (!space_[k].applies(made.settings)) continue;
      auto [place, value] = choose(space_[k], k);
      made.places[k] = place;
      made.settings.values.emplace_back(space_[k].name(), std::move(value));
    }
    return made;
  }

  site placed(auto place_of) const {
    return build([&](const parameter& p, std::size_t k) {
      const double place = place_of(k);
      return std::pair{place, p.at(place)};
    });
  }

  /// By Box and Muller.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform_real(rng_)));
    return radius * std::cos(2 * std::numbers::pi * uniform_real(rng_));
  }

  const space& space_;
  default_engine rng_;
};

}  // namespace anneal::study::detail

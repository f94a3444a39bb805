#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/move/mix.hpp>
#include <anneal/progress.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <utility>

namespace anneal {

/// A mix that learns its weights: each move's follows the fall in energy that it has lately brought
/// per proposal. A tenth of all picks stays even, so that a move can come back into favour.
/// Learning breaks detailed balance.
template <class... Moves>
class adaptive_mix : public mix<Moves...> {
 public:
  explicit adaptive_mix(Moves... moves) : mix<Moves...>{weighted<Moves>{1, std::move(moves)}...} {}

  std::size_t choose(random_engine auto& rng) { return chosen_ = mix<Moves...>::choose(rng); }

  [[nodiscard]] std::size_t last_draw() const { return chosen_; }
  void recall(std::size_t chosen) { chosen_ = chosen; }

  void observe(const outcome& last) {
    tries_[chosen_] += 1;
    if (last.accepted && last.delta < 0 && detail::is_finite(last.delta))
      falls_[chosen_] -= last.delta;
    if (--until_review_ == 0) review();
  }

  void serialize(auto& archive) {
    archive.expect("mix than adaptive_mix", count);
    archive(this->bounds(), falls_, tries_, until_review_);
    this->serialize_moves(archive);
  }

 private:
  static constexpr std::size_t count = sizeof...(Moves);
  static constexpr int review_period = 100 * count;

  void review() {
    until_review_ = review_period;
    std::array<double, count> weights{};
    double total = 0;
    for (std::size_t i = 0; i < count; ++i) {
      total += weights[i] = falls_[i] / (tries_[i] + 1);
      falls_[i] *= 0.95;
      tries_[i] *= 0.95;
    }
    for (double& weight : weights) weight = (total > 0 ? 0.9 * weight / total : 0) + 0.1 / count;
    this->set_weights(weights);
  }

  std::array<double, count> falls_{};
  std::array<double, count> tries_{};
  std::size_t chosen_ = 0;
  int until_review_ = review_period;
};

}  // namespace anneal

#pragma once

#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/random.hpp>

#include <boost/mp11/list.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <tuple>
#include <utility>

namespace anneal {

template <class Move>
struct weighted {
  double weight;
  Move move;
};
template <class Move>
weighted(double, Move) -> weighted<Move>;

/// Picks one of its moves for each step, in proportion to their weights. The moves may be of
/// different styles, and may be mixes themselves.
template <class... Moves>
class mix {
 public:
  using alternatives = boost::mp11::mp_list<Moves...>;

  explicit mix(weighted<Moves>... parts) : moves_(std::move(parts.move)...) {
    detail::require(((parts.weight >= 0) && ...), "mix weights must not be negative or NaN");
    const double total = (parts.weight + ...);
    detail::require(total > 0 && detail::is_finite(total),
                    "mix weights must have a positive, finite sum");
    set_weights({parts.weight...});
  }

  void validate() const {
    std::apply([](const auto&... move) { (detail::validate(move), ...); }, moves_);
  }

  void begin_stage(const progress& now) {
    std::apply([&](auto&... move) { (detail::begin_stage(move, now), ...); }, moves_);
  }

  void state_replaced(const auto& s) {
    std::apply([&](auto&... move) { (detail::state_replaced(move, s), ...); }, moves_);
  }

  std::size_t choose(random_engine auto& rng) const {
    const double draw = uniform_real(rng);
    std::size_t index = 0;
    while (index + 1 < sizeof...(Moves) && draw >= bounds_[index]) ++index;
    return index;
  }

  template <std::size_t Index>
  auto& get() {
    return std::get<Index>(moves_);
  }

  void serialize(auto& archive) {
    archive.expect("mix of moves", bounds_);
    serialize_moves(archive);
  }

 protected:
  auto& bounds() { return bounds_; }

  void serialize_moves(auto& archive) {
    std::apply([&](auto&... move) { (detail::serialize_policy(archive, move), ...); }, moves_);
  }
  void set_weights(const std::array<double, sizeof...(Moves)>& weights) {
    std::partial_sum(weights.begin(), weights.end(), bounds_.begin());
    for (double& bound : bounds_) bound /= bounds_.back();
  }

 private:
  std::tuple<Moves...> moves_;
  std::array<double, sizeof...(Moves)> bounds_{};
};

}  // namespace anneal

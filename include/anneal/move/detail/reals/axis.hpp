#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/move/coordinate.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace anneal::detail::reals {

/// One variable, as the searches see it. Its *place* is its value, or the logarithm of that, or its
/// index among the choices. A *loose* coordinate is any number at all, which folds into a place.
class axis {
 public:
  explicit axis(coordinate given) : given_{std::move(given)} {}

  /// Narrows the bounds to what an `Element` can hold, and takes a first scale from the start.
  template <class Element>
  void begin(double value) {
    is_whole_ = std::integral<Element> || given_.kind_ == kind::integer;
    precision_ = (std::max)(epsilon_in<Element>(), epsilon_in<double>());
    least_ = held_by<Element>(given_.lower_, 1);
    most_ = held_by<Element>(given_.upper_, -1);
    require(least_ <= most_ || !is_whole_, "real_step: no integer lies between a pair of bounds");
    if (least_ > most_) least_ = most_ = nearest<Element>(given_.lower_);

    const double half = is_whole_ || is_choice() ? 0.5 : 0;
    low_ = is_choice() ? -half : warp(least_ - half);
    high_ = is_choice() ? static_cast<double>(choices()) - half : warp(most_ + half);
    check_start<Element>(value);

    const auto is_far = [&](double bound, double held) {
      return std::abs(bound) >= no_bound && std::abs(held - value) > open_scale * std::abs(value);
    };
    is_open_ = !is_choice() && (is_far(given_.lower_, least_) || is_far(given_.upper_, most_));
    scale_ = is_open_ ? (std::min)(open_scale, high_ - low_) : high_ - low_;
    cover(place_of(value));
    margin_ = margin_share * scale_at(place_of(value));
  }

  /// The width of the box or, without one, of the region that has proved to be of interest.
  [[nodiscard]] double scale() const { return scale_; }

  /// The scale for a local search, since a very wide box may only be a way to say "no bounds".
  [[nodiscard]] double scale_at(double place) const {
    return std::fmin(scale_, local_range * std::fmax(std::abs(place), 1));
  }

  /// The scale that would hold a place as well.
  [[nodiscard]] double room(double place) const {
    if (!is_open_) return scale_;
    return std::fmin(std::fmax(scale_, open_scale * std::abs(place)), high_ - low_);
  }

  void cover(double place) { scale_ = room(place); }

  /// The ends of the region of interest, which without a box lies about a place.
  [[nodiscard]] std::pair<double, double> region(double place) const {
    if (!is_open_) return {low_, high_};
    return {(std::max)(low_, place - scale_ / 2), (std::min)(high_, place + scale_ / 2)};
  }

  [[nodiscard]] bool is_fixed() const { return least_ == most_ || low_ == high_; }
  [[nodiscard]] bool is_choice() const { return given_.kind_ == kind::choice; }
  [[nodiscard]] bool is_discrete() const { return is_whole_ || is_choice(); }
  [[nodiscard]] bool is_continuous() const { return !is_discrete() && !is_fixed(); }
  [[nodiscard]] std::size_t choices() const { return given_.values_.size(); }

  /// About the least change of a place that changes the value. Not for a choice.
  [[nodiscard]] double grain(double place) const {
    if (is_whole_) return (std::max)(is_logarithmic() ? 1 / value_at(place) : 1, rounding(place));
    return rounding(place);
  }

  [[nodiscard]] double place_of(double value) const {
    if (!is_choice()) return warp(std::clamp(value, least_, most_));
    const auto& all = given_.values_;
    const auto below = [&](double each) { return each < value - precision_ * std::abs(value); };
    return static_cast<double>(std::partition_point(all.begin(), all.end() - 1, below) -
                               all.begin());
  }

  /// A value that the variable may take, whatever the place.
  [[nodiscard]] double value_at(double place) const {
    if (is_choice()) return given_.values_[index_at(place)];
    if (is_nan(place)) place = 0;
    const double value = is_logarithmic() ? std::exp(place) : place;
    return std::clamp(is_whole_ ? std::round(value) : value, least_, most_);
  }

  [[nodiscard]] std::size_t index_at(double place) const {
    return is_nan(place) ? 0 : static_cast<std::size_t>(std::clamp(place + 0.5, 0.0, high_));
  }

  /// The nearest place that is a value's own.
  [[nodiscard]] double snap(double place) const {
    return is_discrete() ? place_of(value_at(place)) : place;
  }

  /// Reflects off the bounds, which unlike clamping does not pile states up on them.
  [[nodiscard]] double reflect(double place) const { return reflect(place, low_, high_); }

  /// Reflects too, but turns along a parabola, so that a minimum on a bound is a smooth one.
  [[nodiscard]] double fold(double loose) const {
    if (loose >= low_ + margin_ && loose <= high_ - margin_) return loose;
    if (is_discrete() || margin_ == 0) return reflect(loose);
    const double bottom = low_ - margin_, top = high_ + margin_;
    loose = reflect(loose, bottom, top);
    const auto bend = [&](double by) { return by / (4 * margin_) * by; };
    if (loose < low_ + margin_) return low_ + bend(loose - bottom);
    return loose > high_ - margin_ ? high_ - bend(top - loose) : loose;
  }

  [[nodiscard]] double unfold(double place) const {
    if (is_discrete()) return place;
    const auto unbend = [&](double by) {
      return 2 * std::sqrt(margin_) * std::sqrt(std::fmax(by, 0)) - margin_;
    };
    if (place < low_ + margin_) return low_ + unbend(place - low_);
    return place > high_ - margin_ ? high_ - unbend(high_ - place) : place;
  }

  void expect_box(auto& archive) { archive.expect("box", given_.lower_, given_.upper_); }

  void serialize(auto& archive) {
    expect_box(archive);
    archive.expect("kind of variable", given_.kind_, given_.values_);
    archive(least_, most_, low_, high_, scale_, margin_, precision_, is_whole_, is_open_);
  }

 private:
  using kind = coordinate::kind;

  /// A bound of this size stands for none, unless the start is of its size too.
  static constexpr double no_bound = 1e30;
  /// A local search first looks no further than this many times its place, or times 1.
  static constexpr double local_range = 1000;
  /// Without a bound, the scale is this many times the largest good place, or times 1.
  static constexpr double open_scale = 4;
  /// Places stay within this, so that sums of a few of them are finite.
  static constexpr double largest = (std::numeric_limits<double>::max)() / 64;
  /// The share of the scale, at each end, over which `fold` turns.
  static constexpr double margin_share = 0.05;

  [[nodiscard]] bool is_logarithmic() const { return given_.kind_ == kind::logarithmic; }
  [[nodiscard]] double warp(double value) const {
    return is_logarithmic() ? std::log(value) : std::clamp(value, -largest, largest);
  }

  /// Near 0 a real has digits without end, which are not worth a search.
  [[nodiscard]] double rounding(double place) const {
    const double least = is_logarithmic() ? 1 : precision_ * (std::min)(scale_, 1.0);
    return precision_ * (std::max)(std::abs(place), least);
  }

  static double reflect(double place, double low, double high) {
    if (place < low) place = low + (low - place);
    if (place <= high) return place;
    const double beyond = low < high ? std::fmod(place - high, 2 * (high - low)) : 0;
    return beyond <= high - low ? high - beyond : low + (beyond - (high - low));
  }

  /// The nearest number that both an `Element` and a double can hold.
  template <class Element>
  static double nearest(double value) {
    using limits = std::numeric_limits<Element>;
    double most = (std::numeric_limits<double>::max)();
    if constexpr (std::integral<Element>) {
      most = std::floor(std::nextafter(std::ldexp(1.0, limits::digits), 0.0));
    } else if constexpr (std::same_as<Element, float>) {
      most = static_cast<double>((limits::max)());
    }
    const double least = std::integral<Element> ? static_cast<double>(limits::lowest()) : -most;
    return static_cast<double>(static_cast<Element>(std::clamp(value, least, most)));
  }

  /// The same for a bound, rounded in the direction `inwards`.
  template <class Element>
  [[nodiscard]] double held_by(double bound, int inwards) const {
    if (is_whole_) bound = inwards > 0 ? std::ceil(bound) : std::floor(bound);
    const double held = nearest<Element>(bound);
    if constexpr (std::floating_point<Element>) {
      if (inwards * (bound - held) > 0) {
        return static_cast<double>(
            std::nextafter(static_cast<Element>(held),
                           static_cast<Element>(inwards) * (std::numeric_limits<Element>::max)()));
      }
    }
    return held;
  }

  /// A start may lie on a bound as its own type rounds that.
  template <class Element>
  void check_start(double value) const {
    const auto rounds_to = [](double wanted, double held) {
      return wanted == held || (std::floating_point<Element> && nearest<Element>(wanted) == held);
    };
    require(!is_nan(value) && ((value >= given_.lower_ && value <= given_.upper_) ||
                               rounds_to(given_.lower_, value) || rounds_to(given_.upper_, value)),
            "real_step: the start lies outside the bounds");
    require(is_finite(value), "real_step: the start must be finite");
    require(!is_whole_ || value == std::round(value),
            "real_step: the start of an integer variable must be a whole number");
    for (const double each : given_.values_) {
      require(rounds_to(each, nearest<Element>(each)),
              "real_step: the state's elements cannot hold a value of a choice");
    }
    require(!is_choice() || rounds_to(value_at(place_of(value)), value),
            "real_step: the start of a choice must be one of its values");
  }

  coordinate given_;
  double least_ = 0, most_ = 0;  // Of the values.
  double low_ = 0, high_ = 0;    // Of the places.
  double scale_ = 0;
  double margin_ = 0;
  double precision_ = 0;
  bool is_whole_ = false;
  bool is_open_ = false;
};

using box = std::span<const axis>;

/// A place, or a loose coordinate, on each axis.
using point = std::vector<double>;

}  // namespace anneal::detail::reals

#pragma once

#include <anneal/detail/base/config.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/move/coordinate.hpp>
#include <anneal/move/detail/reals/axis_walk.hpp>
#include <anneal/move/detail/reals/energy_gauge.hpp>
#include <anneal/move/detail/reals/portfolio.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal {

/// Moves a vector of numbers, each within its bounds. Its proposals come from several methods,
/// which share the steps by what they gain: a walk from the chain's state, a quasi-Newton descent,
/// a scan of each axis, and CMA-ES with restarts. They learn from every outcome, accepted or not,
/// so there is no detailed balance. docs/reals.md has the details.
///
/// Its first step throws `std::invalid_argument` if the start has another size, or a value that its
/// variable may not take.
class real_step {
 public:
  /// Stands for one proposal, so that its outcome can be told later.
  class draw {
   public:
    void serialize(auto& archive) { archive(turn_, hash_); }

   private:
    friend real_step;

    detail::reals::turn turn_;
    std::uint64_t hash_ = 0;
  };

  /// Takes the values that each element may have. Throws `std::invalid_argument` if there are none.
  explicit real_step(const std::vector<coordinate>& variables)
      : axes_(variables.begin(), variables.end()), searches_{variables.size()} {
    detail::require(!variables.empty(), "real_step needs at least one variable");
  }
  real_step(std::initializer_list<coordinate> variables) : real_step(std::vector(variables)) {}

  /// Each coordinate is a `coordinate::real` between its bounds.
  real_step(const std::vector<double>& lower, const std::vector<double>& upper)
      : real_step(reals_between(lower, upper)) {}

  /// The same bounds for every coordinate.
  real_step(std::size_t dimensions, double lower, double upper)
      : real_step(std::vector<double>(dimensions, lower), std::vector<double>(dimensions, upper)) {}

  template <std::ranges::random_access_range Vector>
  void operator()(Vector& x, random_engine auto& rng) {
    using element = std::ranges::range_value_t<Vector>;
    detail::require(std::size(x) == axes_.size(), "real_step has bounds for another dimension");
    if (places_.empty())
      begin<std::conditional_t<std::is_arithmetic_v<element>, element, double>>(x);
    const auto read = [&](std::size_t i) { return axes_[i].place_of(value(x, i)); };
    const auto write = [&](std::size_t i, double place) {
      x[i] = static_cast<element>(axes_[i].value_at(place));
    };

    gauge_.look(hash_of(x));
    if (std::exchange(has_new_best_, false) && searches_.is_used()) searches_.set_best(read);
    last_.turn_ = searches_.ask(axes_, lowest_, places_, rng);
    if (last_.turn_.by == detail::reals::method::walk) {
      last_.turn_.trial = walk_.ask(axes_, is_at_best_, read, write, rng);
    } else {
      for (std::size_t i = 0; i < axes_.size(); ++i) write(i, places_[i]);
    }
    last_.hash_ = hash_of(x);
  }

  /// Takes the outcome of the latest proposal, or of the one last given to `recall`.
  void observe(const outcome& last) {
    if (places_.empty()) return;
    if (searches_.is_resting()) gauge_.forget();
    const auto [trial, chain, is_disturbed] = gauge_.read(last, last_.hash_);
    if (last_.turn_.by == detail::reals::method::walk) walk_.tell(last_.turn_.trial, last);
    searches_.tell(last_.turn_, trial);
    if (is_disturbed) searches_.disturb();

    // Until a state is feasible, or after a disturbance, the chain's is the best that is known.
    const bool is_lower = chain < lowest_ || is_disturbed || !detail::is_finite(lowest_);
    if (last.accepted && lowest_ - chain > rounding * std::abs(chain))
      searches_.credit(last_.turn_.by);
    if (is_lower) lowest_ = chain;
    is_at_best_ = chain == lowest_;
    has_new_best_ = is_at_best_ && (has_new_best_ || is_lower || last.accepted);
  }

  /// Any number of proposals may await their outcomes. Keep this after each, and `recall` it just
  /// before that proposal's `observe`.
  [[nodiscard]] draw last_draw() const { return last_; }
  void recall(const draw& earlier) { last_ = earlier; }

  void begin_stage(const progress& now) { searches_.begin_stage(now); }

  void state_replaced(const auto& x) {
    if (places_.empty()) return;
    walk_.arrive(axes_.size(), [&](std::size_t i) { return axes_[i].place_of(value(x, i)); });
    gauge_.forget();
    is_at_best_ = has_new_best_ = false;
  }

  void serialize(auto& archive) {
    if (archive.migrate(*this)) return;
    for (detail::reals::axis& each : axes_) archive(each);
    archive(walk_, searches_, gauge_, places_, last_, lowest_, is_at_best_, has_new_best_);
  }

 private:
  friend struct detail::old_format<real_step>;

  /// A gain of less than this part of the energy earns a method nothing.
  static constexpr double rounding = 1e-13;

  static std::vector<coordinate> reals_between(const std::vector<double>& lower,
                                               const std::vector<double>& upper) {
    detail::require(!lower.empty() && lower.size() == upper.size(),
                    "real_step needs as many lower as upper bounds, and at least one");
    std::vector<coordinate> variables;
    for (std::size_t i = 0; i < lower.size(); ++i)
      variables.push_back(coordinate::real(lower[i], upper[i]));
    return variables;
  }

  /// Under a sum, a read through a view that is not const would count as a write.
  static double value(const auto& x, std::size_t i) { return static_cast<double>(x[i]); }

  template <class Element>
  ANNEAL_DETAIL_COLD void begin(const auto& x) {
    for (std::size_t i = 0; i < axes_.size(); ++i) axes_[i].begin<Element>(value(x, i));
    places_.resize(axes_.size());
    state_replaced(x);
  }

  /// It is left out while only the walk moves, whose steps do not visit every coordinate.
  std::uint64_t hash_of(const auto& x) const {
    std::uint64_t hash = 0;
    for (std::size_t i = searches_.is_resting() ? 0 : axes_.size(); i > 0; --i)
      hash = std::rotl(hash, 7) + std::bit_cast<std::uint64_t>(value(x, i - 1));
    return hash;
  }

  std::vector<detail::reals::axis> axes_;
  detail::reals::axis_walk walk_;
  detail::reals::portfolio searches_;
  detail::reals::energy_gauge gauge_;
  detail::reals::point places_;  // Of a search's trial. Empty until the first step.
  draw last_;
  double lowest_ = detail::infinity;
  bool is_at_best_ = false;
  bool has_new_best_ = false;  // The searches have yet to see it.
};

}  // namespace anneal

#pragma once

#include <anneal/move/detail/reals/axis_scan.hpp>
#include <anneal/move/detail/reals/evolution.hpp>
#include <anneal/move/detail/reals/quasi_newton.hpp>
#include <anneal/move/detail/reals/step_shares.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

namespace anneal::detail::reals {

/// Which method made a trial, and that method's own name for it.
struct turn {
  method by = method::walk;
  ticket trial;

  void serialize(auto& archive) { archive(by, trial); }
};

/// The searches, which keep their own place and not the chain's. It says whose turn each step is,
/// and starts a search again when it has ended. Its constants were chosen on BBOB and bench/suite.
class portfolio {
 public:
  explicit portfolio(std::size_t dimensions) : size_{dimensions}, shares_{dimensions} {}

  [[nodiscard]] bool is_used() const { return size_ <= most_to_search; }
  /// Whether the walk has the chain to itself.
  [[nodiscard]] bool is_resting() const { return !is_used() || is_annealing_; }

  void begin_stage(const progress& now) {
    // In a mix, only some of the steps to come are this move's.
    const double own = steps_ > 0 ? std::fmin(1, steps_ / static_cast<double>(now.steps)) : 1;
    steps_left_ = own * now.budget_steps * (1 - now.fraction);
    const bool anneals = size_ > most_without_annealing && now.fraction < annealing_share &&
                         is_finite(now.budget_steps) &&
                         own * now.budget_steps >= sweeps_to_anneal * static_cast<double>(size_);
    if (std::exchange(is_annealing_, anneals) && !anneals) {
      descent_.stop();
      is_polished_ = false;
      shares_.hurry_descent();
    }
  }

  /// Takes the places of the lowest state that the chain has been in.
  void set_best(auto read) {
    best_.resize(size_);
    for (std::size_t i = 0; i < size_; ++i) best_[i] = read(i);
  }

  /// Writes the places of a search's trial, unless it is the walk's turn. `lowest` is the energy of
  /// the best state.
  turn ask(box axes, double lowest, point& places, random_engine auto& rng) {
    ++steps_, --steps_left_;
    if (is_resting() || best_.empty()) return {};
    for (step_shares::method_set passed;;) {
      const method next = shares_.next(passed);
      if (!is_running(next)) start(next, axes, rng);
      if (!is_running(next)) {
        shares_.put_off(next);
      } else if (const auto trial = ask(next, axes, lowest, places, rng)) {
        if (next == method::scan && scan_.is_first_run()) shares_.credit(next);
        shares_.charge(next);
        return {next, *trial};
      }
      passed.set(static_cast<std::size_t>(next));
    }
  }

  void tell(const turn& made, double energy) {
    if (made.by == method::descent) descent_.tell(made.trial, energy);
    if (made.by == method::scan) scan_.tell(made.trial, energy);
    if (made.by == method::local) local_.tell(made.trial, energy);
    if (made.by == method::global) global_.tell(made.trial, energy);
  }

  /// A method has found a new best.
  void credit(method by) {
    shares_.credit(by);
    is_polished_ = by == method::descent;
    if (by != method::scan) is_scanned_ = false;
  }

  /// Something else has changed the energy of the same vector.
  void disturb() { shares_.disturb(); }

  void serialize(auto& archive) {
    archive(best_, shares_, descent_, scan_, local_, global_, global_size_, steps_, steps_left_,
            is_polished_, is_scanned_, is_annealing_);
  }

 private:
  /// A descent keeps a square matrix, and a scan up to 200 energies for each axis.
  static constexpr std::size_t most_to_search = 1000;
  /// A step of evolution costs the square of the dimension, and it takes as many steps to learn.
  static constexpr std::size_t most_to_evolve = 100;
  /// In more dimensions annealing rivals evolution, but only if no search pulls the chain away.
  static constexpr std::size_t most_without_annealing = 40;
  /// The walk then has this first part of the budget, in which the default schedule cools.
  static constexpr double annealing_share = 0.65;
  /// A budget of fewer sweeps is too short for that.
  static constexpr double sweeps_to_anneal = 200;
  /// The first standard deviation of a global run, and the largest of a local one, in scales.
  static constexpr double global_spread = 0.2, local_spread = 0.1;
  /// A larger generation sees no further through the ripples, and only takes memory.
  static constexpr double largest_generation = 2000;

  [[nodiscard]] bool is_running(method which) const {
    switch (which) {
      case method::descent: return descent_.is_running();
      case method::scan: return scan_.is_running();
      case method::local: return local_.is_running();
      case method::global: return global_.is_running();
      default: return true;
    }
  }

  std::optional<ticket> ask(method which, box axes, double lowest, point& places,
                            random_engine auto& rng) {
    switch (which) {
      case method::descent: return descent_.ask(axes, lowest, places);
      case method::scan: return scan_.ask(axes, places);
      case method::local: return local_.ask(axes, lowest, places, rng);
      case method::global: return global_.ask(axes, lowest, places, rng);
      default: return ticket{};
    }
  }

  /// No search starts twice from the same point in the same way.
  void start(method which, box axes, random_engine auto& rng) {
    const auto up_to = [&](double most, double ratio) {
      return most / std::pow(ratio, uniform_real(rng));
    };
    if (which == method::descent) {
      const bool has_nothing_to_polish = std::exchange(is_polished_, true);
      if (has_nothing_to_polish) shares_.discredit(which);
      descent_.start(axes, has_nothing_to_polish ? kicked(axes, up_to(1, 10), rng) : best_);
    } else if (which == method::scan) {
      shares_.discredit(which);
      if (is_scanned_ || (scan_.has_run() && shares_.is_gaining(method::descent))) return;
      is_scanned_ = true;
      scan_.start(axes, best_);
    } else if (size_ > most_to_evolve) {
      return;
    } else if (which == method::local) {
      local_.start(axes, best_, up_to(local_spread, 30), /*is_local=*/true,
                   evolution::usual_size(size_));
    } else {
      const point centre = global_size_ == 0 ? best_ : kicked(axes, 1, rng);
      global_.start(axes, centre, global_spread, /*is_local=*/false, next_global_size());
    }
  }

  /// Generations double from run to run (Auger and Hansen, 2005), as long as a run can still end
  /// within the budget.
  std::size_t next_global_size() {
    const auto usual = static_cast<double>(evolution::usual_size(size_));
    const double generations_in_a_run = 100 + 22 * static_cast<double>(size_);
    const double most = std::fmin(steps_left_ / generations_in_a_run, largest_generation);
    global_size_ =
        std::fmax(usual, std::fmin(global_size_ == 0 ? 4 * usual : 2 * global_size_, most));
    return static_cast<std::size_t>(global_size_);
  }

  /// A point within `reach` scales of the best.
  point kicked(box axes, double reach, random_engine auto& rng) const {
    point places = best_;
    for (std::size_t i = 0; i < size_; ++i) {
      const double by = reach * axes[i].scale() * (2 * uniform_real(rng) - 1);
      places[i] = axes[i].reflect(places[i] + by);
    }
    return places;
  }

  std::size_t size_;
  point best_;
  step_shares shares_;
  quasi_newton descent_;
  axis_scan scan_;
  evolution local_, global_;
  double global_size_ = 0;
  double steps_ = 0, steps_left_ = infinity;
  bool is_polished_ = false, is_scanned_ = false;  // Of the best point.
  bool is_annealing_ = false;
};

}  // namespace anneal::detail::reals

#pragma once

#include <anneal/move/detail/reals/axis.hpp>
#include <anneal/move/detail/reals/batch.hpp>
#include <anneal/move/detail/reals/linear.hpp>
#include <anneal/random.hpp>

#include <boost/random/normal_distribution.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::detail::reals {

/// The weights and learning rates of CMA-ES for one size of generation (Hansen, 2016).
struct evolution_rates {
  std::vector<double> weights;  // By rank. The positive ones add up to 1.
  double parents = 0;           // Their effective number.
  double step_path = 0, step_damping = 0, shape_path = 0, rank_one = 0, rank_many = 0;

  evolution_rates() = default;
  evolution_rates(std::size_t samples, double n) : weights(samples) {
    double good = 0, bad = 0, squares = 0;
    for (double rank = 1; double& weight : weights) {
      weight = std::log((static_cast<double>(samples) + 1) / 2 / rank++);
      (weight > 0 ? good : bad) += std::abs(weight);
      if (weight > 0) squares += weight * weight;
    }
    parents = good * good / squares;
    step_path = (parents + 2) / (n + parents + 5);
    step_damping = 1 + step_path + 2 * std::fmax(0, std::sqrt((parents - 1) / (n + 1)) - 1);
    shape_path = (4 + parents / n) / (n + 4 + 2 * parents / n);
    rank_one = 2 / ((n + 1.3) * (n + 1.3) + parents);
    rank_many =
        std::fmin(1 - rank_one, 2 * (parents - 1.75 + 1 / parents) / ((n + 2) * (n + 2) + parents));
    // The second bound keeps the bad half from turning the distribution inside out.
    const double against = std::fmin(1 + rank_one / rank_many, 1 / (n * rank_many));
    for (double& weight : weights) weight *= weight > 0 ? 1 / good : against / bad;
  }
};

/// An evolution strategy. It samples a normal distribution, which it moves and stretches towards
/// the better half of each generation and away from the worse. This is CMA-ES with the update
/// applied to a factor of the covariance, so that nothing is decomposed (Beyer and Sendhoff, 2017).
class evolution {
 public:
  static std::size_t usual_size(std::size_t dimensions) {
    return 4 + static_cast<std::size_t>(3 * std::log(static_cast<double>(dimensions)));
  }

  [[nodiscard]] bool is_running() const { return is_running_; }

  /// `spread` is the first standard deviation, as a share of each axis's scale or, if it
  /// `is_local`, of the scale at the centre.
  void start(box axes, const point& centre, double spread, bool is_local, std::size_t size) {
    const std::size_t n = axes.size();
    mean_.resize(n);
    factor_.reset(n);
    odds_.assign(n, {});
    for (std::size_t i = 0; i < n; ++i) {
      mean_[i] = axes[i].unfold(centre[i]);
      if (axes[i].is_choice()) {
        const double unsure = std::fmin(1, spread / even_odds_at);
        odds_[i].assign(axes[i].choices(), unsure / static_cast<double>(axes[i].choices()));
        odds_[i][axes[i].index_at(centre[i])] += 1 - unsure;
      } else if (!axes[i].is_fixed()) {
        factor_.append()[i] = spread * (is_local ? axes[i].scale_at(centre[i]) : axes[i].scale());
      }
    }
    step_path_.assign(factor_.size(), 0);
    shape_path_ = step_path_;
    size_ = size;
    age_ = flat_ = 0;
    window_ = last_window_ = {};
    is_running_ = true;
    check_spread(axes);
    open_generation();
  }

  /// Writes a trial's places. A run gives up once it cannot hope to get below `rival`.
  std::optional<ticket> ask(box axes, double rival, point& places, random_engine auto& rng) {
    if (trials_.has_enough()) next_generation(axes, rival);
    const auto trial = is_running_ ? trials_.issue() : std::nullopt;
    if (!trial) return trial;
    if (trial->index == normals_.size()) sample(axes, rng);
    const auto step = steps_[trial->index];
    for (std::size_t i = 0; i < axes.size(); ++i)
      places[i] = axes[i].is_choice() ? step[i] : axes[i].fold(mean_[i] + step[i]);
    return trial;
  }

  void tell(ticket trial, double energy) { trials_.record(trial, energy); }

  void serialize(auto& archive) {
    archive(is_running_, size_, age_, flat_, mean_, factor_, odds_, step_path_, shape_path_,
            trials_, normals_, steps_, window_, last_window_);
  }

 private:
  /// From this spread on, a run begins with all values of a choice equally likely.
  static constexpr double even_odds_at = 0.1;
  /// An integer's standard deviation is kept above this, so that it still tries its neighbours.
  static constexpr double integer_spread = 0.2;
  /// In scales. A wider distribution would mostly fold back onto itself.
  static constexpr double widest_spread = 0.4;
  /// A generation is flat if its better half differs by less than this part of the energy,
  static constexpr double flat_range = 1e-14;
  /// or if it lies so many times that difference above the rival.
  static constexpr double ranges_to_gain = 300;
  /// So many flat generations in a row end a run.
  static constexpr std::size_t flat_generations = 4;
  /// So does a window of at least so many generations that is no better than the one before.
  static constexpr std::size_t window_length = 30;

  /// The least energy and the sum of the medians, over some generations.
  struct window {
    double lowest = infinity;
    double level = 0;

    void serialize(auto& archive) { archive(lowest, level); }
  };

  void open_generation() {
    trials_.open(size_, 4 * size_);
    normals_.reset((std::max)(factor_.size(), std::size_t{1}));
    steps_.reset(mean_.size());
  }

  /// A choice has no step, so its entry holds the index that was drawn.
  void sample(box axes, random_engine auto& rng) {
    const auto normal = normals_.append().first(step_path_.size());
    for (double& z : normal) z = boost::random::normal_distribution<double>{}(rng);
    const auto step = steps_.append();
    factor_.times(normal, step);
    for (std::size_t i = 0; i < axes.size(); ++i) {
      if (!axes[i].is_choice()) continue;
      // Now and then it ignores the odds, so that no value is lost for good.
      std::size_t index = 0;
      if (uniform_index(rng, 4 * axes.size()) == 0) {
        index = uniform_index(rng, odds_[i].size());
      } else {
        for (double left = uniform_real(rng); index + 1 < odds_[i].size(); ++index)
          if ((left -= odds_[i][index]) < 0) break;
      }
      step[i] = static_cast<double>(index);
    }
  }

  void next_generation(box axes, double rival) {
    ranked_.clear();
    for (std::size_t k = 0; k < trials_.issued(); ++k)
      if (trials_.has(k)) ranked_.push_back(k);
    std::ranges::sort(ranked_, {}, [&](std::size_t k) { return std::pair{trials_[k], k}; });
    if (rates_.weights.size() != ranked_.size())
      rates_ = {ranked_.size(), std::fmax(1, static_cast<double>(factor_.size()))};
    ++age_;
    learn_choices(axes);
    if (factor_.size() > 0) learn_distribution(axes);
    check_spread(axes);
    check_progress(rival);
    open_generation();
  }

  void learn_choices(box axes) {
    // Slow enough that a choice is not settled by chance before the other variables suit it.
    const double rate = std::fmin(0.3, 0.2 * rates_.parents / static_cast<double>(axes.size() + 5));
    for (std::size_t i = 0; i < axes.size(); ++i) {
      if (!axes[i].is_choice()) continue;
      multiply(odds_[i], 1 - rate);
      for (std::size_t k = 0; k < ranked_.size() / 2; ++k)
        odds_[i][axes[i].index_at(steps_[ranked_[k]][i])] += rate * rates_.weights[k];
    }
  }

  void learn_distribution(box axes) {
    const auto n = static_cast<double>(factor_.size());
    const auto fade = [&](point& path, double rate) {
      multiply(path, 1 - rate);
      return std::sqrt(rate * (2 - rate) * rates_.parents);
    };
    const double into_step = fade(step_path_, rates_.step_path);
    double into_shape = fade(shape_path_, rates_.shape_path);
    // While the step is growing fast, the shape would stretch for the wrong reason.
    if (dot(step_path_, step_path_) > 2 * n + 4) into_shape = 0;
    const auto normal = [&](std::size_t k) { return normals_[ranked_[k]]; };
    for (std::size_t k = 0; k < ranked_.size() / 2; ++k) {
      add_scaled(mean_, rates_.weights[k], steps_[ranked_[k]]);
      add_scaled(step_path_, into_step * rates_.weights[k], normal(k));
      add_scaled(shape_path_, into_shape * rates_.weights[k], normal(k));
    }

    point along(axes.size());
    factor_.times(shape_path_, along);
    const double total = std::accumulate(rates_.weights.begin(), rates_.weights.end(), 0.0);
    const double kept = 1 - (rates_.rank_one + rates_.rank_many * total) / 2;
    const double expected = std::sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));
    const double excess = std::sqrt(dot(step_path_, step_path_)) / expected - 1;
    const double growth = std::exp(std::fmin(1, rates_.step_path / rates_.step_damping * excess));
    for (std::size_t j = 0; j < factor_.size(); ++j) multiply(factor_[j], growth * kept);
    factor_.add_outer(growth * rates_.rank_one / 2, along, shape_path_);
    for (std::size_t k = 0; k < ranked_.size(); ++k) {
      double weight = rates_.weights[k];
      if (weight < 0) weight *= n / dot(normal(k), normal(k));  // Or a long step could flatten it.
      factor_.add_outer(growth * rates_.rank_many / 2 * weight, steps_[ranked_[k]], normal(k));
    }
  }

  /// Keeps each axis's deviation within its limits, and ends the run when rounding hides them all.
  void check_spread(box axes) {
    bool can_move = false;
    for (std::size_t i = 0; i < axes.size(); ++i) {
      const axis& along = axes[i];
      if (along.is_fixed()) continue;
      can_move = can_move || along.is_discrete();
      if (along.is_choice()) {
        factor_.multiply_row(i, 0);  // The indices that were drawn are no steps.
        continue;
      }
      const double room = along.room(mean_[i]), grain = along.grain(mean_[i]);
      const double deviation = factor_.row_length(i, room);
      if (!is_finite(deviation) || deviation == 0) return stop();
      can_move = can_move || deviation > grain;
      const double least = along.is_discrete() ? integer_spread * grain : 0;
      const double wanted = std::fmin(std::fmax(deviation, least), widest_spread * room);
      if (wanted != deviation) factor_.multiply_row(i, wanted / deviation);
    }
    if (!can_move) stop();
  }

  /// Ends a run that has converged, is converging above its rival, or is going nowhere.
  void check_progress(double rival) {
    const double lowest = trials_[ranked_[0]], median = trials_[ranked_[ranked_.size() / 2]];
    const double range = median - lowest;
    const bool is_flat = !is_finite(lowest) || range <= flat_range * std::abs(lowest) ||
                         range * ranges_to_gain < lowest - rival;
    flat_ = is_flat ? flat_ + 1 : 0;
    if (flat_ == flat_generations) stop();

    window_.lowest = (std::min)(window_.lowest, lowest);
    window_.level += is_finite(median) ? median : lowest;
    if (age_ % (window_length + window_length * mean_.size() / size_) != 0) return;
    if (window_.lowest >= last_window_.lowest && !(window_.level < last_window_.level)) stop();
    last_window_ = std::exchange(window_, {});
  }

  void stop() { is_running_ = false; }

  bool is_running_ = false;
  std::size_t size_ = 0;                   // Of a generation, unless more answers come at once.
  std::size_t age_ = 0;                    // In generations.
  std::size_t flat_ = 0;                   // Generations in a row that had nothing left to gain.
  point mean_;                             // In loose coordinates.
  columns factor_;                         // Turns standard normal draws into a step.
  std::vector<std::vector<double>> odds_;  // Of each value of each choice.
  point step_path_, shape_path_;
  batch trials_;
  columns normals_, steps_;  // Of each trial.
  window window_, last_window_;
  evolution_rates rates_;            // Not saved: it follows from the sizes.
  std::vector<std::size_t> ranked_;  // Scratch.
};

}  // namespace anneal::detail::reals

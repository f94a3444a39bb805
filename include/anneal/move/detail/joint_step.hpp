#pragma once

#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

namespace anneal::detail {

/// Many acceptances in a row mean a step that is far too short, as after a reheating.
struct streak {
  int length = 0;

  /// The further factor by which the step should grow.
  double boost(bool accepted) {
    constexpr int by_chance = 6;
    length = accepted ? (std::min)(length + 1, by_chance) : 0;
    return length == by_chance ? 4 : 1;
  }

  void serialize(auto& archive) { archive(length); }
};

/// Steps in all coordinates at once, from a distribution that stretches the way that accepted steps
/// have lately gone. This is the (1+1)-CMA-ES of Igel, Suttorp and Hansen (2006), with the path
/// kept before the matrix is applied (Beyer and Sendhoff, 2017), so that nothing is ever inverted.
class joint_step {
 public:
  explicit joint_step(std::size_t dimensions) : drawn_(dimensions), path_(dimensions) { forget(); }

  /// Calls `shift(i, amount)` for each coordinate, in widths of the box.
  void draw(random_engine auto& rng, auto shift) {
    for (double& z : drawn_) z = std::numbers::sqrt3 * (2 * uniform_real(rng) - 1);
    for (std::size_t i = 0; i < size(); ++i) shift(i, length_ * row_times(i, drawn_));
  }

  /// The length is balanced when one step in five is taken.
  void learn(bool accepted) {
    const double damping = 1 + static_cast<double>(size()) / 4;
    length_ = accepted ? length_ * (1 + 0.8 / damping) : length_ / (1 + 0.2 / damping);
    length_ = std::clamp(length_ * streak_.boost(accepted), shortest, longest);
    // Where every step is taken the path is noise.
    if (accepted && length_ < longest && streak_.length < 4) stretch();
  }

  void serialize(auto& archive) { archive(matrix_, path_, length_, streak_); }

 private:
  static constexpr double first_length = 0.03;
  static constexpr double shortest = 1e-18;
  static constexpr double longest = 0.5;
  /// Beyond this the short axes would be lost in the rounding of the long ones.
  static constexpr double most_stretch = 1e6;

  [[nodiscard]] std::size_t size() const { return path_.size(); }

  [[nodiscard]] double row_times(std::size_t i, const std::vector<double>& v) const {
    double sum = 0;
    for (std::size_t j = 0; j < size(); ++j) sum += matrix_[i * size() + j] * v[j];
    return sum;
  }

  void stretch() {
    const auto n = static_cast<double>(size());
    // With a longer path or a faster rate the matrix can collapse onto one direction.
    const double fading = 4 / (n + 4);
    const double rate = 0.6 / (n * (n + 4));
    double squared = 0;
    for (std::size_t j = 0; j < size(); ++j) {
      path_[j] = (1 - fading) * path_[j] + std::sqrt(fading * (2 - fading)) * drawn_[j];
      squared += path_[j] * path_[j];
    }
    const double keeping_volume = 1 / (1 + rate * squared / n);
    double largest = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      const double along = rate * row_times(i, path_);
      for (std::size_t j = 0; j < size(); ++j) {
        double& entry = matrix_[i * size() + j];
        entry = (entry + along * path_[j]) * keeping_volume;
        largest = (std::max)(largest, std::abs(entry));
      }
    }
    if (largest > most_stretch || largest < 1 / most_stretch) forget();
  }

  void forget() {
    matrix_.assign(size() * size(), 0);
    for (std::size_t i = 0; i < size(); ++i) matrix_[i * size() + i] = 1;
  }

  std::vector<double> drawn_;
  std::vector<double> path_;
  std::vector<double> matrix_;
  double length_ = first_length;
  streak streak_;
};

}  // namespace anneal::detail

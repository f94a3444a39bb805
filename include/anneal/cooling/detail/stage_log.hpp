#pragma once

// What `automatic` notes as proposals go by.

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cmath>

namespace anneal::detail {

/// The accepted proposals of one stage. Refusals, which are most, cost nothing.
struct stage_log {
  double first_energy = 0;
  double energy = first_energy;
  double count = 1;
  double sum = 0;  // Of the energies less the first, which keeps their digits.
  double squares = 0;
  double climbed = 0;
  double falls = 0;

  void add(const outcome& last) {
    const double above = (energy = last.energy) - first_energy;
    count += 1;
    sum += above;
    squares += above * above;
    climbed += (std::max)(last.delta, 0.0);
    falls += last.delta < 0 ? 1 : 0;
  }

  [[nodiscard]] double mean() const { return first_energy + sum / count; }
  [[nodiscard]] double variance() const { return (squares - sum * sum / count) / count; }

  void serialize(auto& archive) {
    archive(first_energy, energy, count, sum, squares, climbed, falls);
  }
};

/// Some of the rises that have lately been offered, whether or not they were taken.
struct rise_sample {
  int wanted = 0;  // How many more to look at.
  double count = 0;
  double log_sum = 0;
  double norm = 0;
  double least = infinity;

  BOOST_NOINLINE void add(double delta) {
    if (!(delta > 0 && delta < infinity)) return;
    --wanted;
    count += 1;
    log_sum += std::log(delta);
    norm = std::hypot(norm, delta);
    least = (std::min)(least, delta);
  }

  /// Asks for more, and halves the weight of those seen so far if they are as many.
  void renew(int more) {
    wanted = more;
    if (count < more) return;
    count /= 2;
    log_sum /= 2;
    norm /= std::sqrt(2.0);
  }

  [[nodiscard]] double geometric_mean() const { return count > 0 ? std::exp(log_sum / count) : 0; }
  [[nodiscard]] double root_mean_square() const { return count > 0 ? norm / std::sqrt(count) : 0; }

  void serialize(auto& archive) { archive(wanted, count, log_sum, norm, least); }
};

}  // namespace anneal::detail

#pragma once

#include <anneal/detail/numeric/finite.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace anneal::detail::reals {

/// Names one trial of one batch.
struct ticket {
  std::uint32_t batch = 0;
  std::uint32_t index = 0;

  void serialize(auto& archive) { archive(batch, index); }
};

/// The trials that a search needs before its next decision. Their energies may come late, in any
/// order, or never.
class batch {
 public:
  /// It needs `least` trials, and can use up to `most` while it waits for them.
  void open(std::size_t least, std::size_t most) {
    ++number_;
    least_ = least, most_ = most;
    answers_.clear();
    answered_ = waited_ = 0;
  }

  /// The next trial to make, unless all are out. After a long wait it takes those for lost.
  std::optional<ticket> issue() {
    std::size_t index = answers_.size();
    if (index < most_) {
      answers_.emplace_back();
    } else {
      if (++waited_ <= patience) return std::nullopt;
      index = static_cast<std::size_t>(std::ranges::find(answers_, false, &answer::has_come) -
                                       answers_.begin());
      waited_ = 0;
    }
    return ticket{number_, static_cast<std::uint32_t>(index)};
  }

  /// Ignores the answers to earlier batches.
  void record(ticket trial, double energy) {
    if (trial.batch != number_ || trial.index >= issued() || has(trial.index)) return;
    answers_[trial.index] = {energy, true};
    ++answered_;
  }

  [[nodiscard]] std::size_t issued() const { return answers_.size(); }
  [[nodiscard]] bool has_enough() const { return answered_ >= least_; }
  [[nodiscard]] bool is_complete() const { return has_enough() && answered_ == issued(); }
  [[nodiscard]] bool has(std::size_t index) const { return answers_[index].has_come; }
  double operator[](std::size_t index) const { return answers_[index].energy; }

  void serialize(auto& archive) { archive(number_, least_, most_, answered_, waited_, answers_); }

 private:
  /// The draws that it lets pass before it asks for a missing answer again.
  static constexpr std::size_t patience = 64;

  struct answer {
    double energy = infinity;
    bool has_come = false;

    void serialize(auto& archive) { archive(energy, has_come); }
  };

  std::uint32_t number_ = 0;
  std::size_t least_ = 0, most_ = 0, answered_ = 0, waited_ = 0;
  std::vector<answer> answers_;
};

}  // namespace anneal::detail::reals

// A small school's week. A teacher who is in two classes at once costs 1000, far more than the soft
// costs: periods that a teacher dislikes, and a class that has one teacher twice in a day.

#include "suite.hpp"

namespace suite::small_school {

constexpr std::size_t classes = 6, teachers = 7, periods_a_day = 4, periods = 5 * periods_a_day;
constexpr int per_clash = 1000;
constexpr int best_known = 256;  // From runs of 5e7 steps.

/// The teacher of each class in each period.
using week = std::array<std::array<std::size_t, periods>, classes>;

week any_week(anneal::default_engine& rng) {
  week w{};
  for (std::size_t c = 0; c < classes; ++c) {
    const auto order = permutations(periods)(rng);
    for (std::size_t t = 0; t < periods; ++t)
      w[c][t] = (c + static_cast<std::size_t>(order[t])) % teachers;
  }
  return w;
}

/// Swaps two lessons of a class. It is also the energy.
class swap_lessons {
 public:
  struct record {
    std::size_t of_class, first, second;
    int delta;
  };

  swap_lessons() {
    anneal::default_engine rng{1};
    for (auto& row : dislike_) {
      for (int& cost : row) cost = anneal::uniform_index(rng, 6);
    }
  }

  int operator()(const week& w) const {
    int total = 0;
    for (std::size_t c = 0; c < classes; ++c) {
      for (std::size_t t = 0; t < periods; ++t) total += cost(w, c, t) + dislike_[w[c][t]][t];
    }
    return total / 2;
  }

  record change(week& w, auto& rng) const {
    record made{anneal::uniform_index(rng, classes), anneal::uniform_index(rng, periods),
                anneal::uniform_index(rng, periods), 0};
    const auto of_both = [&] {
      return cost(w, made.of_class, made.first) + cost(w, made.of_class, made.second);
    };
    const int before = of_both();
    undo(w, made);
    made.delta = of_both() - before;
    return made;
  }

  static void undo(week& w, const record& made) {
    std::swap(w[made.of_class][made.first], w[made.of_class][made.second]);
  }

 private:
  /// Of one lesson, and of every pair that it is in.
  [[nodiscard]] int cost(const week& w, std::size_t c, std::size_t t) const {
    const std::size_t teacher = w[c][t], morning = t - t % periods_a_day;
    int clashes = -1, repeats = -1;
    for (const auto& other : w) clashes += int{other[t] == teacher};
    for (std::size_t k = 0; k < periods_a_day; ++k) repeats += int{w[c][morning + k] == teacher};
    return per_clash * clashes + 3 * repeats + dislike_[teacher][t];
  }

  std::array<std::array<int, periods>, teachers> dislike_{};
};

}  // namespace suite::small_school

suite::cases suite::lessons() {
  using namespace small_school;
  const swap_lessons move;
  cases all;
  for (const std::int64_t steps : {100'000, 2'000'000}) {
    all.push_back(make_case("6 classes", steps, {best_known, 1}, {10, {6, 15, 40, 100}}, any_week,
                            move, move));
  }
  return all;
}

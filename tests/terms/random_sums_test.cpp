#include <anneal/terms.hpp>

#include "support/check.hpp"

namespace random_sums_test {

using namespace anneal;
using digits = std::vector<std::size_t>;

/// Follows pointers through the state, so that what it reads, and how much, depends on the values.
struct recipe {
  std::size_t first, stride, longest;
  int factor;
  bool may_forbid;

  [[nodiscard]] int value(const auto& x) const {
    std::size_t at = first, seen = 0;
    for (std::size_t hops = 0; hops < longest && seen % 5 != 4; ++hops) {
      seen += x[at];
      at = (at + 1 + stride * x[at]) % x.size();
    }
    return may_forbid && seen % 7 == 3 ? infeasible<int> : factor * static_cast<int>(seen % 11);
  }
};

struct problem {
  static constexpr std::size_t groups = 4;
  digits start;
  std::vector<recipe> recipes;

  explicit problem(default_engine& rng) : start(1 + uniform_index(rng, 30U)) {
    for (std::size_t& digit : start) digit = uniform_index(rng, 10U);
    for (int k = uniform_index(rng, 40); k > 0; --k) {
      recipes.push_back({uniform_index(rng, start.size()), uniform_index(rng, 3U),
                         uniform_index(rng, 6U), uniform_index(rng, 9) - 3,
                         uniform_index(rng, 25) == 0});
    }
  }

  static std::pair<std::size_t, int> item(const auto& x, std::size_t i) {
    return {x[i] % groups, static_cast<int>(x[x[i] % x.size()])};
  }
  static int crowding(std::size_t group, int load) {
    return std::abs(load - 9 * static_cast<int>(group));
  }

  /// Each value and amount is multiplied by `unit`.
  [[nodiscard]] auto as_sum(auto unit) const {
    using number = decltype(unit);
    const auto term = [=, this](const auto& x, std::size_t k) {
      const int value = recipes[k].value(x);
      return value == infeasible<int> ? infeasible<number> : unit * static_cast<number>(value);
    };
    const auto member = [=](const auto& x, std::size_t i) {
      return std::pair{item(x, i).first, unit * static_cast<number>(item(x, i).second)};
    };
    const auto cost = [=](std::size_t group, number load) {
      return std::abs(load - unit * static_cast<number>(9 * group));
    };
    const auto by_iterators = [](const auto& x, std::size_t) {
      return std::find(x.begin(), x.end(), 0U) - x.begin();
    };
    return sum_over(recipes.size(), term) +
           3 * sum_over_groups(start.size(), groups, member, cost) +
           sum_over(1, by_iterators) * unit +
           [=](const digits& x) { return unit * static_cast<number>(x.back()); };
  }

  /// The same with a unit of 1, written without the library.
  std::int64_t operator()(const digits& x) const {
    std::int64_t total = std::ranges::find(x, 0U) - x.begin() + static_cast<int>(x.back());
    for (const recipe& each : recipes) {
      if (each.value(x) == infeasible<int>) return infeasible<std::int64_t>;
      total += each.value(x);
    }
    std::array<int, groups> loads{};
    for (std::size_t i = 0; i < x.size(); ++i) loads[item(x, i).first] += item(x, i).second;
    for (std::size_t group = 0; group < groups; ++group)
      total += std::int64_t{3} * crowding(group, loads[group]);
    return total;
  }
};

/// Writes in each of the ways that a view allows.
const auto scramble = [](auto& x, default_engine& rng) {
  const auto place = [&] { return uniform_index(rng, x.size()); };
  const std::size_t i = place(), j = place();
  const auto from = x.begin() + static_cast<std::ptrdiff_t>(std::min(i, j));
  const auto to = x.begin() + static_cast<std::ptrdiff_t>(std::max(i, j));
  const auto shift_all = [](digits& whole) { std::ranges::rotate(whole, whole.begin() + 1); };
  switch (uniform_index(rng, 9)) {
    case 0: return std::swap(x[i], x[j]);
    case 1: return void(std::rotate(from, from + (to - from) / 2, to));
    case 2: return std::sort(from, to);
    case 3: return void(std::ranges::reverse(from, to));
    case 4: return shift_all(x);
    case 5: return void(x.front() = std::as_const(x).at(i));
    case 6: return;
    default: x[i] = uniform_index(rng, 10U);
  }
};

/// Takes two proposals in three, and writes down every outcome.
struct diary {
  std::vector<outcome>* outcomes;

  static bool accept(double /*delta*/, double /*temperature*/, default_engine& rng) {
    return uniform_index(rng, 3) > 0;
  }
  void observe(const outcome& last) const { outcomes->push_back(last); }
};

TEST_CASE("with random terms and mutations, every delta is the change in the full evaluation") {
  default_engine rng{3};
  for (int trial = 0; trial < 150; ++trial) {
    CAPTURE(trial);
    const problem given{rng};
    const auto run = [&](const auto& energy, std::vector<outcome>& outcomes) {
      return annealer{scramble, diary{&outcomes}, restart_from_best{geometric{1, 1}, 150}}.run(
          given.start, energy, {.steps = 600, .seed = static_cast<std::uint64_t>(trial)});
    };
    std::vector<outcome> expected, whole, real;
    const auto plain = run(given, expected);
    const auto summed = run(given.as_sum(1), whole);
    CHECK(summed.best == plain.best);
    CHECK(summed.energy == plain.energy);
    CHECK(summed.warnings.empty());
    CHECK(std::ranges::equal(whole, expected, [](const outcome& a, const outcome& b) {
      return a.delta == b.delta && a.energy == b.energy && a.accepted == b.accepted;
    }));

    // Real sums round, which could make another of two equal states the best to go back to.
    annealer{scramble, diary{&real}, geometric{1, 1}}.run(
        given.start, given.as_sum(0.1), {.steps = 150, .seed = static_cast<std::uint64_t>(trial)});
    const auto is_tenth = [](double a, double b) { return a == b || std::abs(10 * a - b) < 1e-9; };
    CHECK(std::ranges::equal(real, std::span{expected}.first(150),
                             [&](const outcome& a, const outcome& b) {
                               return is_tenth(a.delta, b.delta) && is_tenth(a.energy, b.energy);
                             }));
  }
}

}  // namespace random_sums_test

#include <anneal/report.hpp>
#include <anneal/study.hpp>
#include <anneal/terms.hpp>

#include <deque>
#include <set>
#include <sstream>

#include "support/check.hpp"

namespace sum_test {

using namespace anneal;
using namespace support;
using colours = std::vector<int>;

/// Neighbours on a ring that have one colour. `calls` counts the terms evaluated.
auto ring_clashes(std::size_t size, std::int64_t& calls) {
  return sum_over(size, [&calls, size](const auto& x, std::size_t k) {
    ++calls;
    return x[k] == x[(k + 1) % size];
  });
}

/// What the three colours are used beyond `room` times each.
auto overuse(std::size_t size, int room) {
  return sum_over_groups(
      size, 3, [](const auto& x, std::size_t i) { return std::pair{x[i], 1}; },
      [room](std::size_t, int used) { return std::max(0, used - room); });
}

TEST_CASE("a sum is a plain function, and its breakdown shows which terms cost most") {
  std::int64_t calls = 0;
  const auto values = sum_over(5, [](const auto& x, std::size_t i) { return x[i]; });
  const auto all = (ring_clashes(5, calls) + 10 * overuse(5, 1)).named("rules") + values * 0.5;
  const colours x{2, 2, 2, 1, 1};
  static_assert(std::same_as<decltype(values(x)), std::int64_t>);
  CHECK(all(x) == 3 + 10 * (2 + 1) + 0.5 * 8);

  const auto parts = breakdown(all, x, 1);
  REQUIRE(parts.size() == 3);
  CHECK(std::tuple{parts[1].name, parts[1].total, parts[1].nonzero} == std::tuple{"rules", 30, 2U});
  REQUIRE(parts[1].costliest.size() == 1);
  CHECK(std::pair{parts[1].costliest[0].index, parts[1].costliest[0].cost} ==
        std::pair{std::size_t{2}, 20.0});
  CHECK(parts[2].name == "part 3");
  CHECK((values - overuse(5, 1))(x) == 8 - 3);
  CHECK(values(colours(5, 2'000'000'000)) == 10'000'000'000);
  CHECK((-2 * values)(colours{0, infeasible<int>, 0, 0, 0}) == infeasible<std::int64_t>);
}

/// Counts how often any of its kind is copied or compared.
struct counted {
  static inline std::int64_t uses = 0;
  int value = 0;

  counted(int given = 0) : value{given} {}
  counted(const counted& other) : value{other.value} { ++uses; }
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it only counts
  counted& operator=(const counted& other) { return ++uses, value = other.value, *this; }
  bool operator==(const counted& other) const { return ++uses, value == other.value; }
};

TEST_CASE("the work of a step does not grow with the state, though most steps find a new best") {
  for (const std::size_t size : {100U, 100'000U}) {
    std::int64_t calls = 0;
    std::vector<std::int64_t> work;
    const auto recolour = [](auto& x, auto& rng) {
      const std::size_t i = uniform_index(rng, x.size());
      x[i].value = uniform_index(rng, 3);
    };
    const auto found = annealer{recolour, geometric{0.5, 0.1}}.run(
        std::vector<counted>(size), ring_clashes(size, calls), {.steps = 20'000},
        on_stage{[&](const progress&) { work.push_back(calls + counted::uses); }});
    CHECK(found.energy < static_cast<std::int64_t>(size) * 9 / 10);
    CHECK(work.back() - work.front() < 15 * 20'000);
  }
}

TEST_CASE("a real sum does not drift, and comes back to exactly 0 even after huge terms") {
  for (const double largest : {1e9, 1e100}) {
    const std::vector<double> sizes{0.1, 0.7, 1e-3, 3e5, 0.3, largest};
    const auto held = sum_over_groups(
        sizes.size(), 2, [&](const auto& x, std::size_t i) { return std::pair{x[i], sizes[i]}; },
        [](std::size_t group, double load) { return group == 1 ? load : 0; });
    std::set<double> seen;
    const auto found = annealer{change_value{0, 1}, geometric{1e200, 1e200}}.run(
        std::vector<bool>(sizes.size(), true), held, {.steps = 101'000},
        on_stage{[&](const progress& now) { seen.insert(now.energy); }});
    CHECK(found.energy == 0);
    CHECK(*seen.begin() == 0);
    CHECK(*++seen.begin() == doctest::Approx(1e-3).scale(0));
    if (largest == 1e9) CHECK(seen.size() <= 64);  // One energy for each state.
  }
}

TEST_CASE("elements may be containers, of things without ==, and amounts may be arrays") {
  struct parcel {
    int weight, volume;
  };
  using van = std::vector<parcel>;
  const auto excess = sum_over_groups(
      3, 3,
      [](const auto& x, std::size_t v) {
        std::array<int, 2> load{};
        for (const parcel& p : x[v]) load[0] += p.weight, load[1] += p.volume;
        return std::pair{v, load};
      },
      [](std::size_t, const std::array<int, 2>& load) {
        return std::max({0, load[0] - 6, load[1] - 6});
      });
  const auto pass_on = [](auto& x, auto& rng) {
    van& from = x[uniform_index(rng, 3U)];
    van& to = x[uniform_index(rng, 3U)];
    if (from.empty()) return;
    const parcel moved = from.back();
    from.pop_back();
    to.insert(to.begin(), moved);
  };
  const std::deque<van> start{{{5, 1}, {1, 5}, {4, 2}, {2, 4}, {3, 3}, {3, 3}}, {}, {}};
  const auto found = minimize(start, excess, pass_on, {.steps = 3000, .check = true});
  CHECK(found.energy == 0);
  for (const van& each : found.best) CHECK(each.size() == 2);
}

TEST_CASE("likely mistakes with sums get a sentence") {
  std::int64_t calls = 0;
  using any_move = std::function<void(colours&, default_engine&)>;
  const auto run = [](const auto& energy, const any_move& move) {
    return minimize(colours(9), energy, move, {.steps = 99, .check = true});
  };
  CHECK_ERROR(std::invalid_argument, "item 4 is in group -1, but there are 3 groups",
              run(overuse(9, 3), [](colours& x, auto&) { x[4] = -1; }));
  CHECK_ERROR(std::invalid_argument, "must not resize",
              run(overuse(9, 3), [](colours& x, auto&) { x.push_back(0); }));
  const auto sneaky = sum_over(1, [](const auto& x, std::size_t) { return (&x[0])[1]; });
  CHECK_ERROR(move_error, "besides the x[i] that it reads",
              run(sneaky, [](colours& x, auto&) { --x[1]; }));
  CHECK_ERROR(std::invalid_argument, "must not be negative", sum_over(-1, sneaky));
  CHECK_ERROR(std::invalid_argument, "finite", std::nan("") * ring_clashes(9, calls));
}

TEST_CASE("without a check such a term gets a warning, which the report shows") {
  const auto sneaky = sum_over(1, [](const auto& x, std::size_t) { return (&x[0])[1]; });
  trace run;
  const auto found =
      minimize(colours(2), sneaky, [](auto& x, auto&) { --x[1]; }, {.steps = 9}, run);
  std::ostringstream page;
  write_report(page, run);
  check_contains(page.str(), found.warnings.at(0).substr(0, 30));
}

TEST_CASE("a trace follows the parts of a sum, and the report shows them") {
  std::int64_t calls = 0;
  const constrained problem{ring_clashes(30, calls).named("clashes"),
                            constraint{"overuse", overuse(30, 10)}};
  trace run;
  const auto found = minimize(colours(30), problem, change_value{0, 2}, {.steps = 40'000}, run);
  CHECK(std::pair{found.energy, found.feasible} == std::pair{std::int64_t{0}, true});
  const auto parts = run.parts();
  REQUIRE(parts.size() == 2);
  CHECK(parts[1].name == "overuse");
  for (const part_record& part : parts) {
    CHECK(part.history.size() <= 400);
    CHECK(part.history.back().steps == 40'000);
    CHECK(std::ranges::max(part.history, {}, &part_record::sample::total).total > 0);
    CHECK(part.seconds > 0);
  }
  CHECK(parts[0].history.back().total + parts[1].history.back().total == 0);
  std::ostringstream page;
  write_report(page, run);
  check_contains(page.str(), "Parts of the sum");
  check_contains(page.str(), "clashes");
}

TEST_CASE("a study takes a sum as its energy") {
  const std::vector cases{study::instance{"ring", colours(30), 0, overuse(30, 10)}};
  const auto jobs = study::combine(cases, study::list{study::named{"change", change_value{0, 2}}});
  CHECK(study::run(jobs, {.steps = 5000}, 1).at(0).energy == 0);
}

}  // namespace sum_test

#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/report/trace.hpp>
#include <anneal/stepwise.hpp>

#include <sstream>

#include "support/cargo.hpp"
#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"

namespace property_test {

using namespace anneal;
using namespace support;

// Crosses every option with every other. Those that are types are crossed in pairs, since each
// combination must be compiled; the rest are drawn at random.

enum class style : std::uint8_t { mutation, journalled, mixed, neighbourhoods };
enum feature : std::uint8_t {
  plain = 0,
  score = 1,
  constraints = 2,
  top = 4,
  sums = 8,
  derived_cooling = 16,
  stepped = 32,  // A run without a driver is cut up, saved and loaded.
  late = 64,     // Its driver is `workers`, with a cache or with noise declared.
  noise = 128
};

/// The options of one run that are not types.
struct scenario {
  cargo start;
  options limits;
  int driver;  // None, independent, tempering or population.
  int chains;
  std::array<double, 3> weights{};  // Of the moves in a mix.
  bool is_resumed = false;

  explicit scenario(default_engine& rng)
      : start{random_cargo(rng)},
        limits{.steps = uniform_index(rng, std::int64_t{1} << uniform_index(rng, 12)),
               .seed = rng()},
        driver{uniform_index(rng, 4)},
        chains{1 + uniform_index(rng, 5)} {
    if (uniform_index(rng, 4) == 0) limits.stall = 1 + uniform_index(rng, 200);
    limits.check = uniform_index(rng, 4) == 0;
    for (int i = 0; i < 2; ++i) weights[uniform_index(rng, 3U)] = 1;
  }
};

/// What a run gave, in the same terms whatever its types. Lower ranks are better.
struct account {
  cargo best;
  std::vector<cargo> top;
  anneal::counts counts;
  stop_reason reason;
  seconds elapsed;

  friend bool operator==(const account& a, const account& b) {
    return a.best == b.best && a.top == b.top && a.counts == b.counts && a.reason == b.reason;
  }
};

struct crossing {
  bool has_constraints;
  bool has_deltas;
  std::function<double(const cargo&)> target_near;
  std::function<account(const scenario&, int threads, const checkpoint&, const stage_hook&, trace&)>
      run;
  bool has_workers;  // These save after each evaluation, and end those under way at a deadline.

  [[nodiscard]] std::pair<int, int> rank(const cargo& load) const {
    return {has_constraints ? load.overweight() : 0, -load.price()};
  }

  /// Holds a run against the plain facts.
  account checked_run(scenario given, int threads, const std::string& path,
                      const stage_hook& hook = never_stop) const {
    given.is_resumed = std::filesystem::exists(path);
    trace record;
    const account found = run(given, threads, {.path = path}, hook, record);
    CHECK(!found.best.is_forbidden());
    CHECK(rank(found.best) <= rank(given.start));
    CHECK(std::ranges::is_sorted(found.top, {}, [&](const cargo& load) { return rank(load); }));
    CHECK((found.top.empty() || found.top[0] == found.best));
    for (const cargo& load : found.top) CHECK(std::ranges::count(found.top, load) == 1);
    CHECK(record.warnings().empty());
    for (const trace_point& point : record.points()) CHECK(std::isfinite(point.energy));
    return found;
  }

  void check_resumes_exactly(const scenario& given, default_engine& rng) const {
    const scratch dir;
    const account unbroken = checked_run(given, 1, dir / "unbroken");
    if (given.driver == 0) return;
    for (int fits = 0; fits < 3; ++fits) {
      const std::int64_t at = uniform_index(rng, *given.limits.steps + 1);
      checked_run(given, 2, dir / "broken", stop_after(at / 2));
      error_of<std::domain_error>([&] {
        checked_run(given, 1, dir / "broken", each_stage([&](const progress& now) {
                      if (now.steps >= at) throw std::domain_error("the user's own");
                    }));
      });
    }
    CHECK(checked_run(given, 2, dir / "broken") == unbroken);
  }

  void check_meets_deadline(scenario given) const {
    const scratch dir;
    std::atomic<int>& evaluations = given.start.items->evaluations;
    evaluations = 0;
    given.limits.steps = 20'000;
    given.limits.time = seconds{100};
    given.limits.clock = [&] { return seconds{evaluations.load()}; };
    const account found = checked_run(given, 1, dir / "timed");
    CHECK(found.elapsed.count() == evaluations);
    // A checked step takes up to four evaluations. With deltas, saving and ending take two.
    const int late = (given.limits.check ? 4 : 1) + (has_deltas ? 2 : 0);
    CHECK(evaluations <= 100 + (has_workers ? given.chains + 1 : late));
  }

  void check_all() const {
    default_engine rng{7};
    for (int trial = 0; trial < (has_workers ? 8 : 24); ++trial) {
      CAPTURE(trial);
      scenario given{rng};
      if (has_workers) *given.limits.steps %= 80;
      if (uniform_index(rng, 3) == 0) given.limits.target = target_near(given.start);
      check_resumes_exactly(given, rng);
      check_meets_deadline(given);
    }
  }
};

template <class Worth, style Style>
auto move_for(const scenario& given) {
  const auto [a, b, c] = given.weights;
  if constexpr (Style == style::mutation) {
    return &toggle;
  } else if constexpr (Style == style::journalled) {
    return mix{weighted{a, priced_toggle<Worth>{}}, weighted{b + c, redoable_toggle<Worth>{}}};
  } else if constexpr (Style == style::neighbourhoods) {
    const auto price = [](const cargo& load) { return Worth::of(load); };
    return mix{weighted{a, change_value{0, 1}}, weighted{b, hold_fixed{{2, 5}, insert_block{}}},
               weighted{c, best_of{2, swap_items{}, price}}};
  } else {
    return mix{weighted{a, named_move{"priced", priced_toggle<Worth>{}}},
               weighted{b, named_move{"undoable", undoable_toggle<Worth>{}}},
               weighted{c, named_move{"plain", &toggle}}};
  }
}

/// Cuts a run into pieces, each of which is made by a new run that loads the last one's save.
auto in_pieces(auto start, std::uint64_t seed) {
  default_engine rng{seed};
  std::stringstream file;
  auto run = start();
  while (run.advance(uniform_index(rng, 300))) {
    run.save(file);
    run = start();
    run.load(file);
  }
  return run.result();
}

template <class Worth, style Style, int Features>
account run_with(const scenario& given, auto&&... extras) {
  const auto objective = [&] {
    const manifest& items = *given.start.items;
    [[maybe_unused]] const auto weight =
        given.limits.seed % 3 == 0 ? std::optional{2.5} : std::nullopt;
    if constexpr ((Features & (sums | constraints)) == (sums | constraints)) {
      return constrained{Worth::as_sum(items),
                         constraint{"load", overweight_as_sum(items), weight}};
    } else if constexpr ((Features & sums) != 0) {
      return Worth::as_sum(items);
    } else if constexpr ((Features & constraints) != 0) {
      return constrained{Worth{}, constraint{"load", &cargo::overweight, weight}};
    } else {
      return Worth{};
    }
  };
  const auto search = [&](auto&&... all) {
    const auto move = move_for<Worth, Style>(given);
    if constexpr ((Features & derived_cooling) != 0) {
      const derived cooling{geometric{given.is_resumed ? 9000.0 : 50.0, 1}};
      return annealer{move, cooling}.run(given.start, objective(), given.limits, all...);
    } else if constexpr ((Features & stepped) != 0) {
      return in_pieces(
          [&] { return annealer{move}.start(given.start, objective(), given.limits, all...); },
          given.limits.seed);
    } else if constexpr ((Features & score) != 0) {
      return maximize(given.start, objective(), move, given.limits, all...);
    } else {
      return minimize(given.start, objective(), move, given.limits, all...);
    }
  };
  const auto found = [&] {
    if constexpr ((Features & top) != 0) {
      return search(extras..., keep_best{9});
    } else {
      return search(extras...);
    }
  }();
  const auto is_right = [](auto energy, const cargo& load) {
    return std::abs(detail::difference(energy, static_cast<decltype(energy)>(Worth::of(load)))) <
           0.05;
  };
  CHECK(found.top.empty() == ((Features & top) == 0));
  CHECK(found.energy == static_cast<decltype(found.energy)>(Worth::of(found.best)));
  CHECK(found.warnings.empty());
  if constexpr ((Features & constraints) != 0) CHECK(found.violation == found.best.overweight());
  account told{found.best, {}, found.counts, found.reason, found.elapsed};
  for (const auto& [load, energy] : found.top) {
    CHECK(is_right(energy, load));
    told.top.push_back(load);
  }
  return told;
}

template <class Number, style Style, int Features>
void cross() {
  using measure = worth<Number, (Features & score) != 0>;
  constexpr auto run = [](const scenario& given, auto&&... extras) {
    return run_with<measure, Style, Features>(given, extras...);
  };
  crossing{(Features & constraints) != 0, Style == style::journalled || Style == style::mixed,
           [](const cargo& load) {
             const double gain = (Features & score) != 0 ? 150 : -150;
             return static_cast<double>(measure::of(load)) +
                    gain * static_cast<double>(measure::unit);
           },
           [=](const scenario& given, int threads, const checkpoint& file, const stage_hook& hook,
               trace& record) {
             if constexpr ((Features & noise) != 0) {
               return run(given, hook, record, file, workers{given.chains}, noisy{});
             } else if constexpr ((Features & late) != 0) {
               const cache recent{static_cast<std::size_t>(10 * given.driver)};
               return run(given, hook, record, file, workers{given.chains}, recent);
             } else {
               switch (given.driver) {
                 case 0: return run(given, hook, record);
                 case 1: return run(given, hook, record, file, independent{given.chains, threads});
                 case 2: return run(given, hook, record, file, tempering{given.chains, threads});
                 default: return run(given, hook, record, file, population{given.chains, threads});
               }
             }
           },
           (Features & late) != 0}
      .check_all();
}

template <class Number, style Style, int Features>
void cross_with_stepping() {
  default_engine rng{7};
  for (int trial = 0; trial < 24; ++trial) {
    const scenario given{rng};
    trace record;
    CHECK(
        run_with < worth<Number, false>, Style,
        Features | stepped > (given, never_stop, record) ==
                       run_with<worth<Number, false>, Style, Features>(given, never_stop, record));
  }
}

TEST_CASE("any run of mutations is right, resumes exactly and ends on time") {
  cross<std::int64_t, style::mutation, top>();
  cross<unsigned, style::mutation, score | constraints>();
  cross<float, style::mutation, constraints | top>();
}

TEST_CASE("so is any run of moves that are journalled") {
  cross<std::int64_t, style::journalled, score | constraints>();
  cross<unsigned, style::journalled, top>();
  cross<float, style::journalled, score>();
}

TEST_CASE("so is any run of mixed styles") {
  cross<int, style::mixed, score | top>();
  cross<unsigned, style::mixed, plain>();
  cross<double, style::mixed, constraints | top>();
}

TEST_CASE("so is any run of neighbourhoods, though its cooling is derived otherwise on resuming") {
  cross<int, style::neighbourhoods, derived_cooling | constraints>();
}

TEST_CASE("so is any run on sums") {
  cross<double, style::mutation, sums | score | top>();
  cross<std::int64_t, style::mixed, sums | score | constraints>();
}

TEST_CASE("so is any run with workers") {
  cross<std::int64_t, style::mutation, late | sums | score | constraints>();
  cross<unsigned, style::mixed, late | top>();
  cross<int, style::neighbourhoods, late | noise | constraints | top>();
}

TEST_CASE("a run that is stepped, saved and loaded gives what an unbroken one does") {
  cross_with_stepping<unsigned, style::journalled, top>();
  cross_with_stepping<double, style::mixed, constraints | top>();
  cross_with_stepping<std::int64_t, style::mutation, sums | constraints>();
}

TEST_CASE("moves on lists resume exactly under each driver") {
  using routes = std::vector<order>;
  const auto energy = [](const routes& x) {
    return tangle(x[0]) + 2 * tangle(x[1]) + tangle(x[2]);
  };
  const auto price = [](std::size_t, const order& list, std::size_t at, int item) {
    return at < list.size() ? std::abs(list[at] - item) : 5;
  };
  const mix moves{weighted{1, move_between{2}}, weighted{1, swap_between{2}},
                  weighted{1, swap_tails{}},
                  weighted{1, ruin_and_recreate{remove_blocks<int>{}, insert_cheapest{price}}}};
  const auto check_resumes = [&](auto driver) {
    const scratch dir;
    const auto run = [&](const char* name, const stage_hook& hook) {
      return minimize(routes{shuffled(20), {}, {}}, energy, moves, {.steps = 2000}, driver, hook,
                      checkpoint{.path = dir / name});
    };
    CHECK(run("broken", stop_after(700)).reason == stop_reason::observer);
    const auto resumed = run("broken", never_stop);
    const auto unbroken = run("unbroken", never_stop);
    CHECK((resumed.best == unbroken.best && resumed.counts == unbroken.counts));
  };
  check_resumes(independent{3, 2});
  check_resumes(tempering{3, 2});
  check_resumes(population{3, 2});
}

TEST_CASE("the winner is chosen by its exact energy, and observers hear of its progress") {
  constexpr std::int64_t base = std::int64_t{1} << 62;
  std::int64_t lowest = INT64_MAX;
  const auto energy = [&](const order& items) {
    lowest = std::min(lowest, base + tangle(items) / 8);
    return base + tangle(items) / 8;
  };
  counts heard;
  double hottest = 0;
  order announced;
  const auto found =
      minimize(shuffled(30), energy, swap_items{}, {.steps = 9000},
               independent{.chains = 9, .threads = 1}, each_stage([&](const progress& now) {
                 heard = heard + now.stage;
                 hottest = std::max(hottest, now.temperature);
               }),
               on_best{[&](const progress&, const order& best) { announced = best; }});
  CHECK(found.energy == lowest);
  CHECK(energy(announced) == found.energy);
  CHECK(heard.steps == 9000);
  CHECK(heard.uphill > 0);
  CHECK(hottest > 0);
}

}  // namespace property_test

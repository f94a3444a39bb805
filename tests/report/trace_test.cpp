#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/report.hpp>

#include <set>
#include <sstream>
#include <thread>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/reals.hpp"

namespace trace_test {

using namespace anneal;
using namespace support;
using doctest::Approx;

// Hidden types let most cases share one compiled annealer.
using any_move = std::function<void(order&, default_engine&)>;
using any_curve = std::function<double(double)>;
using any_mix = mix<any_move, any_move>;
using faults = std::set<fault>;

const any_mix both{weighted<any_move>{1, swap_items{}}, weighted<any_move>{1, insert_item{}}};
const any_curve sound_range = geometric{20, 1};

trace traced(const any_curve& cooling, const any_mix& moves = both,
             const order_energy& energy = tangle, int size = 30,
             options limits = {.steps = 40'000}) {
  trace run;
  annealer{moves, cooling}.run(shuffled(size), energy, limits, run);
  return run;
}

faults faults_in(const trace& run) {
  faults kinds;
  std::ostringstream page;
  write_report(page, run);
  for (const finding& each : findings(run)) {
    kinds.insert(each.kind);
    CHECK(page.str().find(each.what) < page.str().find("<figure>"));
    CHECK(page.str().find(each.what) == page.str().rfind(each.what));
    CHECK(!each.advice.empty());
  }
  kinds.erase(fault::slow_energy);  // It depends on the machine.
  return kinds;
}

TEST_CASE("a trace changes nothing, adds up to the result, and stays small") {
  for (const int stages : {7, 30'000}) {
    const annealer solver{both, sound_range, even_share{stages}};
    trace run;
    const auto plain = solver.run(shuffled(20), order_energy{tangle}, {.steps = 60'000});
    for (int again = 0; again < 2; ++again) {
      const auto found = solver.run(shuffled(20), order_energy{tangle}, {.steps = 60'000}, run);
      CHECK((found.best == plain.best && found.counts == plain.counts));
    }
    counts sum;
    for (const trace_point& p : run.points()) CHECK((sum = sum + p.counts).steps == p.steps);
    CHECK(sum == plain.counts);
    CHECK(run.points().size() < 500);
    CHECK(run.points().size() >= std::min(stages, 100));
    CHECK(run.points().back().best_energy == plain.energy);
    const auto moves = run.moves();
    CHECK(moves[0].tried + moves[1].tried == sum.steps);
    CHECK(moves[0].accepted + moves[1].accepted == sum.accepted);
  }
}

/// Items that are each 0 or 1, and cost that.
int ones(const order& bits) { return std::accumulate(bits.begin(), bits.end(), 0); }
void toggle(order& bits, default_engine& rng) { bits[uniform_index(rng, bits.size())] ^= 1; }
const any_mix toggles{weighted<any_move>{1, toggle}, weighted<any_move>{0, toggle}};

TEST_CASE("the specific heat of two-level systems is Schottky's") {
  trace run;
  annealer{toggles, any_curve{geometric{2, 0.25}}}.run(order(8), order_energy{ones},
                                                       {.steps = 200'000}, run);
  auto curve = run.specific_heat();
  REQUIRE(curve.size() > 14);
  curve.erase(curve.begin());  // The run ends soon after it enters that range.
  double error = 0;
  for (const auto& [t, heat] : curve) {
    const double exact = 8 / std::pow(2 * t * std::cosh(0.5 / t), 2);
    CHECK(std::abs(heat / exact - 1) < 0.4);
    error += heat / exact - 1;
  }
  CHECK(std::abs(error) / static_cast<double>(curve.size()) < 0.05);
}

TEST_CASE("each fault is found in a run that was built to have it, and no other is") {
  CHECK(faults_in(traced(geometric{0.01, 0.001})) == faults{fault::never_heated, fault::frozen});
  CHECK(faults_in(traced(geometric{0.01, 0.01})) == faults{fault::frozen});
  CHECK(faults_in(traced(geometric{100, 20})) == faults{fault::never_cooled});
  CHECK(faults_in(traced(geometric{5, 0.1}, both, tangle, 400, {.steps = 3000})) ==
        faults{fault::still_improving});

  const auto seldom = [](const any_move& otherwise) {
    const any_move move = [=](order& items, default_engine& rng) {
      uniform_index(rng, 10) == 0 ? swap_items{}(items, rng) : otherwise(items, rng);
    };
    return any_mix{weighted{1, move}, weighted{1, move}};
  };
  const any_move idle = [](order&, default_engine&) {};
  const trace idling = traced(sound_range, seldom(idle), tangle, 30, {.steps = 100'000});
  CHECK(faults_in(idling) == faults{fault::mostly_unchanged});
  CHECK(idling.unchanged_share() == Approx(0.9).epsilon(0.02));

  trace run;
  const any_move spoil = [](order& items, default_engine&) { items[0] = -1; };
  annealer{seldom(spoil), sound_range}.run(
      shuffled(30), [](const order& items) { return items[0] < 0 ? HUGE_VAL : tangle(items); },
      {.steps = 100'000}, run);
  CHECK(faults_in(run) == faults{fault::mostly_infeasible});
  CHECK(run.infeasible_share() == Approx(0.9).epsilon(0.02));

  const any_move scramble = [](order& items, default_engine& rng) { items = shuffled(30, rng()); };
  for (const any_move& useless : {idle, scramble}) {
    run = traced(sound_range, any_mix{weighted<any_move>{1, swap_items{}}, weighted{1, useless}});
    REQUIRE(faults_in(run) == faults{fault::useless_move});
    check_contains(findings(run)[0].what, "Move 2 ");
  }
}

TEST_CASE("so are the faults of a schedule that spends its budget at the wrong temperatures") {
  const auto hot_after = [](double share) {
    return [=](double spent) {
      return spent < share ? sound_range(spent / share) : spent < 0.99 ? 30.0 : 0.0;
    };
  };
  CHECK(faults_in(traced(hot_after(0.4))) == faults{fault::wasted_budget});
  CHECK(faults_in(traced(hot_after(0.9))).empty());

  trace run;
  const any_curve quench = [](double spent) { return spent < 0.6 ? 1.6 - spent : 0; };
  annealer{toggles, quench}.run(order(800, 1), order_energy{ones}, {.steps = 20'000}, run);
  REQUIRE(faults_in(run) == faults{fault::late_fall});
  check_contains(findings(run)[0].what, "temperature of 1");

  // Its steps shrink until they go uphill even so, and it creeps on within its first valley.
  const auto rugged = [](const std::vector<double>& x) {
    return std::accumulate(x.begin(), x.end(), 0.0, [](double sum, double v) {
      return sum + v * v - 50 * std::cos(20 * v);
    });
  };
  const auto found = annealer{shrinking_step{}, any_curve{geometric{1e-2, 1e-4}}}.run(
      std::vector(4, 3.0), rugged, {.steps = 20'000}, run);
  CHECK(found.counts.uphill > 1000);
  CHECK(faults_in(run) == faults{fault::never_heated});
}

TEST_CASE("a run that stands still is warned about, with or without a trace or a driver") {
  const any_move idle = [](order&, default_engine&) {};
  const any_mix idling{weighted{1, idle}, weighted{1, idle}};
  const order_energy energy = tangle;
  const options limits{.steps = 10'000};
  check_contains(minimize(shuffled(30), energy, idling, limits).warnings.at(0), "never left");
  CHECK(faults_in(traced(sound_range, idling)).contains(fault::never_moved));

  const annealer too_cold{both, any_curve{geometric{0.01, 0.001}}};
  const auto descended = too_cold.run(shuffled(30), energy, {.steps = 40'000});
  check_contains(descended.warnings.at(0), "never went uphill");
  check_contains(too_cold.run(descended.best, energy, limits).warnings.at(0), "never left");
  trace run;
  const auto driven = annealer{swap_items{}, any_curve{geometric{0.01, 0.001}}}.run(
      shuffled(30), energy, limits, run, independent{.chains = 2, .threads = 1});
  CHECK((driven.warnings.size() == 1 && run.warnings() == driven.warnings));

  // A descent that was meant, a tiny budget and a stop on the way are all sound.
  for (const double cold : {0.0, 1e-9})
    CHECK(traced([=](double) { return cold; }).warnings().empty());
  annealer{swap_items{}, greedy{}}.run(descended.best, energy, limits, run);
  CHECK(run.warnings().empty());
  CHECK(too_cold.run(shuffled(30), energy, {.steps = 9999}).warnings.empty());
  CHECK(too_cold.run(descended.best, energy, {.stall = 20'000}).warnings.empty());
  // So is a start that cannot be bettered.
  CHECK(minimize(order(8), order_energy{ones}, toggles, limits).warnings.empty());
}

TEST_CASE("an energy that takes nearly all of a long run is pointed to sums, and a move is not") {
  const auto wait = [] { std::this_thread::sleep_for(seconds{0.1}); };
  const auto blames_energy = [](const any_move& move, const order_energy& energy, int steps) {
    const auto found = findings(traced(sound_range, any_mix{weighted{1, move}, weighted{1, move}},
                                       energy, 9, {.steps = steps}));
    return std::ranges::count(found, fault::slow_energy, &finding::kind) > 0;
  };
  const order_energy slow_energy = [&](const order& items) { return wait(), tangle(items); };
  const any_move slow_move = [&](order& items, default_engine& rng) {
    wait(), swap_items{}(items, rng);
  };
  CHECK(blames_energy(swap_items{}, slow_energy, 15));
  CHECK(!blames_energy(slow_move, tangle, 11));
}

TEST_CASE("a move is reported by its name, even on a member, and acts as it did") {
  struct holder {
    order items;
  };
  trace run;
  const on_member moves{&holder::items, mix{weighted{1, named_move{"<near>", swap_items{}}},
                                            weighted{1, named_move{"both", both}}}};
  const auto energy = [](const holder& h) { return tangle(h.items); };
  const auto found = minimize(holder{shuffled(30)}, energy, moves, {.steps = 3000}, run);
  CHECK((run.moves().at(0).name == "1 (<near>)" && run.moves().at(1).name == "2 (both)"));
  std::ostringstream page;
  write_report(page, run);
  check_contains(page.str(), "1 (&lt;near&gt;)");

  const mix unnamed{weighted{1, swap_items{}}, weighted{1, both}};
  CHECK(minimize(shuffled(30), order_energy{tangle}, unnamed, {.steps = 3000}, run).best ==
        found.best.items);
  CHECK(run.moves().at(0).name == "1 (swap_items)");
}

TEST_CASE("healthy runs get no finding") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    CHECK(
        faults_in(traced(sound_range, both, tangle, 30, {.steps = 40'000, .seed = seed})).empty());
    trace run;
    minimize(shuffled(30, seed), order_energy{tangle}, both, {.steps = 40'000, .seed = seed}, run);
    CHECK(faults_in(run).empty());
  }
  // It is still hot and improving, but it has done what was asked.
  CHECK(faults_in(traced(sound_range, both, tangle, 30, {.steps = 40'000, .target = 400})).empty());
  CHECK(faults_in(trace{}).empty());
}

TEST_CASE("temperatures that mean nothing stay off the axes") {
  trace run;
  const auto found = minimize(shuffled(30), order_energy{tangle}, both, {.steps = 40'000}, run);
  const auto hottest = std::ranges::max(run.points(), {}, &trace_point::temperature);
  CHECK((hottest.is_pilot && hottest.temperature > 1.5 * found.temperatures.start));
  CHECK(run.specific_heat().back().temperature <= found.temperatures.start);

  annealer{swap_items{}, greedy{}}.run(shuffled(30), order_energy{tangle}, {.steps = 9000}, run);
  std::ostringstream page;
  write_report(page, run);
  CHECK(page.str().find("<figcaption>Temperature") == std::string::npos);
  CHECK(run.specific_heat().empty());
}

TEST_CASE("tempering's swaps and round trips are counted") {
  trace run;
  const auto temper = [&](const order_energy& energy, std::vector<double> ladder) {
    annealer{swap_items{}, sound_range}.run(
        shuffled(30), energy, {.steps = 20'000}, run,
        tempering{.chains = 2, .threads = 1, .ladder = std::move(ladder)});
  };
  // On a flat landscape two chains swap whenever they try, at every other of 2,000 meetings.
  temper([](const order&) { return 0; }, {2, 1});
  CHECK(run.ladder().swap_rates == std::vector{1.0});
  CHECK(run.ladder().round_trips == 998);
  CHECK(run.points().back().temperature == 1);
  temper(tangle, {100, 1});
  CHECK(faults_in(run).contains(fault::broken_ladder));
}

TEST_CASE("constraints are traced by name, which stays text in the page and the CSV") {
  trace run;
  const constraint never{"=1+1<script>", [](const order& items) { return 1 + items[0]; }};
  std::ostringstream bar;
  const auto found = maximize(shuffled(9), constrained{tangle, never}, swap_items{},
                              {.steps = 5000}, run, progress_bar{bar});
  CHECK(faults_in(run).contains(fault::never_feasible));
  check_contains(findings(run)[0].what, "at temperatures from");
  CHECK(run.points().back().violations.at(0) >= 1);
  CHECK(run.points().back().weights.at(0) > 0);
  check_contains(bar.str(), "100 %, 0.0 s left, best " + std::to_string(found.energy) + "\n");
  CHECK(std::ranges::count(bar.str(), '\n') == 10);
  CHECK(bar.str().find('\r') == std::string::npos);

  std::ostringstream page;
  std::ostringstream csv;
  write_report(page, run, "</title>");
  write_csv(csv, run);
  check_contains(page.str(), "=1+1&lt;script&gt;");
  check_contains(page.str(), "<h1>&lt;/title&gt;");
  check_contains(csv.str(), ",uphill,\"'=1+1<script> violation\",");
  CHECK(std::ranges::count(csv.str(), '\n') == 1 + std::ssize(run.points()));
}

TEST_CASE(
    "on a terminal the bar redraws one line, takes its pace from this sitting, and wipes it") {
  std::ostringstream out;
  seconds time{};
  {
    detail::progress_line line{out, true, detail::stopwatch{[&] { return time; }}};
    for (const auto& [at, fraction] : {std::pair{1.0, 0.5}, {1.01, 0.51}, {11.0, 0.6}}) {
      time = seconds{at};
      line.show(fraction, [] { return "note"; });
    }
  }
  CHECK(out.str() ==
        "\r[##########          ]  50 %, 1.0 s left, note"
        "\r[############        ]  60 %, 40 s left, note \r" +
            std::string(46, ' ') + "\r");
}

TEST_CASE("a chart draws any numbers without NaN") {
  const std::vector<double> extremes{0,      1,     -1,        1e-320,   1e-300,      1e299,
                                     -1e308, 1e308, 1 + 1e-15, HUGE_VAL, std::nan("")};
  for (const double a : extremes) {
    for (const double b : extremes) {
      html_page page{"t"};
      page.plot({"t", {"x", true}, {"y"}, {{"s", {{a, a}, {b, b}}, {{a, b}}, {{b, a}}}}});
      const std::string drawn = page.html().substr(page.html().find("<svg"));
      CHECK((drawn.find("nan") == std::string::npos && drawn.find("inf") == std::string::npos));
    }
  }
}

}  // namespace trace_test

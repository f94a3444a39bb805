#include <anneal/anneal.hpp>
#include <anneal/stepwise.hpp>

#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "support/check.hpp"
#include "support/orders.hpp"

namespace ask_tell_test {

using namespace anneal;
using namespace support;

using mutation_of_orders = std::function<void(order&, default_engine&)>;

auto search_for(const options& limits, mutation_of_orders move = swap_items{}, int size = 12) {
  return ask_tell{shuffled(size), std::move(move), limits};
}

void finish(auto& search, std::size_t at_once, const auto& energy) {
  while (!search.done()) {
    for (const auto& each : search.ask(at_once)) search.tell(each, energy(each.state));
  }
}

TEST_CASE("trials may come back in any order or not at all, and the best that was told is kept") {
  default_engine rng;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    auto search = search_for({.steps = 300, .seed = seed});
    std::vector<ask_tell_trial<order>> out;
    double lowest = INFINITY;
    int asked = 0;
    while (!search.done()) {
      for (auto& each : search.ask(uniform_index(rng, 4U))) out.push_back(std::move(each)), ++asked;
      CHECK(search.pending().size() == out.size());
      if (out.empty()) continue;
      std::swap(out.back(), out[uniform_index(rng, out.size())]);
      const int fate = uniform_index(rng, 10);
      const double energy = fate == 0 ? NAN : static_cast<double>(tangle(out.back().state));
      fate == 1 ? search.give_up(out.back()) : search.tell(out.back().id, energy);
      if (fate > 1) lowest = std::min(lowest, energy);
      out.pop_back();
    }
    const auto found = search.result();
    CHECK((asked == 300 && found.counts.steps == 300 && found.reason == stop_reason::steps));
    CHECK((found.energy == lowest && tangle(found.best) == lowest && found.warnings.empty()));
  }
}

TEST_CASE("a trial that is told twice, or to another search, is refused and changes nothing") {
  auto search = search_for({.steps = 9});
  auto twin = search_for({.steps = 9});
  const auto own = search.ask(2);
  const auto foreign = twin.ask(2);
  CHECK((own[0].state == shuffled(12) && !search.result().feasible));
  search.tell(own[0], 5);
  CHECK_ERROR(std::invalid_argument, "already been told", search.tell(own[0], 1));
  CHECK_ERROR(std::invalid_argument, "already been told", search.give_up(own[0]));
  CHECK_ERROR(std::invalid_argument, "another search", search.tell(foreign[1], 1));
  CHECK_ERROR(std::invalid_argument, "negative", search.tell(own[1], 1, -1));
  CHECK((search.result().energy == 5 && search.pending().size() == 1));
}

TEST_CASE("each evaluation may be told by another process") {
  auto whole = search_for({.steps = 120});
  finish(whole, 5, tangle);

  std::stringstream file;
  search_for({.steps = 120}).save(file);
  const auto in_a_process = [&](auto work) {
    auto search = search_for({.steps = 120});
    search.load(file);
    work(search);
    search.save(file);
  };
  for (int round = 0; round < 24; ++round) {
    std::vector<ask_tell_trial<order>> out;
    in_a_process([&](auto& search) { out = search.ask(5); });
    for (const auto& each : out)
      in_a_process([&](auto& search) { search.tell(each.id, tangle(each.state)); });
  }
  in_a_process([&](auto& search) {
    CHECK(search.done());
    CHECK((search.best() == whole.best() && search.result().counts == whole.result().counts));
  });
  auto other = search_for({.steps = 120}, reverse_items{});
  CHECK_ERROR(checkpoint_error, "another move", other.load(file));
}

TEST_CASE("a search that was saved in format 3 opens whole, and runs on") {
  std::ifstream file{ANNEAL_FIXTURE_DIR "/version-3-ask-tell.checkpoint", std::ios::binary};
  auto search = search_for({.steps = 120});
  search.load(file);
  CHECK((search.progress().steps == 40 && tangle(search.best()) == 92));
  REQUIRE(search.pending().size() == 3);
  for (const auto& each : search.pending()) search.tell(each, tangle(each.state));
  finish(search, 5, tangle);
  CHECK((search.result().counts.steps == 120 && search.result().energy <= 92));
}

TEST_CASE("a trial that comes back after the target was met can still be the best") {
  auto search = search_for({.steps = 99, .target = 10});
  const auto out = search.ask(3);
  search.tell(out[1], 10);
  CHECK((search.done() && search.ask(1).empty()));
  search.tell(out[2], 7);
  CHECK((search.result().best == out[2].state && search.result().reason == stop_reason::target));
}

TEST_CASE("one trial at a time keeps Boltzmann's distribution") {
  constexpr std::array energies{0.0, 1.0, 0.5, 2.0};
  const auto next = [](std::size_t& at, auto& rng) { at = (at + 1 + uniform_index(rng, 3U)) % 4; };
  ask_tell search{std::size_t{0}, next, {.steps = 40'000}, geometric{1, 1}, metropolis{}};
  std::array<double, 4> visits{};
  double partition = 0;
  while (!search.done()) {
    const auto each = search.ask().at(0);
    search.tell(each, energies[each.state]);
    visits[search.current()] += 1.0 / 40'000;
  }
  for (const double energy : energies) partition += std::exp(-energy);
  for (std::size_t i = 0; i < 4; ++i)
    CHECK(std::abs(visits[i] - std::exp(-energies[i]) / partition) < 0.015);
}

TEST_CASE("gains that one round could not keep are made again") {
  // Half of all flips gain. Without that, 50 rounds could gain at most 50.
  const auto ones = [](const order& x) { return static_cast<double>(std::ranges::count(x, 1)); };
  order half(2000);
  std::fill_n(half.begin(), 1000, 1);
  ask_tell search{half, mutation_of_orders{change_value{0, 1}}, {.steps = 400}};
  finish(search, 8, ones);
  CHECK(search.result().energy < 1000 - 100);
}

TEST_CASE("no evaluation goes on an unchanged state, nor with a cache on a known one") {
  const mutation_of_orders lazy = [](order& x, default_engine& rng) {
    if (uniform_index(rng, 2) == 0) swap_items{}(x, rng);
  };
  auto search = search_for({.steps = 200}, lazy);
  while (!search.done()) {
    const auto each = search.ask().at(0);
    CHECK((each.state != search.current() || search.progress().steps == 0));
    search.tell(each, tangle(each.state));
  }

  for (const std::size_t at_once : {1U, 8U}) {
    std::set<order> seen;
    ask_tell cached{shuffled(4), lazy, {.steps = 500}, cache{24}};
    finish(cached, at_once, [&](const order& x) {
      CHECK(seen.insert(x).second);
      return tangle(x);
    });
    CHECK(cached.result().energy == tangle(std::ranges::min(seen, {}, tangle)));
  }

  auto stuck = search_for({.steps = 20}, [](order&, default_engine&) {});
  CHECK(stuck.ask(8).size() == 1);
  stuck.tell(stuck.pending()[0], 1);
  CHECK((stuck.ask(8).empty() && stuck.done()));
  check_contains(stuck.result().warnings.at(0), "never left");
}

TEST_CASE("constraints are kept by name, and a hopeless trial needs no energy") {
  // The optimum is x = 6, y = 3. A step in x beyond 6 breaks the first constraint badly.
  ask_tell search{order{0, 0}, change_value{0, 20}, {.steps = 600}, constraint_names{"x", "sum"}};
  int spared = 0;
  while (!search.done()) {
    for (const auto& each : search.ask(4)) {
      const order& v = each.state;
      const std::array broken{v[0] > 6 ? INFINITY : 0.0, std::max(0.0, v[0] + v[1] - 9.0)};
      if (search.tell_if_hopeless(each, broken)) {
        ++spared;
      } else {
        search.tell(each, -2 * v[0] - v[1], broken);
      }
    }
  }
  const auto found = search.result();
  CHECK((found.feasible && found.best == order{6, 3} && found.violations[1].first == "sum"));
  CHECK(spared > 100);
}

TEST_CASE("real_step finds a thin feasible region, though most costs are spared") {
  // g06 of Liang and others (2006), whose optimum is -6961.81.
  std::vector<double> gaps;
  for (std::uint64_t seed = 0; seed < 9; ++seed) {
    ask_tell search{std::vector{50.0, 50.0},
                    real_step{std::vector{13.0, 0.0}, std::vector{100.0, 100.0}},
                    {.steps = 3200, .seed = seed},
                    constraint_names{"outside", "inside"}};
    while (!search.done()) {
      for (const auto& [x, id] : search.ask(8)) {
        const std::array broken{std::fdim(100, std::pow(x[0] - 5, 2) + std::pow(x[1] - 5, 2)),
                                std::fdim(std::pow(x[0] - 6, 2) + std::pow(x[1] - 5, 2), 82.81)};
        if (!search.tell_if_hopeless(id, broken))
          search.tell(id, std::pow(x[0] - 10, 3) + std::pow(x[1] - 20, 3), broken);
      }
    }
    gaps.push_back(search.result().feasible ? search.result().energy + 6961.81 : 1e9);
  }
  std::ranges::sort(gaps);
  CHECK(gaps[4] < 150);
}

/// Each outcome must come back with the draw that it is about.
struct numbered_step {
  std::shared_ptr<std::map<int, bool>> heard;
  int drawn = 0;
  int meant = 0;

  void operator()(int& x, auto& /*rng*/) { x = meant = ++drawn; }
  [[nodiscard]] int last_draw() const { return meant; }
  void recall(int draw) { meant = draw; }
  void observe(const outcome& last) { (*heard)[meant] = last.accepted; }
};

TEST_CASE("a move that recalls its draws hears the outcome of each, even inside others") {
  const auto heard = std::make_shared<std::map<int, bool>>();
  ask_tell search{
      0, adaptive_mix{named_move{"step", numbered_step{heard}}}, {.steps = 5}, greedy{}};
  search.tell(search.ask()[0], 10);
  const auto out = search.ask(4);
  for (const auto& [index, energy] : {std::pair{3U, 20}, {0U, 8}, {2U, 9}, {1U, 7}})
    search.tell(out[index], energy);
  CHECK(*heard == std::map<int, bool>{{1, true}, {2, true}, {3, false}, {4, false}});
  CHECK(search.result().warnings.empty());
}

TEST_CASE("under a time budget the schedule is paced by the evaluations") {
  double now = 0;
  auto search = search_for({.time = seconds{100}, .clock = [&] { return seconds{now}; }});
  while (!search.done()) {
    const auto out = search.ask(8);
    now += 1;
    for (const auto& each : out) search.tell(each, tangle(each.state));
    if (now > 10) CHECK(std::abs(search.progress().budget_steps - 800) < 80);
  }
  CHECK((now == 100 && search.result().reason == stop_reason::time));
}

}  // namespace ask_tell_test

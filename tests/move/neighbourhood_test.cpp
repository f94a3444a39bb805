#include <anneal/anneal.hpp>
#include <anneal/detail/storage/archive.hpp>
#include <anneal/terms.hpp>

#include <map>
#include <set>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace neighbourhood_test {

using namespace anneal;
using namespace support;
using row = std::vector<int>;
using routes = std::vector<row>;

/// How often each state follows `start`.
template <class State>
std::map<State, int> tally(const State& start, auto move, int draws = 4000) {
  default_engine rng{1};
  std::map<State, int> counts;
  for (int i = 0; i < draws; ++i) {
    State next = start;
    move(next, rng);
    ++counts[next];
  }
  return counts;
}

template <class State>
std::set<State> reached(const State& start, auto move) {
  std::set<State> states;
  for (const auto& [next, count] : tally(start, move))
    if (next != start) states.insert(next);
  return states;
}

template <class T>
std::set<T> values_after(T start, auto move) {
  std::set<T> values;
  for (const auto& [next, count] : tally(std::vector{start}, move, 3000)) values.insert(next[0]);
  return values;
}

/// Each step is as likely as the step back, to within four standard deviations.
void check_symmetry(const auto& start, auto move) {
  for (const auto& [next, there] : tally(start, move, 2000)) {
    const int back = tally(next, move, 2000)[start];
    CHECK(std::abs(there - back) < 4 * std::sqrt(there + back));
  }
}

/// Calls `visit(list, position, length)` for each block of up to two items.
void for_blocks(const routes& x, auto visit) {
  for (std::size_t r = 0; r < x.size(); ++r)
    for (int length = 1; length <= 2; ++length)
      for (int i = 0; i + length <= std::ssize(x[r]); ++i) visit(r, i, length);
}

row slice(const row& list, int first, int length) {
  return {list.begin() + first, list.begin() + first + length};
}

void replace(row& list, int first, int length, const row& items) {
  list.insert(list.erase(list.begin() + first, list.begin() + first + length), items.begin(),
              items.end());
}

std::set<routes> all_block_moves(const routes& x) {
  std::set<routes> all;
  for_blocks(x, [&](std::size_t r, int i, int length) {
    routes without = x;
    replace(without[r], i, length, {});
    for (std::size_t to = 0; to < x.size(); ++to)
      for (int j = 0; j <= std::ssize(without[to]); ++j) {
        routes next = without;
        replace(next[to], j, 0, slice(x[r], i, length));
        all.insert(next);
      }
  });
  all.erase(x);
  return all;
}

const routes fleet{{1, 2, 3, 4}, {}, {5, 6}};

TEST_CASE("change_value reaches every other value of its range") {
  enum class colour : char { red, green, blue };
  CHECK(values_after(1, change_value{0, std::size_t{3}}) == std::set{0, 2, 3});
  CHECK(values_after(-9, change_value{-1, 1U}) == std::set{-1, 0, 1});
  CHECK(values_after(9, change_value{0, 2}) == std::set{0, 1, 2});
  CHECK(values_after(9, change_value{4, 4}) == std::set{4});
  CHECK(values_after(4, change_value{4, 4}) == std::set{4});
  CHECK(values_after(true, change_value{false, true}) == std::set{false});
  CHECK(values_after('b', change_value{'a', 'c'}) == std::set{'a', 'c'});
  CHECK(values_after(colour::green, change_value{colour::red, colour::blue}) ==
        std::set{colour::red, colour::blue});
  CHECK(values_after(std::int8_t{0}, change_value{-128, 127}).size() == 255);
  CHECK(*values_after(INT64_MAX, change_value{INT64_MIN, INT64_MAX}).begin() < INT64_MIN / 2);
  CHECK(*values_after(UINT64_MAX, change_value{0, UINT64_MAX}).rbegin() > UINT64_MAX / 2);
  CHECK(reached(row{}, change_value{0, 1}).empty());
  check_symmetry(row{0, 2}, change_value{0, 3});
}

TEST_CASE("change_value draws reals from the whole range and no further") {
  const auto unit = values_after(7.0, change_value{0, 1});
  CHECK(*unit.begin() == doctest::Approx(0).epsilon(0.01));
  CHECK(*unit.rbegin() == doctest::Approx(1).epsilon(0.01));
  CHECK(std::isfinite(*values_after(0.0, change_value{-1.7e308, 1.7e308}).rbegin()));
  CHECK(double{*values_after(0.F, change_value{0.09999999, 0.1}).rbegin()} <= 0.1);
}

TEST_CASE("change_among draws evenly from an element's other values") {
  using words = std::vector<std::string>;
  const change_among move{std::vector<words>{{"a", "b", "c"}, {"z"}}};
  CHECK(reached(words{"b", "z"}, move) == std::set<words>{{"a", "z"}, {"c", "z"}});
  CHECK(reached(words{"?", "?"}, move).size() == 4);
  check_symmetry(words{"b", "z"}, move);
}

TEST_CASE("block moves reach what enumeration does, as often forwards as back") {
  const row line{1, 2, 3, 4, 5};
  std::set<row> lines;
  for (const routes& each : all_block_moves({line})) lines.insert(each[0]);
  CHECK(reached(line, insert_block{2}) == lines);
  CHECK(reached(line, insert_block{.longest = 1, .farthest = 1}).size() == 4);
  CHECK(reached(fleet, move_between{2}) == all_block_moves(fleet));
  check_symmetry(line, insert_block{2, 2});
  check_symmetry(fleet, move_between{2});
}

TEST_CASE("block swaps reach what enumeration does, as often forwards as back") {
  std::set<routes> all;
  for_blocks(fleet, [&](std::size_t a, int i, int m) {
    for_blocks(fleet, [&](std::size_t b, int j, int n) {
      if (a == b && i + m > j) return;
      routes next = fleet;
      replace(next[b], j, n, slice(fleet[a], i, m));
      replace(next[a], i, m, slice(fleet[b], j, n));
      all.insert(next);
    });
  });
  CHECK(reached(fleet, swap_between{2}) == all);
  CHECK(reached(fleet, swap_between{}).size() == 6 * 5 / 2);
  check_symmetry(fleet, swap_between{2});
}

TEST_CASE("swap_tails joins, splits and reverses") {
  CHECK(reached(routes{{1, 2}, {3}}, swap_tails{}) == std::set<routes>{{{3}, {1, 2}},
                                                                       {{}, {3, 1, 2}},
                                                                       {{1, 3}, {2}},
                                                                       {{1}, {3, 2}},
                                                                       {{1, 2, 3}, {}},
                                                                       {{2, 1}, {3}}});
  CHECK(reached(routes{{1}, {}}, swap_tails{}) == std::set<routes>{{{}, {1}}});
}

/// The pairs that an insertion puts out of order.
int disorder(std::size_t /*index*/, const row& list, std::size_t position, int item) {
  int pairs = 0;
  for (std::size_t k = 0; k < list.size(); ++k) pairs += (k < position) == (list[k] > item) ? 1 : 0;
  return pairs;
}
const ruin_and_recreate rebuild{remove_blocks<int>{2, 3}, insert_cheapest{&disorder}};

TEST_CASE("ruin and recreate keeps every item, and puts each at its cheapest place") {
  const auto states = reached(fleet, rebuild);
  CHECK(states.size() > 10);
  for (const routes& next : states) {
    std::multiset<int> items;
    for (const row& list : next) {
      CHECK(std::is_sorted(list.begin(), list.end()));
      items.insert(list.begin(), list.end());
    }
    CHECK(items == std::multiset{1, 2, 3, 4, 5, 6});
  }
  CHECK(reached(routes{}, rebuild).empty());
}

TEST_CASE("hold_fixed moves only the other elements") {
  CHECK(reached(row{0, 1, 2, 3, 4, 5}, hold_fixed{{3, 0, 2, 3}, reverse_items{}}) ==
        std::set<row>{{0, 4, 2, 3, 1, 5}, {0, 5, 2, 3, 4, 1}, {0, 1, 2, 3, 5, 4}});
  CHECK(reached(std::vector{true, true}, hold_fixed{row{1}, change_value{0, 1}}) ==
        std::set{std::vector{false, true}});
  CHECK(reached(row{0, 1}, hold_fixed{{0, 1}, change_value{0, 9}}).empty());
}

/// Wide enough that no two states tie, since either of two equal states may be kept as the best.
int noise(std::size_t place, int a, int b) {
  default_engine rng{place, static_cast<std::uint64_t>(a * 100 + b)};
  return uniform_index(rng, 1'000'000);
}

TEST_CASE("each neighbourhood gives under a sum what it gives under a plain function") {
  const auto cost = sum_over(6, [](const auto& x, std::size_t r) {
    int total = 0, last = 0;
    for (const int item : x[r]) total += noise(r, std::exchange(last, item), item);
    return total;
  });
  const routes start{{1, 2, 3, 4, 5}, {}, {6, 7}, {8, 9, 10, 11}, {12}, {13, 14, 15}};
  const auto check = [](const auto& state, const auto& energy, const auto& move) {
    const options limits{.steps = 1500, .seed = 3};
    const auto summed = minimize(state, energy, move, limits);
    const auto plain = minimize(state, [&](const auto& x) { return energy(x); }, move, limits);
    CHECK(summed.best == plain.best);
    CHECK(summed.counts.accepted == plain.counts.accepted);
    CHECK(summed.energy == energy(plain.best));
    CHECK(summed.energy < energy(state));
    return summed.best;
  };
  const mix all{weighted{1, move_between{3}}, weighted{1, swap_between{3}},
                weighted{1, swap_tails{}}, weighted{1, rebuild}, weighted{1, insert_block{}}};
  CHECK(check(start, cost, hold_fixed{{2}, all})[2] == start[2]);

  const auto steps =
      sum_over(29, [](const auto& x, std::size_t i) { return noise(i, x[i], x[i + 1]); });
  check(row(30), steps,
        mix{weighted{1, change_value{0, 9}}, weighted{1, change_among{routes(30, {2, 11, 12})}}});
}

struct labelled {
  int label = 0;
  ring spins;
  int energy() const { return spins.energy(); }
};

TEST_CASE("a mix of every style runs on a member as it does on the whole") {
  const adaptive_mix all{priced_flip{}, mix{weighted{1, undoable_flip{}}}, mutating_flip{}};
  const options limits{.steps = 2000, .seed = 5, .check = true};
  const auto whole = annealer{all}.run(ring{}, limits);
  const auto member = annealer{on_member{&labelled::spins, all}}.run(labelled{}, limits);
  CHECK(member.best.spins == whole.best);
  CHECK(member.counts.accepted == whole.counts.accepted);
}

struct attentive : undoable_flip {
  int heard = 0;
  static void redo(ring& r, const flip& f) { priced_flip::apply(r, f); }
  void observe(const outcome& /*last*/) { heard += 1; }
  void begin_stage(const progress& /*now*/) { heard += 10; }
  void state_replaced(const ring& /*r*/) { heard += 100; }
  void serialize(auto& archive) { archive(heard); }
};

TEST_CASE("on_member has the optional members of its move, and no others") {
  on_member move{&labelled::spins, attentive{}};
  labelled x;
  move.observe({});
  move.begin_stage({});
  move.state_replaced(x);
  int heard = 111;
  CHECK(detail::bytes_of(move) == detail::bytes_of(heard));
  move.redo(x, flip{2, 0});
  CHECK(x.spins.spins[2] == -1);

  using bare = on_member<ring labelled::*, priced_flip>;
  static_assert(priced_move<const bare, labelled> && !undoable_move<bare, labelled> &&
                !mutation<bare, labelled> && !detail::observes<bare> &&
                !detail::hears_of_jumps<bare, labelled> && !detail::redoes<bare, labelled, flip> &&
                !detail::proposes_with_step<bare, labelled, default_engine>);
  static_assert(detail::greedy_move<on_member<ring labelled::*, best_of<priced_flip>>>);
}

TEST_CASE("a checkpoint tells neighbourhoods' settings apart") {
  const auto differ = [](auto a, auto b) { CHECK(detail::bytes_of(a) != detail::bytes_of(b)); };
  differ(change_value{0, 1}, change_value{0, 2});
  differ(change_value{0, 0.5}, change_value{0, 1.5});
  differ(change_among{routes{{1}}}, change_among{routes{{2}}});
  differ(insert_block{2, 3}, insert_block{2, 4});
  differ(move_between{}, swap_between{});
  differ(rebuild, ruin_and_recreate{remove_blocks<int>{}, insert_cheapest{&disorder}});
  const mix one{weighted{1, swap_items{}}};
  differ(hold_fixed{{0}, one}, hold_fixed{{1}, one});
}

TEST_CASE("bad settings of neighbourhoods are refused by name") {
  using bad = std::invalid_argument;
  CHECK_ERROR(bad, "change_value.lowest", change_value{0U, -1});
  CHECK_ERROR(bad, "finite", change_value{0, std::nan("")});
  CHECK_ERROR(bad, "must fit", values_after(std::uint8_t{}, change_value{0, 256}));
  CHECK_ERROR(bad, "must fit", values_after(0U, change_value{-1, 1}));
  CHECK_ERROR(bad, "must fit", values_after(false, change_value{0, 2}));
  CHECK_ERROR(bad, "must fit", values_after(0.F, change_value{0, 1e300}));
  CHECK_ERROR(bad, "empty list", change_among{routes{{1}, {}}});
  CHECK_ERROR(bad, "one list for each", reached(row{1, 2}, change_among{routes{{1}}}));
  CHECK_ERROR(bad, "insert_block.farthest", insert_block{1, 0}.validate());
  CHECK_ERROR(bad, "move_between.longest", move_between{0}.validate());
  CHECK_ERROR(bad, "swap_between.longest", hold_fixed{{0}, swap_between{0}}.validate());
  CHECK_ERROR(bad, "remove_blocks.count", remove_blocks<int>{0});
  CHECK_ERROR(bad, "hold_fixed.indices", hold_fixed{row{-1}, swap_items{}});
  CHECK_ERROR(bad, "hold_fixed.indices", reached(row{1, 2}, hold_fixed{{2}, swap_items{}}));
}

}  // namespace neighbourhood_test

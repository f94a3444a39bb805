#include "suite/timetable.hpp"

#include "edges.hpp"
#include "harness.hpp"

namespace terms::timetable {

using namespace suite::schooling;
using periods = std::array<std::size_t, events>;
constexpr int per_clash = 1000;

// [plain]
int plain(const periods& x, const edge_list& edges) {
  int dislikes = 0, clashes = 0;
  for (std::size_t e = 0; e < events; ++e) dislikes += given.dislike[e][x[e]];
  for (const auto& [u, v] : edges) clashes += int{x[u] == x[v]};
  return dislikes + per_clash * clashes;
}

// [sums]
auto sums(const edge_list& edges) {
  const auto dislike = [](const auto& x, std::size_t e) { return given.dislike[e][x[e]]; };
  const auto clash = [&](const auto& x, std::size_t k) { return x[edges[k].u] == x[edges[k].v]; };
  return anneal::sum_over(events, dislike) + per_clash * anneal::sum_over(edges.size(), clash);
}

// [both]
const auto move_one = [](auto& x, auto& rng) {
  const std::size_t e = anneal::uniform_index(rng, events);
  x[e] = anneal::uniform_index(rng, loose);
};
// [end]

struct move_by_loop {
  struct proposal {
    std::size_t event, period;
    int delta;
  };

  static proposal propose(const periods& x, auto& rng) {
    const std::size_t e = anneal::uniform_index(rng, events);
    const std::size_t to = anneal::uniform_index(rng, loose);
    return {e, to,
            given.dislike[e][to] - given.dislike[e][x[e]] +
                per_clash * added_clashes(x, given.sharing[e], x[e], to)};
  }
  static void apply(periods& x, const proposal& p) { x[p.event] = p.period; }
};

test_case make() {
  static const edge_list edges = edges_of(given.sharing);
  const auto start = [](auto& rng) { return plan{loose, rng}.period; };
  const auto judge = [](const periods& x) { return plain(x, edges); };
  const reschedule_with_penalty by_table{{per_clash}};
  return {1'000'000, make_form(start, judge, move_one),
          make_form(start, sums(edges), move_one, judge),
          make_form(any_plan(loose), by_table, by_table), make_form(start, judge, move_by_loop{})};
}

const registration added{"timetable", make};

}  // namespace terms::timetable

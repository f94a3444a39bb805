#pragma once

// A timetable. Events that share people must not share a period, and each event likes some periods
// better than others.

#include "suite.hpp"

namespace suite::schooling {

inline constexpr std::size_t events = 150;
inline constexpr std::size_t most_periods = 20;

struct school {
  std::array<std::vector<std::size_t>, events> sharing;
  std::array<std::array<int, most_periods>, events> dislike{};

  school() {
    anneal::default_engine rng{1};
    for (std::size_t e = 0; e < events; ++e) {
      for (int& cost : dislike[e]) cost = anneal::uniform_index(rng, 10);
      for (std::size_t other = 0; other < e; ++other) {
        if (anneal::uniform_index(rng, 4) > 0) continue;
        sharing[e].push_back(other);
        sharing[other].push_back(e);
      }
    }
  }
};
inline const school given;

struct plan {
  std::size_t periods;
  std::array<std::size_t, events> period{};
  std::array<std::array<int, most_periods>, events> busy{};  // Events sharing people, by period.

  plan(std::size_t count, anneal::default_engine& rng) : periods{count} {
    for (std::size_t e = 0; e < events; ++e) busy[e][0] = static_cast<int>(given.sharing[e].size());
    for (std::size_t e = 0; e < events; ++e) put(e, anneal::uniform_index(rng, periods));
  }

  void put(std::size_t e, std::size_t to) {
    const std::size_t from = std::exchange(period[e], to);
    for (const std::size_t other : given.sharing[e]) --busy[other][from], ++busy[other][to];
  }

  [[nodiscard]] double dislikes() const {
    int total = 0;
    for (std::size_t e = 0; e < events; ++e) total += given.dislike[e][period[e]];
    return total;
  }
  [[nodiscard]] int clashes() const {
    int total = 0;
    for (std::size_t e = 0; e < events; ++e) total += busy[e][period[e]];
    return total / 2;
  }
};

/// Prices the two kinds of cost apart.
struct reschedule {
  struct proposal {
    std::size_t event, period;
    double delta;
    double violation_delta;
  };
  double per_clash = 1;

  proposal propose(const plan& p, auto& rng) const {
    const std::size_t e = anneal::uniform_index(rng, events);
    const std::size_t from = p.period[e];
    const std::size_t to = anneal::uniform_index(rng, p.periods);
    return {e, to, static_cast<double>(given.dislike[e][to] - given.dislike[e][from]),
            per_clash * (p.busy[e][to] - p.busy[e][from])};
  }
  static void apply(plan& p, const proposal& chosen) { p.put(chosen.event, chosen.period); }
};

/// The same with a fixed penalty for each clash.
struct reschedule_with_penalty : reschedule {
  double operator()(const plan& p) const { return p.dislikes() + per_clash * p.clashes(); }

  proposal propose(const plan& p, auto& rng) const {
    proposal priced = reschedule::propose(p, rng);
    priced.delta += priced.violation_delta;
    return priced;
  }
};

inline auto any_plan(std::size_t periods) {
  return [periods](anneal::default_engine& rng) { return plan{periods, rng}; };
}

// The best that runs of 5e8 steps have found.
inline constexpr std::size_t tight = 12, loose = 18;
inline constexpr int best_tight = 278, best_loose = 83;

}  // namespace suite::schooling

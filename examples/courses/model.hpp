#pragma once

// The rules as sums, and the move. What is made here refers to the problem, which must outlive it.

#include <anneal/terms.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "problem.hpp"

namespace courses {

using course_sets = std::vector<std::vector<std::size_t>>;

/// The sets of courses that may have only one lecture at a time: each curriculum, and each
/// teacher's courses. One that lies within an earlier one would only cost time, and is left out.
inline course_sets cliques(const problem& p) {
  std::map<std::string, std::vector<std::size_t>> taught_by;
  for (std::size_t c = 0; c < p.courses.size(); ++c) taught_by[p.courses[c].teacher].push_back(c);
  course_sets all = p.curricula, kept;
  for (const auto& [teacher, taught] : taught_by) all.push_back(taught);
  std::ranges::sort(all, std::greater{}, std::ranges::size);
  for (auto& set : all) {
    std::ranges::sort(set);
    const auto covers = [&](const auto& larger) { return std::ranges::includes(larger, set); };
    if (std::ranges::none_of(kept, covers)) kept.push_back(set);
  }
  return kept;
}

/// Each lecture, paired with the index of each set that its course is in.
inline auto memberships(const problem& p, const course_sets& sets) {
  std::vector<std::pair<std::size_t, std::size_t>> all;
  for (std::size_t set = 0; set < sets.size(); ++set) {
    for (const std::size_t c : sets[set]) {
      for (std::size_t k = 0; k < p.courses[c].lectures; ++k)
        all.emplace_back(p.courses[c].first + k, set);
    }
  }
  return all;
}

/// Counts the lectures with none next to them, in a day that has four bits for each period's count.
inline int isolated_in(std::uint64_t day) {
  constexpr std::uint64_t ones = 0x1111'1111'1111'1111;
  const std::uint64_t busy = (day | day >> 1 | day >> 2 | day >> 3) & ones;
  const std::uint64_t alone = day & ~((busy << 4 | busy >> 4) * 15);
  return static_cast<int>(alone * ones >> 60);  // The product's top four bits add up the counts.
}

/// The hard rules, but for one lecture to a room and period, which the move keeps.
inline auto violations(const problem& p) {
  const auto barred = anneal::sum_over(p.lectures(), [&p](const auto& x, std::size_t i) {
    return int{p.courses[p.course_of[i]].is_barred[x[i].period]};
  });
  // An item is a lecture in one of its cliques, and a group is a period of a clique.
  const course_sets sets = cliques(p);
  const auto items = memberships(p, sets);
  const auto clashes = anneal::sum_over_groups(
      items.size(), sets.size() * p.periods(),
      [items, periods = p.periods()](const auto& x, std::size_t k) {
        const auto [lecture, clique] = items[k];
        return std::pair{clique * periods + x[lecture].period, 1};
      },
      [](std::size_t /*group*/, int lectures) { return std::max(0, lectures - 1); });
  return barred.named("barred periods") + clashes.named("clashes");
}

/// The soft rules.
inline auto cost(const problem& p) {
  const auto standing = anneal::sum_over(p.lectures(), [&p](const auto& x, std::size_t i) {
    return std::max(0, p.courses[p.course_of[i]].students - p.rooms[x[i].room].seats);
  });
  const auto days_short = anneal::sum_over(p.courses.size(), [&p](const auto& x, std::size_t c) {
    const course& taught = p.courses[c];
    std::uint64_t days = 0;
    for (std::size_t k = 0; k < taught.lectures; ++k)
      days |= std::uint64_t{1} << p.day_of[x[taught.first + k].period];
    return std::max(0, taught.least_days - std::popcount(days));
  });
  const auto extra_rooms = anneal::sum_over(p.courses.size(), [&p](const auto& x, std::size_t c) {
    const course& taught = p.courses[c];
    std::uint64_t rooms = 0;
    for (std::size_t k = 0; k < taught.lectures; ++k)
      rooms |= std::uint64_t{1} << x[taught.first + k].room;
    return std::popcount(rooms) - 1;
  });
  // An item is a lecture in one of its curricula, and a group is a day of a curriculum.
  const auto items = memberships(p, p.curricula);
  const auto isolated = anneal::sum_over_groups(
      items.size(), p.curricula.size() * p.days,
      [&p, items](const auto& x, std::size_t k) {
        const auto [lecture, curriculum] = items[k];
        const std::size_t period = x[lecture].period, day = p.day_of[period];
        return std::pair{curriculum * p.days + day,
                         std::uint64_t{1} << 4 * (period - day * p.periods_a_day)};
      },
      [](std::size_t /*group*/, std::uint64_t day) { return isolated_in(day); });
  return standing.named("students without a seat") + 5 * days_short.named("days too few") +
         2 * isolated.named("isolated lectures") + extra_rooms.named("extra rooms");
}

/// After the lectures' bookings a timetable lists those of every room and period, taken or not, so
/// that a move can see who is there. No term reads these. Returns the place of one.
inline std::size_t cell(const problem& p, const booking& where) {
  return p.lectures() + where.room * p.periods() + where.period;
}

/// Fills one room after another.
inline timetable start(const problem& p) {
  timetable x(p.lectures() + p.rooms.size() * p.periods());
  for (unsigned i = 0; i < p.lectures(); ++i) {
    x[i] = {i, static_cast<std::uint16_t>(i / p.periods()),
            static_cast<std::uint16_t>(i % p.periods())};
    x[cell(p, x[i])] = x[i];
  }
  return x;
}

/// Gives a lecture a new period, a new room or both. One that was there takes its old place.
class rebook {
 public:
  explicit rebook(const problem& p) : p_{&p}, open_(p.lectures()) {
    for (std::size_t i = 0; i < p.lectures(); ++i) {
      for (std::size_t period = 0; period < p.periods(); ++period) {
        if (p.courses[p.course_of[i]].is_barred[period] == 0)
          open_[i].push_back(static_cast<std::uint16_t>(period));
      }
    }
  }

  void operator()(auto& x, auto& rng) const { book(x, draw(x, rng)); }

  booking draw(const auto& x, auto& rng) const {
    booking to = x[anneal::uniform_index(rng, p_->lectures())];
    const auto& periods = open_[to.lecture];
    // Most draws keep the room, since a course pays for each room that it uses.
    const int kind = anneal::uniform_index(rng, 10);
    if (kind < 8) to.period = periods[anneal::uniform_index(rng, periods.size())];
    if (kind >= 6)
      to.room = anneal::uniform_index(rng, static_cast<std::uint16_t>(p_->rooms.size()));
    return to;
  }

  void book(auto& x, const booking& to) const {
    booking left = x[to.lecture];
    left.lecture = x[cell(*p_, to)].lecture;
    if (left.lecture != booking::nobody) x[left.lecture] = left;
    x[cell(*p_, left)] = left;
    x[to.lecture] = x[cell(*p_, to)] = to;
  }

 private:
  const problem* p_;
  std::vector<std::vector<std::uint16_t>> open_;  // The periods that each lecture may have.
};

}  // namespace courses

#pragma once

// The course timetable of examples/courses, in which each breach of a hard rule costs `hard`.

#include "courses/model.hpp"
#include "suite.hpp"

namespace suite::lectures {

using namespace ::courses;
using ::courses::timetable;

/// Evaluates in full as a careful user would, with the lists made once and no allocation.
inline auto plain(const problem& p, std::int64_t hard) {
  const course_sets sets = cliques(p);
  return [&p, hard, in_cliques = memberships(p, sets), items = memberships(p, p.curricula),
          held = std::vector<int>(sets.size() * p.periods()),
          busy =
              std::vector<std::uint64_t>(p.curricula.size() * p.days)](const timetable& x) mutable {
    std::int64_t total = 0;
    std::ranges::fill(held, 0);
    for (const auto& [lecture, clique] : in_cliques)
      total += ++held[clique * p.periods() + x[lecture].period] > 1 ? hard : 0;
    for (const course& c : p.courses) {
      std::uint64_t days = 0, rooms = 0;
      for (std::size_t i = c.first; i < c.first + c.lectures; ++i) {
        total +=
            hard * c.is_barred[x[i].period] + std::max(0, c.students - p.rooms[x[i].room].seats);
        days |= std::uint64_t{1} << p.day_of[x[i].period];
        rooms |= std::uint64_t{1} << x[i].room;
      }
      total += 5 * std::max(0, c.least_days - std::popcount(days)) + std::popcount(rooms) - 1;
    }
    std::ranges::fill(busy, std::uint64_t{0});
    for (const auto& [lecture, curriculum] : items) {
      const std::size_t period = x[lecture].period, day = p.day_of[period];
      busy[curriculum * p.days + day] += std::uint64_t{1} << 4 * (period - day * p.periods_a_day);
    }
    for (const std::uint64_t day : busy) total += std::int64_t{2} * isolated_in(day);
    return total;
  };
}

/// Sets of courses, for look-up by course.
struct membership {
  std::size_t sets;
  std::vector<std::vector<std::size_t>> sets_of;
  std::vector<char> is_member;  // By course and set. A last row, for no course, is all 0.

  membership(const course_sets& all, std::size_t courses)
      : sets{all.size()}, sets_of(courses), is_member((courses + 1) * sets) {
    for (std::size_t set = 0; set < sets; ++set) {
      for (const std::size_t c : all[set]) sets_of[c].push_back(set), is_member[c * sets + set] = 1;
    }
  }

  [[nodiscard]] bool has(std::size_t set, std::size_t c) const {
    return is_member[c * sets + set] != 0;
  }
};

/// Prices `rebook` from counts that it keeps up to date.
class priced_rebook {
 public:
  struct proposal {
    booking to;
    std::int64_t delta;
  };

  priced_rebook(const problem& p, const timetable& x, std::int64_t hard)
      : p_{&p},
        hard_{hard},
        move_{p},
        cliques_{cliques(p), p.courses.size()},
        curricula_{p.curricula, p.courses.size()} {
    state_replaced(x);
  }

  void state_replaced(const timetable& x) {
    tallies_.assign(p_->courses.size(), {});
    held_.assign(cliques_.sets * p_->periods(), 0);
    busy_.assign(curricula_.sets * p_->days, 0);
    for (std::size_t i = 0; i < p_->lectures(); ++i) add(x[i], 1);
  }

  proposal propose(const timetable& x, auto& rng) const {
    const booking to = move_.draw(x, rng), from = x[to.lecture], there = x[cell(*p_, to)];
    const std::size_t c = p_->course_of[to.lecture];
    if (there.lecture == booking::nobody) return {to, shift(from, to, p_->courses.size())};
    const std::size_t d = p_->course_of[there.lecture];
    return {to, c == d ? 0 : shift(from, to, d) + shift(there, from, c)};
  }

  void apply(timetable& x, const proposal& made) {
    const booking from = x[made.to.lecture], there = x[cell(*p_, made.to)];
    if (from == made.to) return;
    move_.book(x, made.to);
    add(from, -1), add(made.to, 1);
    if (there.lecture != booking::nobody) add(there, -1), add(x[there.lecture], 1);
  }

 private:
  /// The lectures of one course.
  struct tally {
    std::array<int, 64> on_day{}, in_room{};
    int days = 0;
  };

  [[nodiscard]] std::uint64_t unit(std::size_t period) const {
    return std::uint64_t{1} << 4 * (period - p_->day_of[period] * p_->periods_a_day);
  }

  void add(const booking& at, int sign) {
    const std::size_t c = p_->course_of[at.lecture], day = p_->day_of[at.period];
    tally& t = tallies_[c];
    t.days -= t.on_day[day] > 0;
    t.days += (t.on_day[day] += sign) > 0;
    t.in_room[at.room] += sign;
    for (const std::size_t q : curricula_.sets_of[c])
      busy_[q * p_->days + day] += static_cast<std::uint64_t>(sign) * unit(at.period);
    for (const std::size_t q : cliques_.sets_of[c]) held_[q * p_->periods() + at.period] += sign;
  }

  /// What moving one lecture adds, while one of the course `other` moves the opposite way.
  [[nodiscard]] std::int64_t shift(const booking& from, const booking& to,
                                   std::size_t other) const {
    const problem& p = *p_;
    const std::size_t own = p.course_of[from.lecture];
    const course& c = p.courses[own];
    const tally& t = tallies_[own];
    int delta = 0;
    if (from.room != to.room) {
      delta += std::max(0, c.students - p.rooms[to.room].seats) -
               std::max(0, c.students - p.rooms[from.room].seats);
      delta += int{t.in_room[to.room] == 0} - int{t.in_room[from.room] == 1};
    }
    if (from.period == to.period) return delta;

    int broken = c.is_barred[to.period] - c.is_barred[from.period];
    for (const std::size_t q : cliques_.sets_of[own]) {
      if (cliques_.has(q, other)) continue;
      const int* const held = &held_[q * p.periods()];
      broken += int{held[to.period] > 0} - int{held[from.period] > 1};
    }

    const std::size_t left = p.day_of[from.period], reached = p.day_of[to.period];
    if (left != reached) {
      const int days = t.days + int{t.on_day[reached] == 0} - int{t.on_day[left] == 1};
      delta += 5 * (std::max(0, c.least_days - days) - std::max(0, c.least_days - t.days));
    }
    const auto change = [](std::uint64_t day, std::uint64_t by) {
      return 2 * (isolated_in(day + by) - isolated_in(day));
    };
    const std::uint64_t out = 0 - unit(from.period), in = unit(to.period);
    for (const std::size_t q : curricula_.sets_of[own]) {
      if (curricula_.has(q, other)) continue;
      const std::uint64_t* const week = &busy_[q * p.days];
      delta += left == reached ? change(week[left], out + in)
                               : change(week[left], out) + change(week[reached], in);
    }
    return delta + hard_ * broken;
  }

  const problem* p_;
  std::int64_t hard_;
  rebook move_;
  membership cliques_, curricula_;
  std::vector<tally> tallies_;
  std::vector<int> held_;            // By clique and period.
  std::vector<std::uint64_t> busy_;  // By curriculum and day, as `isolated_in` takes it.
};

}  // namespace suite::lectures

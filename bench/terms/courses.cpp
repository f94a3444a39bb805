// The course timetable of examples/courses, with a fixed weight on the hard rules.

#include "courses/console.hpp"
#include "courses/model.hpp"
#include "harness.hpp"

namespace terms::course_timetable {

using namespace ::courses;

constexpr int hard = 50;

/// Evaluates in full as a careful user would, with the lists made once and no allocation.
auto plain(const problem& p) {
  return [&p, pairs = rivals(p), items = attendances(p),
          busy =
              std::vector<std::uint64_t>(p.curricula.size() * p.days)](const timetable& x) mutable {
    std::int64_t total = 0;
    for (const auto& [a, b] : pairs) total += x[a].period == x[b].period ? hard : 0;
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
    for (const std::uint64_t day : busy) total += 2 * isolated_in(day);
    return total;
  };
}

/// Prices `rebook` from counts that it keeps up to date. Clashes are looked up in a table, or else
/// counted by a loop over a lecture's rivals.
template <bool HasTable>
class priced_rebook {
 public:
  struct proposal {
    booking to;
    std::int64_t delta;
  };

  priced_rebook(const problem& p, const timetable& x)
      : p_{&p},
        move_{p},
        rivals_(p.lectures()),
        in_curriculum_(p.courses.size() * p.curricula.size()) {
    const std::size_t count = p.courses.size();
    tallies_.assign(count, {std::vector<int>(p.days), std::vector<int>(p.rooms.size()),
                            std::vector<int>(p.periods()), std::vector<char>(count)});
    for (const auto& [a, b] : rivals(p)) {
      rivals_[a].push_back(b), rivals_[b].push_back(a);
      tallies_[p.course_of[a]].is_related[p.course_of[b]] = 1;
      tallies_[p.course_of[b]].is_related[p.course_of[a]] = 1;
    }
    for (std::size_t c = 0; c < count; ++c) {
      for (std::size_t d = 0; d < count; ++d) {
        if (c == d || tallies_[c].is_related[d] != 0) tallies_[c].related.push_back(d);
      }
    }
    for (std::size_t q = 0; q < p.curricula.size(); ++q) {
      for (const std::size_t c : p.curricula[q])
        tallies_[c].curricula.push_back(q), in_curriculum_[q * count + c] = 1;
    }
    state_replaced(x);
  }

  void state_replaced(const timetable& x) {
    busy_.assign(p_->curricula.size() * p_->days, 0);
    for (tally& t : tallies_) {
      for (auto* counts : {&t.on_day, &t.in_room, &t.rivals_at}) std::ranges::fill(*counts, 0);
      t.days = 0;
    }
    for (std::size_t i = 0; i < p_->lectures(); ++i) add(x[i], 1);
  }

  proposal propose(const timetable& x, auto& rng) const {
    const booking to = move_.draw(x, rng), from = x[to.lecture], there = x[cell(*p_, to)];
    const std::size_t c = p_->course_of[to.lecture];
    if (there.lecture == booking::nobody) return {to, shift(x, from, to, none)};
    const std::size_t d = p_->course_of[there.lecture];
    return {to, c == d ? 0 : shift(x, from, to, d) + shift(x, there, from, c)};
  }

  void apply(timetable& x, const proposal& made) {
    const booking from = x[made.to.lecture], there = x[cell(*p_, made.to)];
    if (from == made.to) return;
    move_.book(x, made.to);
    add(from, -1), add(made.to, 1);
    if (there.lecture != booking::nobody) add(there, -1), add(x[there.lecture], 1);
  }

 private:
  static constexpr std::size_t none = SIZE_MAX;

  /// Of one course. Its own lectures count among the rivals at a period.
  struct tally {
    std::vector<int> on_day, in_room, rivals_at;
    std::vector<char> is_related;
    std::vector<std::size_t> related{}, curricula{};
    int days = 0;
  };

  [[nodiscard]] std::uint64_t unit(std::size_t period) const {
    return std::uint64_t{1} << 4 * (period - p_->day_of[period] * p_->periods_a_day);
  }

  void add(const booking& at, int sign) {
    tally& t = tallies_[p_->course_of[at.lecture]];
    const std::size_t day = p_->day_of[at.period];
    t.days -= t.on_day[day] > 0;
    t.days += (t.on_day[day] += sign) > 0;
    t.in_room[at.room] += sign;
    for (const std::size_t q : t.curricula)
      busy_[q * p_->days + day] += static_cast<std::uint64_t>(sign) * unit(at.period);
    if constexpr (HasTable) {
      for (const std::size_t d : t.related) tallies_[d].rivals_at[at.period] += sign;
    }
  }

  /// What moving one lecture adds, while one of the course `other` moves the opposite way.
  [[nodiscard]] int shift(const timetable& x, const booking& from, const booking& to,
                          std::size_t other) const {
    const problem& p = *p_;
    const course& c = p.courses[p.course_of[from.lecture]];
    const tally& t = tallies_[p.course_of[from.lecture]];
    int delta = 0;
    if (from.room != to.room) {
      delta += std::max(0, c.students - p.rooms[to.room].seats) -
               std::max(0, c.students - p.rooms[from.room].seats);
      delta += int{t.in_room[to.room] == 0} - int{t.in_room[from.room] == 1};
    }
    if (from.period == to.period) return delta;

    int broken = c.is_barred[to.period] - c.is_barred[from.period];
    if constexpr (HasTable) {
      broken += t.rivals_at[to.period] - (t.rivals_at[from.period] - 1);
    } else {
      for (const std::uint32_t i : rivals_[from.lecture])
        broken += int{x[i].period == to.period} - int{x[i].period == from.period};
    }
    if (other != none) broken -= t.is_related[other];

    const std::size_t left = p.day_of[from.period], reached = p.day_of[to.period];
    if (left != reached) {
      const int days = t.days + int{t.on_day[reached] == 0} - int{t.on_day[left] == 1};
      delta += 5 * (std::max(0, c.least_days - days) - std::max(0, c.least_days - t.days));
    }
    const auto change = [](std::uint64_t day, std::uint64_t by) {
      return 2 * (isolated_in(day + by) - isolated_in(day));
    };
    const std::uint64_t out = 0 - unit(from.period), in = unit(to.period);
    for (const std::size_t q : t.curricula) {
      if (other != none && in_curriculum_[q * p.courses.size() + other] != 0) continue;
      const std::uint64_t* const week = &busy_[q * p.days];
      delta += left == reached ? change(week[left], out + in)
                               : change(week[left], out) + change(week[reached], in);
    }
    return delta + hard * broken;
  }

  const problem* p_;
  rebook move_;
  std::vector<std::vector<std::uint32_t>> rivals_;  // By lecture.
  std::vector<char> in_curriculum_;                 // By curriculum and course.
  std::vector<tally> tallies_;
  std::vector<std::uint64_t> busy_;  // By curriculum and day, as `isolated_in` takes it.
};

test_case make() {
  static const problem p = console::read(ANNEAL_DATA_DIR "/courses/comp07.ctt", ::courses::read);
  const auto first = [](auto& /*rng*/) { return start(p); };
  const auto judge = [](const timetable& x) { return plain(p)(x); };
  return test_case{1'000'000, make_form(first, plain(p), rebook{p}, judge),
                   make_form(first, hard * violations(p) + cost(p), rebook{p}, judge),
                   make_form(first, plain(p), priced_rebook<true>{p, start(p)}, judge),
                   make_form(first, plain(p), priced_rebook<false>{p, start(p)}, judge)};
}

const registration added{"courses", make};

}  // namespace terms::course_timetable

#pragma once

// How earlier formats stored what has since changed. A `serialize` member describes only the
// present format, and hands an older archive to `archive.migrate`, which comes here. Each of these
// has the version in which it was `replaced_in`, and a `transfer` that reads the old fields into
// today's. A problem keeps its own in a header of the same name.

#include <anneal/detail/base/config.hpp>
#include <anneal/detail/numeric/finite.hpp>

#include <vector>

namespace anneal {

class automatic;
class budget;
class late_acceptance;
class real_step;

namespace detail {

class chain;
template <class Setup>
class run_identity;
struct best_watch;
struct meeting_plan;
struct objective_kind;
struct probe;
template <class State, class Energy>
struct run_notes;

/// For what an old format did not hold at all.
template <int Version>
struct absent_before {
  static constexpr int replaced_in = Version;
  static void transfer(auto& /*archive*/, auto& /*value*/) {}
};

/// Stands for so many numbers, of any type, that are no longer needed.
template <int Count>
struct skipped {
  static void serialize(auto& archive) {
    double unused = 0;
    for (int i = 0; i < Count; ++i) archive(unused);
  }
};

template <>
struct old_format<objective_kind> : absent_before<2> {};
template <class Setup>
struct old_format<run_identity<Setup>> : absent_before<2> {};
template <class State, class Energy>
struct old_format<run_notes<State, Energy>> : absent_before<2> {};

template <>
struct old_format<best_watch> {
  static constexpr int replaced_in = 3;
  static void transfer(auto& archive, auto& best) { archive(best.energy); }
};

template <>
struct old_format<chain> {
  static constexpr int replaced_in = 3;

  /// Running sums stand in for the evaluations that it did not hold.
  static void transfer(auto& archive, auto& c) {
    archive(c.reason_, c.temperature_, c.owed_, c.in_pilot_, c.stages_, c.walker.last_best,
            c.stage_start_, c.range_);
    if (archive.version == 1 && c.owed_ > unlimited / 2) c.owed_ = unlimited;  // It counted down.
    c.testimony = {decltype(c.testimony.from)::running_sum, c.walker.rank, c.walker.best_rank};
  }
};

template <>
struct old_format<budget> {
  static constexpr int replaced_in = 2;
  static void transfer(auto& archive, auto& spending) { archive(spending.watch_); }
};

template <>
struct old_format<meeting_plan> {
  static constexpr int replaced_in = 2;
  static void transfer(auto& archive, auto& plan) {
    std::vector<double> unused;
    archive(plan.next, plan.began, unused);
  }
};

template <>
struct old_format<probe> {
  static constexpr int replaced_in = 2;
  static void transfer(auto& archive, auto& p) {
    double unused = 0;
    archive(p.done, unused, p.rises, unused, p.least_rise, p.greatest_rise);
  }
};

template <>
struct old_format<late_acceptance> {
  static constexpr int replaced_in = 2;

  /// The default memory was fixed.
  static void transfer(auto& archive, auto& rule) {
    archive.expect("acceptance than late_acceptance", rule.memory_ > 0 ? rule.memory_ : 1000);
    archive(rule.history_, rule.oldest_, rule.energy_);
  }
};

template <>
struct old_format<real_step> {
  static constexpr int replaced_in = 3;

  /// It kept steps and directions for other methods, so it learns afresh from the chain's state.
  static void transfer(auto& archive, auto& move) {
    skipped<1> one;
    skipped<3> three;
    for (auto& axis : move.axes_) {
      axis.expect_box(archive);
      archive(three);
      if (archive.version == 2) archive(one);
    }
    archive(three);
    std::vector<double> matrix, path;
    if (archive.version == 2) archive(matrix, path, one, three);
  }
};

template <>
struct old_format<automatic> {
  static constexpr int replaced_in = 3;

  /// It measured by other means. A run that had a temperature surveys anew from there, one that was
  /// in its last descent stays in it, and any other begins with a descent.
  static void transfer(auto& archive, auto& schedule) {
    const bool was_finishing = archive.version == 1 ? from_version_1(archive, schedule)
                                                    : from_version_2(archive, schedule);
    schedule.began_at_ = schedule.fraction_;
    schedule.heating_ = decltype(schedule.heating_)::gentle;
    schedule.stage_ = {schedule.temperature_};
    if (schedule.temperature_ > 0) schedule.begin_survey(schedule.temperature_);
    if (was_finishing) schedule.finish();
  }

 private:
  static bool from_version_1(auto& archive, auto& schedule) {
    bool has_probed = false;
    skipped<5> before;
    skipped<1> between;
    skipped<9> after;
    archive(has_probed, before, schedule.temperature_, between, schedule.fraction_, after);
    if (!has_probed) schedule.temperature_ = 0;
    return false;
  }

  static bool from_version_2(auto& archive, auto& schedule) {
    constexpr int descending = 0;
    constexpr int finishing = 6;
    int phase = 0;
    archive(phase, schedule.temperature_, schedule.fraction_);
    if (phase == descending) schedule.temperature_ = 0;

    skipped<4 + 7 + 5 + 8> logs;  // Its own, and those of a stage, of the rises and of a descent.
    std::vector<skipped<4>> readings;
    std::vector<skipped<5>> bands;
    std::vector<skipped<1>> starts;
    skipped<4> of_survey;
    skipped<10> of_cooling;
    archive(logs, readings, bands, of_survey, bands, starts, of_cooling);
    return phase == finishing;
  }
};

/// Asks a copy of the start whether the format counted its energy in other units. That must be
/// known first, since some settings come before any state.
template <class Writer>
void detect_old_units(auto& in, auto start) {
  if (in.version > 1) return;
  Writer probe{{}, in.version};
  probe(start);
  in.has_other_units = probe.has_other_units;
}

/// Measures the states of a chain again, if their saved energies were in other units.
void convert_old_units(const auto& in, auto& run) {
  if (!in.has_other_units) return;
  auto& walker = run.walker;
  walker.at.energy = {walker.at.energy_at(walker.at.state)};
  walker.lowest.energy = walker.at.energy_at(walker.best());
  walker.publish();
  run.chain.testimony = {};
}

}  // namespace detail
}  // namespace anneal

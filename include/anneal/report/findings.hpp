#pragma once

#include <anneal/detail/engine/standstill.hpp>
#include <anneal/detail/text/format.hpp>
#include <anneal/report/detail/run_profile.hpp>
#include <anneal/report/trace.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace anneal {

enum class fault : std::uint8_t {
  never_feasible,
  frozen,
  never_cooled,
  still_improving,
  mostly_infeasible,
  mostly_unchanged,
  useless_move,
  broken_ladder,
  never_moved,
  never_heated,
  wasted_budget,
  late_fall,
  slow_energy
};

/// Something that went wrong in a run, in plain words.
struct finding {
  fault kind;
  std::string what;
  std::string advice;
};

namespace detail {

/// Each check adds its finding, if it has one. Their bounds lie between what healthy runs of
/// bench/suite show and what runs that were built to have the fault do.
class diagnosis {
 public:
  std::vector<finding> found;

  explicit diagnosis(const trace& run) : run_{run}, profile_{run.points()} {
    check_feasibility();
    adopt(fault::never_moved, stuck_at_start);
    adopt(fault::never_heated, only_descended);
    // The coldest rung, which the trace follows, is meant to stand nearly still.
    if (run.ladder().rungs.empty()) check_frozen();
    if (profile_.spent_its_budget() && run.points().back().best_is_feasible) {
      check_end();
      check_course();
    }
    check_proposals();
    check_moves();
    check_ladder();
    check_energy();
  }

 private:
  static constexpr double frozen_share = 0.65;
  static constexpr double stray_climbs = 1e-5;  // Of the steps.
  static constexpr double hot_uphill_share = 0.02;
  static constexpr double hot_height = 0.005;  // Of the heights that the run passed through.
  static constexpr double late_gain = 0.02;    // Likewise.
  static constexpr int steady_gains = 6;
  static constexpr double wasted_share = 0.75;
  static constexpr double idle_gain = 0.01;  // Of what its share of the proposals would bring.
  static constexpr double telling_falls = 10;
  static constexpr double rare_swaps = 0.02;
  static constexpr double cold_height = 0.01;   // Of the whole fall, and of the best energy.
  static constexpr double hasty_share = 0.25;   // Of the fall since the slow cooling's middle.
  static constexpr double hasty_fall = 100;     // In temperatures. Any last descent gains a few.
  static constexpr double short_run = 10'000;   // In steps.
  static constexpr double long_lull = 0.88;     // A sound run finds no new best while it is hot.
  static constexpr double long_cycling = 0.45;  // A last lull in which it was heated again.
  static constexpr double rare_returns = 0.04;  // Of a lull.
  static constexpr double energy_share = 0.8;   // Of a step's time.
  static constexpr seconds dear_step{2e-6};     // Sums would gain little on a cheaper one.
  static constexpr seconds long_run{1};

  void check_feasibility() {
    if (run_.points().back().best_is_feasible) return;
    const auto cooling = profile_.slow_cooling();
    const std::string range = cooling.empty() ? ""
                                              : ", at temperatures from " +
                                                    with_digits(cooling[0].temperature) + " to " +
                                                    with_digits(cooling.back().temperature);
    found.push_back({fault::never_feasible, "No state kept all the constraints" + range + ".",
                     "Check that they can all be kept, and that each violation says how far a "
                     "state is from keeping it. The temperature must start near the weighted cost "
                     "of a violation, and end far below it. Then give a larger budget, or a move "
                     "that mends them."});
  }

  /// The result has judged this already.
  void adopt(fault kind, const standstill& warned) {
    for (const std::string& warning : run_.warnings()) {
      if (warning.starts_with(warned.what)) found.push_back({kind, warned.what, warned.advice});
    }
  }

  void check_frozen() {
    const double from =
        std::fmax(profile_.last_gain(), profile_.last_climbs(stray_climbs * profile_.steps()));
    if (1 - from < frozen_share) return;
    found.push_back({fault::frozen,
                     "The run was frozen for its last " + as_percent(1 - from) +
                         ": it took next to no uphill steps, and found nothing better.",
                     "Unless that is the optimum, raise the temperatures or let the default "
                     "schedule find them, with a policy that accepts rises. Or spend the budget "
                     "on several shorter runs."});
  }

  void check_end() {
    const double uphill = profile_.uphill_share_after(0.99);
    const double above = run_.points().back().energy - profile_.best();
    if (uphill > hot_uphill_share && above > hot_height * profile_.height_after(0.05)) {
      found.push_back({fault::never_cooled,
                       "The run never cooled: at its end " + as_percent(uphill) +
                           " of proposals still went uphill, and it stood " + with_digits(above) +
                           " above its best.",
                       "Lower the last temperature until hardly any do, or let the default "
                       "schedule find the range."});
      return;
    }
    // A last descent gains all at once. A budget that is too short gains all the way.
    const double gain = profile_.at(0.9).best_energy - profile_.best();
    const double last = profile_.at(0.95).best_energy - profile_.best();
    const bool steady = last > gain / 5 && last < gain && profile_.gains_after(0.8) >= steady_gains;
    if (steady && gain > late_gain * profile_.height_after(0.1)) {
      found.push_back({fault::still_improving,
                       "The run was still improving when its budget ended: the last tenth gained " +
                           with_digits(gain) + ".",
                       "Give it ten times the budget, or make each step cheaper by pricing the "
                       "move."});
    }
  }

  /// These signs are vaguer than those above, and count only if nothing explains them yet. They say
  /// nothing of a ladder, nor of stages that did not come from an annealer.
  void check_course() {
    if (!run_.ladder().rungs.empty() || !run_.has_meters()) return;
    if (found.empty()) check_heat();
    if (found.empty()) check_late_fall();
    if (found.empty()) check_lull();
  }

  /// Steps that shrink can go uphill at any temperature, so this goes by the heights reached. A
  /// penalty at the start inflates the fall, and an offset the energy, so both must dwarf them.
  void check_heat() {
    const auto cooling = profile_.slow_cooling();
    if (cooling.empty() || cooling[0].temperature == cooling.back().temperature) return;
    const double fall = run_.points()[0].best_energy - profile_.best();
    const double height = profile_.height_after(0.1);
    if (height >= cold_height * std::fmin(fall, std::abs(profile_.best()))) return;
    found.push_back({fault::never_heated,
                     "The run never heated: after its first tenth it stayed within " +
                         with_digits(height) + " of its best, having fallen by " +
                         with_digits(fall) + ".",
                     "Unless the problem has only one valley, give it a range that starts far "
                     "above " +
                         with_digits(cooling[0].temperature) + "."});
  }

  void check_late_fall() {
    const auto cooling = profile_.slow_cooling();
    // A short run does well to end with a long descent.
    if (profile_.steps() < short_run || cooling.empty() ||
        cooling.back().best_energy == profile_.best())
      return;
    const trace_point& last = cooling.back();
    const double middle = profile_.place_of(last) - profile_.share_of(cooling) / 2;
    const double lowest = std::ranges::min_element(cooling, {}, &trace_point::energy)->energy;
    const double fall = lowest - profile_.best();
    if (fall <= hasty_share * (profile_.at(middle).energy - profile_.best()) ||
        fall <= hasty_fall * last.temperature)
      return;
    found.push_back({fault::late_fall,
                     "The slow cooling ended at a temperature of " + with_digits(last.temperature) +
                         ", and the energy then fell by another " + with_digits(fall) + ".",
                     "Give it a range that ends colder, so that this fall is made slowly too."});
  }

  /// A run that keeps coming back to its best has probably found the optimum.
  void check_lull() {
    const auto lull = profile_.longest_lull();
    const double share = profile_.share_of(lull);
    const bool ends_in_cycles =
        !lull.empty() && &lull.back() == &run_.points().back() && run_profile::reheats_in(lull);
    if (share < (ends_in_cycles ? long_cycling : long_lull) ||
        profile_.share_at_best(lull) >= rare_returns * share)
      return;
    found.push_back({fault::wasted_budget,
                     "For " + as_percent(share) +
                         " of its budget the run found nothing better, and seldom came down to the "
                         "best that it had.",
                     "Give it a range through the temperatures at which the best fell. Or spend "
                     "the budget on several shorter runs."});
  }

  void check_proposals() {
    if (run_.infeasible_share() > wasted_share) {
      found.push_back({fault::mostly_infeasible,
                       as_percent(run_.infeasible_share()) + " of proposals were infeasible.",
                       "Have the move propose only feasible changes, or measure the violation and "
                       "use anneal::constrained, so that the search can cross such states."});
    }
    if (run_.unchanged_share() > wasted_share) {
      found.push_back(
          {fault::mostly_unchanged,
           as_percent(run_.unchanged_share()) + " of proposals changed nothing in the energy.",
           "Check that the move alters the state. If it does, aim it at the parts that "
           "matter, or add a small term to the energy that breaks ties."});
    }
  }

  /// Any move gains while the state is hot or far from good, so the later part decides if it can.
  void check_moves() {
    const auto moves = run_.moves();
    move_record all;
    for (const move_record& move : moves) {
      all.tried += move.tried;
      all.falls += move.falls;
      all.gain += move.gain;
      all.late_falls += move.late_falls;
      all.late_gain += move.late_gain;
    }
    for (const move_record& move : moves) {
      const double share = static_cast<double>(move.tried) / static_cast<double>(all.tried);
      const auto would_show = [&](std::int64_t falls) {
        return share * static_cast<double>(falls) >= telling_falls;
      };
      const bool is_idle = would_show(all.late_falls)
                               ? move.late_gain < idle_gain * share * all.late_gain
                               : would_show(all.falls) && move.gain < idle_gain * share * all.gain;
      if (!is_idle) continue;
      found.push_back({fault::useless_move,
                       "Move " + move.name + " took " + as_percent(share) +
                           " of the proposals, and " +
                           (move.falls == 0 ? "never lowered the energy."
                                            : "next to never helped once the state was good."),
                       "Unless it is there to cross plateaus, drop it or give it less weight."});
    }
  }

  void check_ladder() {
    const auto& [rungs, rates, round_trips] = run_.ladder();
    const auto lowest = std::ranges::min_element(rates);
    if (lowest == rates.end() || *lowest >= rare_swaps) return;
    const auto gap = static_cast<std::size_t>(lowest - rates.begin());
    found.push_back({fault::broken_ladder,
                     "The rungs at " + with_digits(rungs[gap]) + " and " +
                         with_digits(rungs[gap + 1]) + " swapped in " + as_percent(*lowest) +
                         " of their tries, so states hardly pass along the ladder.",
                     "Use more chains or a narrower range, or on a large problem anneal instead."});
  }

  void check_energy() {
    const seconds all{run_.points().back().seconds};
    const seconds step = all / profile_.steps();
    if (all < long_run || step < dear_step || run_.evaluation_time() < energy_share * step) return;
    found.push_back({fault::slow_energy,
                     "Nearly all the time went on evaluating the whole energy, at " +
                         with_digits(1e6 * step.count(), 2) + " microseconds a step.",
                     "If a move changes only a small part of it, write it with the sums of "
                     "<anneal/terms.hpp>, or have the move price its change."});
  }

  const trace& run_;
  run_profile profile_;
};

}  // namespace detail

/// What went wrong in a run. A healthy one has no findings.
inline std::vector<finding> findings(const trace& run) {
  return run.points().empty() ? std::vector<finding>{} : detail::diagnosis{run}.found;
}

}  // namespace anneal

#pragma once

// The constants of `automatic`, which were chosen on the families of bench/suite that were not set
// aside. A level is the natural logarithm of a temperature. A turn is as many accepted changes as
// there are parts of the state in play. A descent's pace is the share of its proposals that go
// down, times the share of the budget that it has used.

namespace anneal::detail::tuning {

/// The greatest share of the budget for the heating, and for each band of the survey. An opening
/// descent that takes longer is not followed by a melt.
inline constexpr double longest_phase = 0.11;
/// Fewer steps than this cannot measure anything, so they cool blindly.
inline constexpr double blind_steps = 500;
/// Blind cooling starts at up to this part of a large rise.
inline constexpr double blind_heat = 0.2;

// The opening descent.

/// If more proposals than this go down, the descent is young or the move shrinks its steps.
inline constexpr double busy_share = 0.05;
/// If fewer go down at first, the start is warm. Gentle heating stops when as many go up.
inline constexpr double quiet_share = 0.012;
/// A descent is over when its pace has dropped to this part of its highest.
inline constexpr double steady_pace = 0.7;
/// It is also over if its pace is below this, since it would then use little of the budget.
inline constexpr double lasting_pace = 0.0018;
/// The standard deviations of a count by which a pace must have dropped.
inline constexpr double doubt = 1.5;
/// A busy descent is over when a window adds less than this part to its gain.
inline constexpr double spent_gain = 0.02;
/// That part is at most the cube of the budget over this many steps.
inline constexpr double roomy_steps = 200000;

// Heating.

/// The quantile that makes a rise or a fall large. A state melts at the temperature of a large
/// rise.
inline constexpr double quantile = 0.8;
/// A rise that is this many times any size known to matter is the price of a forbidden state.
inline constexpr double reach = 100;
/// Gentle heating raises the temperature by this factor a stage.
inline constexpr double heating_step = 1.5;
/// Melting ends after this share of the budget without such a step, as rises grow with the heat.
inline constexpr double patience = 0.006;

// The survey.

/// The levels that it would cool through in the whole budget.
inline constexpr double survey_pace = 62;
/// It ends when the whole budget would make fewer changes in the energy than this.
inline constexpr double frozen_changes = 700;
/// Running means remember this many stages, or rises.
inline constexpr double memory = 8;
/// A change of more temperatures than this is the end of a descent, and not a loss of heat.
inline constexpr double largest_change = 20;
/// A band ends when the rises taken, in temperatures, drop to this part of their highest.
inline constexpr double gap_rise = 0.125;
/// A melt did harm if its survey ends this part of the plan's heat above the opening descent.
inline constexpr double lasting_harm = 0.2;
/// A budget of this many turns can afford to melt a warm start, and to cool over twice the range.
inline constexpr double lavish_turns = 500;

// The plan.

/// The standard deviation of the kernel that smooths the readings, as a share of the budget.
inline constexpr double smoothing = 0.0045;
/// A temperature's share grows as this power of its activity, and of the time that a turn takes.
inline constexpr double sharpness = 1.5;
/// Its share shrinks again where the whole budget would make fewer turns than this.
inline constexpr double fewest_turns = 16;
/// Likewise where turns are this many times slower than at the peak of activity: all is frozen
/// there.
inline constexpr double most_slowing = 20;
/// A colder band gets this many times the share, since its moves mend the hotter one's faults too.
inline constexpr double colder_band = 15;
/// A budget of this many turns is ample. With more, a small state is cooled in cycles.
inline constexpr double ample_turns = 60;
/// A pass falls below the plan as this power of what is left of it, if the budget is far from
/// ample.
inline constexpr double short_tail = 0.6;
/// The power is greater by this over the root of the activity: small surveys freeze too soon.
inline constexpr double small_tail = 1.6;

// The passes.

/// A pass skips this share of the plan at its hot end, where the state is only melted. Twice as
/// much at its cold end is left out of the range that a run reports.
inline constexpr double skipped = 0.06;
/// A cycle skips this share, so that it keeps some of the order of the best state.
inline constexpr double cycle_skips = 0.35;
/// A state with many more parts in play than this does better with one pass than with cycles.
inline constexpr double cycling_activity = 120;

// The last descent.

/// Its share of the budget.
inline constexpr double last_descent = 0.025;
/// Its share under a move that shrinks its steps, and so goes on gaining for long, and in a run of
/// only a few thousand steps.
inline constexpr double polish = 0.35;

}  // namespace anneal::detail::tuning

#pragma once

// The constants of `automatic`. Those marked "suite" were chosen together, by the mean ratio over
// the families of bench/suite that were not set aside. Spans are in natural logarithms of
// temperature.

namespace anneal::detail::tuning {

// The opening descent.
/// It may end once fewer proposals than this go down (suite).
inline constexpr double finished_falls = 0.05;
/// But not while its pace, give or take so many deviations, holds near its highest and says that it
/// could use the whole budget (suite). To melt it would throw that work away.
inline constexpr double doubt = 1.5;
inline constexpr double steady_pace = 0.6;
inline constexpr double lasting_pace = 0.001;
/// A move that shrinks its steps never runs out of falls. Its descent ends if it gains this little
/// of its total, so early that there is time to converge again.
inline constexpr double spent_gain = 0.001;
inline constexpr double latest_spent = 0.06;
/// Past this share of the budget it runs at a part of the typical rise that does no harm (suite).
inline constexpr double long_descent = 0.12;
inline constexpr double descent_heat = 0.02;
/// Past this one it goes on until its pace is the second, and is then stirred but not melted.
inline constexpr double too_late_to_melt = 0.2;
inline constexpr double exhausted_pace = 0.0001;
/// Fewer steps than this cannot measure anything, and cool blindly from half the typical rise.
inline constexpr double blind_steps = 500;
inline constexpr double blind_heat = 0.5;

// Heating.
/// A start is warm if at most this share of its first proposals go down.
inline constexpr double warm_falls = 0.01;
/// It is heated, by so much a stage, until this share go up, which stirs it but does not melt it.
inline constexpr double gentle_rise = 1.25;
inline constexpr double gentle_share = 0.012;
/// It is melted after all if each part of it would be stirred this often: the budget is ample.
inline constexpr double ample_turns = 1000;
/// Anything melts at this part of its root mean square rise (suite).
inline constexpr double melting_heat = 0.7;
/// Rises grow with the heat, so it is raised until they grow less than this, or the time is up.
inline constexpr double still_heating = 1.2;
inline constexpr double longest_heating = 0.03;

// The survey.
/// Its usual and its greatest share of the budget, and the span covered in the first (suite).
inline constexpr double survey_share = 0.09;
inline constexpr double longest_survey = 0.108;
inline constexpr double survey_span = 5.4;
/// The mean rise taken, in temperatures, is above the first where the temperature matters. Below
/// the second it hurries on, and below the third it has left one scale of energy for another.
inline constexpr double telling_rise = 0.6;
inline constexpr double idle_rise = 0.5;
inline constexpr double gap_rise = 0.25;
/// It ends when a whole run would take fewer rises than the first, or their share is the second.
inline constexpr double frozen_rises = 100;
inline constexpr double frozen_share = 2e-5;
/// When weights leap it runs again, from so many times the hot end of the band that they will have,
/// and the next time from the square. Hotter finds feasible states more surely, but dearer ones.
inline constexpr double resurvey_heat = 2.2;
/// A move that still takes this share of rises at the end is one that shrinks its steps.
inline constexpr double shrinking_share = 0.05;

// The quench that follows it.
/// It goes on while the rest of the budget would gain this many times a band's heat (suite).
inline constexpr double worthwhile_gain = 2;
inline constexpr double worthwhile_falls = 0.002;
/// With shrinking steps it goes on until its gains collapse, to learn how long polishing takes.
inline constexpr double collapsed_gain = 0.01;
inline constexpr double fewest_polishing_steps = 600;
inline constexpr double longest_polish = 0.4;
/// If it ends this much of a band's heat above the opening descent, and found nothing better on the
/// way, melting did harm that the move cannot undo.
inline constexpr double lasting_harm = 0.1;

// Reading a band off the survey (all suite).
inline constexpr double smoothing = 0.3;
/// A fall in energy counts as heat unless it is over this many times what was climbed meanwhile.
inline constexpr double reversibility = 20;
/// A peak is the mean under this power of a profile, tilted to favour the hotter of two equals.
inline constexpr double activity_sharpness = 5;
inline constexpr double activity_tilt = 0.09;
inline constexpr double drift_sharpness = 3;
inline constexpr double drift_tilt = 0.2;
/// The band starts below the peak of activity, and ends further below. It is wider at each end for
/// a broad peak, and shorter for a small system, which finds its best by fluctuation.
inline constexpr double hot_span = 0.4;
inline constexpr double cold_span = 2.3;
inline constexpr double hot_breadth = 1.3;
inline constexpr double cold_breadth = 1.1;
inline constexpr double small_span = 1.8;
inline constexpr double narrowest_span = 0.5;
/// It ends sooner if each active part would be stirred less often than this in the whole run.
inline constexpr double fewest_turns = 0.6;
/// Slow drift marks it too, down to this share of its peak. Its say in where the ends lie.
inline constexpr double faded_drift = 0.1;
inline constexpr double drift_weight = 0.6;
/// At this many turns at the peak, a budget counts as half short.
inline constexpr double short_turns = 30;

// The slow cooling (all suite).
/// A colder band gets this many times the share, since its moves mend the hotter one's faults too.
inline constexpr double colder_band = 10;
/// After a band comes a fall by this span. It takes the first share, plus the second if short.
inline constexpr double tail_span = 2.7;
inline constexpr double least_tail = 0.12;
inline constexpr double short_tail = 0.6;
/// It hurries, up to a limit, while stages differ by less than this share of their own variance.
inline constexpr double settled_variance = 0.2;
inline constexpr double most_haste = 10;
/// A system below this activity, with a budget less short than this, spends up to this share on
/// cycles from its best state.
inline constexpr double cycling_activity = 250;
inline constexpr double cycling_shortness = 0.22;
inline constexpr double cycling_share = 0.95;
inline constexpr double cycles = 18;
/// Where along the band they start, which shifts until a cycle loses so many times the coldest.
inline constexpr double first_cycle = 0.25;
inline constexpr double hottest_cycle = -0.6;
inline constexpr double coldest_cycle = 0.85;
inline constexpr double cycle_shift = 0.2;
inline constexpr double cycle_loss = 6;

// The last descent.
/// Its share; with shrinking steps, also the second or so many times what the quench took.
inline constexpr double last_descent = 0.015;
inline constexpr double least_polish = 0.12;
inline constexpr double polish_margin = 1.5;

}  // namespace anneal::detail::tuning

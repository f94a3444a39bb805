#pragma once

#include <anneal/constrained.hpp>
#include <anneal/detail/engine/extras.hpp>
#include <anneal/detail/engine/standstill.hpp>
#include <anneal/parallel/detail/deferred/noise.hpp>
#include <anneal/parallel/detail/deferred/proposer.hpp>
#include <anneal/parallel/detail/deferred/relay.hpp>
#include <anneal/parallel/detail/run_identity.hpp>
#include <anneal/parallel/workers.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::detail {

template <class T>
using is_noisy = std::is_same<T, noisy>;
template <class T>
using is_cache = std::is_same<T, cache>;

/// How many states the `cache` among `extras` asks for, or 0.
template <class State, class... Extras>
std::size_t states_to_cache(const Extras&... extras) {
  constexpr bool has_cache = (is_cache<Extras>::value || ...);
  static_assert(!has_cache || is_recognisable<State>, "anneal: a cache needs a state with ==");
  static_assert(!has_cache || !(is_noisy<Extras>::value || ...),
                "anneal: a cache would keep the luck of a noisy energy");
  const cache none{0};
  return first_with<is_cache>(extras..., none).states;
}

/// One chain whose proposals are evaluated elsewhere, any number at a time. It is the inside of
/// `ask_tell` and of `workers`.
///
/// Each answer is one step of the annealing loop, which weighs it against the state that is current
/// by then.
template <class Setup, bool IsNoisy>
class deferred_chain {
  using state_type = typename Setup::state_type;
  using move_type = typename Setup::move_type;
  static constexpr std::size_t constraints = constraints_in<typename Setup::function_type>;

 public:
  using energy_type = std::conditional_t<IsNoisy, double, typename Setup::energy_type>;
  using point = evaluated<state_type, energy_type, constraints>;
  using trial = open_trial<point>;

  /// The start, which is the first trial. Its value is infeasible until that is answered.
  point start;
  /// The trials that are out, oldest first. The owner gives each its `reply`, and has it decided.
  std::vector<trial> out;

  /// It never calls the energy function of `parts`.
  deferred_chain(const Setup& parts, const budget& whole, std::size_t cached, audience& watchers)
      : start{parts.start},
        parts_{parts},
        limits_{whole.limits()},
        budget_{budget_for_chain(whole)},
        watchers_{watchers},
        cached_{cached} {
    run_.chain.count_pauses();
    run_.chain.meter = watchers.add_meter();
    detail::begin_stage(move(), snapshot());
  }

  [[nodiscard]] const point& current() const { return run_.walker.at.state; }
  [[nodiscard]] const point& best() const { return best_.points.empty() ? start : best_.points[0]; }
  [[nodiscard]] progress snapshot() const { return run_.chain.snapshot(); }
  [[nodiscard]] std::int64_t asked() const { return asked_; }

  /// Why it is over, if it is.
  std::optional<stop_reason> ended() {
    run_.chain.advance({.steps = steps()}, watchers_);  // It only looks at the limits.
    return has_met_target_ ? stop_reason::target : run_.chain.reason();
  }

  /// Why it should hand out no more for now, if so.
  [[nodiscard]] std::optional<stop_reason> interrupted() const {
    if (limits_.stop.stop_requested()) return stop_reason::stop_requested;
    return watchers_.wants_stop ? std::optional{stop_reason::observer} : std::nullopt;
  }

  /// Adds a trial to `out`, unless the budget is spoken for, or no new state is to be had until
  /// others have been answered. A state whose energy it knows already it decides at once.
  bool ask() {
    for (int known = 0; !ended() && steps_left() > 0; ++known) {
      if (out.empty() ? known > 0 && interrupted() : known == most_known) break;
      std::optional<trial> next = next_trial();
      if (!next) break;
      out.push_back(std::move(*next));
      ++asked_;
      if (!out.back().reply) return true;
      decide(out.size() - 1);
    }
    return false;
  }

  /// Takes a trial that has its reply off `out`. Once the run has ended it can only give a new
  /// best.
  void decide(std::size_t index) {
    trial told = std::move(out[index]);
    out.erase(out.begin() + static_cast<std::ptrdiff_t>(index));
    if constexpr (IsNoisy) {
      told.is_repeat() ? decide_repeat(told) : decide_proposal(told);
      trust_means(current());
    } else {
      decide_proposal(told);
    }
  }

  /// The best states, among them those that have been answered and not decided.
  [[nodiscard]] std::vector<point> best_so_far() const {
    shortlist<point> all = best_;
    for (trial each : out) {
      if (!each.reply || each.is_repeat() || !is_feasible(each.reply->value.energy)) continue;
      each.candidate.value = each.reply->value;
      all.offer(each.candidate, noise_.deviation());
    }
    if (all.points.empty()) all.points.push_back(start);
    return std::move(all.points);
  }

  [[nodiscard]] auto result_for(stop_reason reason, doubts found = {}) const {
    const std::vector<point> points = best_so_far();
    const point& first = points.front();
    found.has_jumped_unsafely = proposer_.is_move_stale();
    auto made = with_violations({.best = first.state,
                                 .energy = first.value.energy,
                                 .reason = reason,
                                 .counts = run_.walker.counts,
                                 .stages = snapshot().stages,
                                 .elapsed = budget_.elapsed(),
                                 .temperatures = run_.chain.range(),
                                 .warnings = found.warnings(),
                                 .standard_error = noise_.standard_error(first)},
                                first);
    for (const point& each : points) {
      const bool is_listed = first.value.rank().violation > 0 || each.value.rank().violation == 0;
      if (is_listed && made.top.size() < kept())
        made.top.push_back({each.state, each.value.energy});
    }
    if (has_met_violation_) detail::warn_if_pinned<state_type>(made, start.value.rank());
    inner_setup begun = inner_;
    begun.at_start = start.value;
    if (proposer_.is_stuck()) {
      made.warnings.push_back(stuck_at_start.warning());
    } else {
      detail::warn_of_standstill(made, begun);
    }
    return made;
  }

  /// On loading, refuses what another search has saved. It changes nothing.
  void identify(auto& archive) {
    archive.expect("noisy, cache or keep_best", IsNoisy, cached_, kept());
    detail::identify(archive, parts_, limits_, move(), current().state, run_);
  }

  void serialize(auto& archive) {
    const point blank{parts_.start};
    if (archive.loading) watch_of(budget_).restart();
    archive(budget_, rng_, run_, start, noise_, proposer_, asked_, cost_reach_, has_met_violation_,
            has_met_target_);
    transfer_list(archive, out, trial{.candidate = blank});
    transfer_list(archive, best_.points, blank);
    transfer_list(archive, recent_, blank);
    if (archive.loading) watchers_.wants_stop = false;
  }

 private:
  /// While trials are out, `ask` decides at most so many known states, or they could use up the
  /// budget before any answer came.
  static constexpr int most_known = 8;
  /// The reach of the cost fades by this factor at each evaluation.
  static constexpr double reach_fading = 0.9;

  using inner_move = offering<point, move_type, may_jump<move_type, state_type>>;
  using inner_setup = typename Setup::template with<point, read_back<constraints>, inner_move>;

  /// A stop must only pause the chain, and a lucky evaluation must not end it.
  static budget budget_for_chain(const budget& whole) {
    options each = without_stop(whole).limits();
    if (IsNoisy) each.target.reset();
    return {std::move(each), whole};
  }

  move_type& move() { return run_.walker.move.own; }
  [[nodiscard]] std::int64_t steps() const { return run_.walker.counts.steps; }
  [[nodiscard]] std::int64_t steps_left() const {
    return limits_.steps.value_or(unlimited) - steps() - std::ssize(out);
  }

  [[nodiscard]] std::size_t kept() const {
    if constexpr (Setup::top_type::is_kept) {
      require(parts_.keep.count > 0, "keep_best.count must be positive");
      return parts_.keep.count;
    }
    return 0;
  }

  [[nodiscard]] auto with_violations(result<state_type, energy_type> plain,
                                     [[maybe_unused]] const point& of) const {
    if constexpr (constraints == 0) {
      return plain;
    } else {
      const double violation = of.value.rank().violation;
      constrained_result<state_type, energy_type> judged{
          std::move(plain), violation == 0 && is_feasible(of.value.energy), violation};
      for (std::size_t i = 0; std::string & name : parts_.function.names())
        judged.violations.emplace_back(std::move(name), of.value.violations[i++]);
      return judged;
    }
  }

  // Asking.

  std::optional<trial> next_trial() {
    trial next{asked_, {current().state}, current().number, current().value, rng_()};
    next.candidate.number = asked_;
    if (asked_ == 0) return next;
    if (const point* const again = to_repeat()) {
      next.candidate = *again;
      return next;
    }
    if (proposer_.draw(move(), next, current(), out, snapshot().temperature, refusal(), rng_)) {
      next.bar = screen_for(next.seed);
      const auto known = std::ranges::find_if(recent_, has_state_of(next.candidate));
      if (known != recent_.end()) next.reply = {known->value, true};
      return next;
    }
    if (!out.empty()) return std::nullopt;
    next.reply.emplace();  // A refused step, so that the run comes to an end.
    return next;
  }

  const point* to_repeat() {
    if constexpr (IsNoisy) {
      if (best_.points.empty()) return nullptr;
      const double fraction = budget_.fraction(steps() + std::ssize(out));
      const auto under_way = [&](const point& p) {
        return static_cast<double>(std::ranges::count_if(
            out, [&](const trial& each) { return each.candidate.number == p.number; }));
      };
      return noise_.to_repeat(current(), best_, fraction, (1 - fraction) * snapshot().budget_steps,
                              limits_.target, under_way);
    }
    return nullptr;
  }

  /// A proposal must be allowed the fall in cost that it may bring, or none could ever trade a
  /// violation for it.
  screen<constraints> screen_for(std::uint64_t seed) const {
    screen<constraints> bar;
    if (constraints == 0 || best_.points.empty()) return bar;
    for (std::size_t i = 0; i != constraints; ++i)
      bar.weights[i] = run_.walker.constraint(i).weight;
    auto rule = run_.walker.acceptance;
    default_engine rng{seed};
    const double threshold = draw_threshold(rule, snapshot().temperature, rng);
    bar.most_penalty = bar.penalty(current().value.violations) + threshold + cost_reach_;
    bar.best_violation = best().value.rank().violation;
    return bar;
  }

  // Deciding.

  void decide_proposal(trial& told) {
    point& candidate = told.candidate;
    candidate.value = told.reply->value;
    const bool is_stale = told.base != current().number;
    has_met_violation_ |= candidate.value.rank().violation > 0;
    if (told.number == 0) start = candidate;
    if (told.reply->has_cost) remember(told);

    run_.walker.last_choice = told.drawn.choice;
    const outcome last = step_to(candidate, told.seed);
    if (move_choice<move_type> && told.drawn.is_made && run_.walker.tallies != nullptr)
      run_.walker.tallies[told.drawn.choice].add(last);
    proposer_.observe(move(), told, as_move_sees(told, last), is_stale, told.number + 1 == asked_);
    if (IsNoisy) noise_.observe(last);
    if (!last.accepted) learn_from_refusal(told);
  }

  /// A move that learns from refusals can still rank screened proposals, by their penalties.
  static outcome as_move_sees(const trial& told, outcome last) {
    if (told.is_screened())
      last.delta = told.bar.penalty(told.candidate.value.violations) - last.penalty;
    return last;
  }

  void remember(const trial& told) {
    const point& candidate = told.candidate;
    if (cached_ > 0) {
      std::erase_if(recent_, has_state_of(candidate));
      recent_.push_back(candidate);
      if (recent_.size() > cached_) recent_.erase(recent_.begin());
    }
    if (!is_feasible(candidate.value.energy)) return;
    const double change = std::abs(difference(candidate.value.energy, told.base_value.energy));
    if (is_finite(change)) cost_reach_ = std::fmax(change, reach_fading * cost_reach_);

    const bool is_first = best_.points.empty();
    best_.offer(candidate, noise_.deviation());
    if (!is_first) return;
    run_.walker.restart(candidate, candidate.value.energy);
    run_.chain.review_best(told.number > 0, watchers_);
  }

  void learn_from_refusal([[maybe_unused]] const trial& told) {
    if constexpr (constraints > 0) {
      auto& at = run_.walker.at;
      // A weight falls only if it is seen to keep proposals out.
      if (told.is_screened()) {
        at.penalty.offer(told.candidate.value.violations);
        at.penalty.settle(at.function, at.state, false);
      }
    }
    // Evaluations are too dear to refuse the best state of all, as penalties might.
    if (!IsNoisy && !best_.points.empty() && best().value.rank() < run_.walker.lowest)
      run_.chain.review_best(run_.walker.visit(best(), best().value.energy), watchers_);
  }

  void decide_repeat(trial& told) {
    point present = current();
    point* known = present.number == told.candidate.number ? &present : best_.find(told.candidate);
    point revised = known != nullptr ? *known : told.candidate;
    noise_.add_repeat(revised, told.reply->value);
    if (is_feasible(revised.value.energy)) best_.offer(revised, noise_.deviation());
    if (known == &present) present = revised;
    // Noise lets a chain drift uphill as heat does, so one that has is taken back.
    const bool has_drifted = !best_.points.empty() && best().value.rank() < present.value.rank();
    if (has_drifted && may_jump<move_type, state_type>) present = best();
    trust_means(present);
    step_to(present, told.seed);
  }

  /// The walker takes the lowest evaluation for the best state, and must be put right.
  void trust_means(point present) {
    if (best_.points.empty()) return;
    run_.walker.restart(best(), best().value.energy);
    run_.walker.adopt(present, present.value.energy);
    has_met_target_ |= best().repeats >= noise_control::fewest_repeats &&
                       noise_control::meets(limits_.target, best());
  }

  [[nodiscard]] outcome refusal() const {
    return {infinity, snapshot().energy, false, run_.walker.penalty};
  }

  outcome step_to(const point& offered, std::uint64_t seed) {
    const std::int64_t end = steps() + 1;
    run_.walker.move.offered = &offered;
    run_.walker.move.last = refusal();
    thresholds_ = default_engine{seed};
    run_.chain.advance({.steps = end}, watchers_);
    run_.walker.counts.steps = end;  // An evaluation counts even if the chain has ended.
    return run_.walker.move.last;
  }

  read_back<constraints> reader_of_values() const {
    if constexpr (constraints > 0) return {parts_.function.weights()};
    return {};
  }

  const Setup& parts_;
  options limits_;
  budget budget_;
  relay<point> watchers_;
  std::size_t cached_;
  default_engine rng_{limits_.seed};
  default_engine thresholds_;
  ticker ticks_{budget_};
  read_back<constraints> function_ = reader_of_values();
  inner_move move_{parts_.move};
  inner_setup inner_{start,          function_,          move_, parts_.acceptance,
                     parts_.cooling, parts_.equilibrium, {},    start.value};
  typed_chain<inner_setup, default_engine> run_{inner_,  start,  function_, thresholds_,
                                                budget_, ticks_, 0};
  shortlist<point> best_{(std::max)(kept(), IsNoisy ? noise_control::runners : std::size_t{1})};
  std::vector<point> recent_;  // The cache, oldest first.
  noise_control noise_;
  proposer proposer_;
  std::int64_t asked_ = 0;
  double cost_reach_ = 0;           // The largest of the recent changes in the cost.
  bool has_met_violation_ = false;  // The caller of `ask_tell` may have no constraints at all.
  bool has_met_target_ = false;     // Under noise.
};

}  // namespace anneal::detail

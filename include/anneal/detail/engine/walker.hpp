#pragma once

#include <anneal/detail/engine/any_walker.hpp>
#include <anneal/detail/engine/best_state.hpp>
#include <anneal/detail/engine/schedule.hpp>
#include <anneal/detail/trial/penalty.hpp>
#include <anneal/detail/trial/position.hpp>
#include <anneal/detail/trial/trial.hpp>

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>

namespace anneal::detail {

/// The trial of each move, with the spare state and the keeper of the best that they need. An
/// energy function can bring its own, as sums do.
template <class Function, class State, class Engine, class... Moves>
struct adaptors {
  template <class Move>
  using trial = bare_trial<Move, State, Engine, energy_of<Function, State>>;
  using spare_type = spare_state<State, (trial<Moves>::copies_state || ...)>;
  using best_type = typename best_state_for<State, trial<Moves>...>::type;
};

/// What follows from the styles of all the moves in a run.
template <class Function, class State, class Engine, class... Moves>
struct move_styles : adaptors<Function, State, Engine, Moves...> {
  template <class Move>
  using trial = typename move_styles::adaptors::template trial<Move>;

  static constexpr bool reports_deltas = (trial<Moves>::reports_delta || ...);
  static constexpr bool may_go_stale =
      ((trial<Moves>::may_follow_state && !hears_of_jumps<Moves, State>) || ...);
  static constexpr double epsilon =
      (std::max)({epsilon_in<energy_of<Function, State>>(), epsilon_of<trial<Moves>>()...});
};

/// The one annealing loop: proposes, decides and remembers the best, at a temperature it is given.
template <class Setup, class Engine>
class walker final : public any_walker {
  using state_type = typename Setup::state_type;
  using energy_type = typename Setup::energy_type;
  using function_type = typename Setup::function_type;
  using styles =
      boost::mp11::mp_apply<move_styles,
                            boost::mp11::mp_push_front<leaf_moves_t<typename Setup::move_type>,
                                                       function_type, state_type, Engine>>;

  static constexpr bool is_constrained = has_constraints<function_type>;
  static constexpr bool is_batch = bulk_move<typename Setup::move_type>;
  /// A run of fewer steps either has a slow energy, or is over too soon for its speed to matter.
  static constexpr double few_steps = 1e5;

 public:
  position<state_type, function_type, typename styles::best_type,
           detail::penalty<constraints_in<function_type>>, typename styles::spare_type>
      at;
  typename Setup::move_type move;
  typename Setup::acceptance_type acceptance;
  schedule_of<typename Setup::cooling_type, typename Setup::equilibrium_type> schedule;
  typename Setup::top_type top;
  merit<energy_type> lowest;  ///< The rank of the best state.

  template <class State, class Function>
  walker(const Setup& parts, State&& start, Function&& function, Engine& rng, bool strict)
      : any_walker{{styles::reports_deltas || is_batch, !styles::may_go_stale && !is_batch,
                    !ignores_temperature<decltype(acceptance)>},
                   strict,
                   {std::floating_point<energy_type>, styles::epsilon,
                    styles::epsilon * roundings_allowed<energy_type>}},
        at{std::forward<State>(start),
           std::forward<Function>(function),
           {parts.at_start.energy},
           auditor},
        move(parts.move),
        acceptance(detail::copy_or_make(parts.acceptance)),
        schedule{parts.cooling, parts.equilibrium},
        top{parts.keep, at.state},
        rng_{rng} {
    current = state_ref::to(at.state);
    if constexpr (std::derived_from<typename styles::spare_type, any_parts>) sum_parts = &at.spare;
    if constexpr (is_constrained) at.penalty.fix(at.function.weights());
    if constexpr (is_constrained) at.penalty.arrive(parts.at_start.violations);
    top.begin(copy_rank_ = lowest = present_rank());
    publish();
  }

  // The journal points into `move`.
  walker(const walker&) = delete;
  walker& operator=(const walker&) = delete;

  void walk(std::int64_t steps, double temperature, const ticker& clock,
            best_listener* listener) override {
    // A priced step can take a few nanoseconds, so even a branch for the audit would show in it.
    if constexpr (styles::reports_deltas) {
      if (auditor.is_on) return audited_loop(steps, temperature, clock, listener);
    }
    loop<!styles::reports_deltas>(steps, temperature, clock, listener);
  }

  void begin_stage(const progress& now) override {
    if constexpr (is_constrained) {
      if (at.penalty.begin_stage(now)) observe_reweighting(schedule.cooling, penalty_tuning::leap);
      auditor.note({at.penalty.largest()});
      publish();
    }
    at.has_few_steps = !styles::reports_deltas && now.budget_steps < few_steps;
    detail::begin_stage(move, now);
    detail::begin_stage(acceptance, now);
  }

  ANNEAL_DETAIL_COLD void return_to_best() override {
    if (!(lowest < present_rank())) return;
    at.state = best();
    arrive(lowest.energy);
  }

  /// Goes on from the state of another walker, which has kept it if it was its best.
  void adopt(const state_type& other, energy_type its_energy) {
    at.best.detach(at.state);
    at.state = other;
    arrive(its_energy);
  }

  /// Goes on from a state that comes from outside the run. Says whether it is a new best.
  bool visit(const state_type& s, energy_type its_energy) {
    adopt(s, its_energy);
    top.offer(at.state, present_rank());
    if (!(present_rank() < lowest)) return false;
    last_best = counts.steps;
    take_as_best();
    return true;
  }

  /// Goes on from `s` as from a start: it forgets its best state, and all the terms of a sum.
  void restart(const state_type& s, energy_type its_energy) {
    at.best.detach(at.state);
    at.state = s;
    at.best.end_change();
    at.spare.rebuild(at.function);
    arrive(its_energy);
    take_as_best();
  }

  void secure_best() override {
    if constexpr (styles::reports_deltas) {
      if (at.best.is_copied()) return;
      at.best.secure(at.state);
      copy_rank_ = lowest;
    }
  }

  /// After an exception, the best state that is known to be whole.
  std::optional<ranked<state_type, energy_type>> salvage() {
    const state_type* whole = at.best.salvage(at.state);
    if (whole == nullptr) return std::nullopt;
    if (whole == &at.state) return {{at.state, present_rank()}};
    return {{*whole, at.best.is_copied() ? lowest : copy_rank_}};
  }

  [[nodiscard]] const state_type& best() { return at.best.get(at.state); }
  state_ref best_state() override { return state_ref::to(best()); }

  wide_energy energy_of(state_ref s) override {
    return wide_energy{at.energy_at(s.as<state_type>())};
  }

  double violation_of([[maybe_unused]] state_ref s) override {
    if constexpr (is_constrained) return total(at.function.violations(s.as<state_type>()));
    return 0;
  }

  [[nodiscard]] priced_constraint constraint([[maybe_unused]] std::size_t index) const override {
    if constexpr (is_constrained) return {at.penalty.violation(index), at.penalty.weight(index)};
    return {};
  }

  void serialize(auto& archive) {
    objective_kind kind{is_negated<function_type>, is_constrained, top.is_kept};
    archive(kind, at.state);
    at.best.transfer(archive, at.state);
    archive(at.energy, lowest.energy, counts, at.penalty, top);
    if (is_constrained) archive(lowest.violation);
    serialize_policy(archive, move);
    serialize_policy(archive, acceptance);
    if (!archive.loading) return;
    at.spare.follow();
    secure_best();
    publish();
  }

  /// Brings the members of `any_walker` up to date.
  BOOST_NOINLINE void publish() {
    energy = wide_energy{at.energy.value};
    penalty = at.penalty.total();
    rank = present_rank().widened();
    best_rank = lowest.widened();
  }

 private:
  template <bool MayAudit>
  BOOST_FORCEINLINE void loop(std::int64_t steps, double temperature, const ticker& clock,
                              best_listener* listener) {
    // A local copy of the small default engine can live in registers.
    std::conditional_t<std::is_same_v<Engine, default_engine>, Engine, Engine&> rng = rng_;
    const std::int64_t end = counts.steps + steps;
    std::int64_t made = counts.steps;
    const unsigned ticks = clock.ticks();
    outcome last;
    do {
      if constexpr (is_batch) {
        const anneal::counts stretch = batch_trial<decltype(move)>::advance(
            move, at, end - made, acceptance, schedule, temperature, rng);
        made += stretch.steps;
        counts = counts + stretch;
        last = {.delta = move.last_delta(), .accepted = true};  // Any lane may have a new best.
      } else {
        last = attempt<MayAudit>(move, rng,
                                 {temperature, draw_threshold(acceptance, temperature, rng)});
        observe(acceptance, last);
        schedule.observe(last);
        ++made;
      }
      if constexpr (move_choice<decltype(move)>) {
        if (tallies != nullptr) tallies[last_choice].add(last);
      }
      if (!last.accepted) continue;
      top.offer(at.state, present_rank());
      if (is_constrained ? present_rank() < lowest : present_rank().energy < lowest.energy)
          [[unlikely]] {
        last_best = counts.steps = made;
        if (at.best.is_copied()) copy_rank_ = lowest;
        lowest = present_rank();
        at.best.mark(at.state);
        if (listener != nullptr && (publish(), listener->stops_at_best())) break;
      }
    } while (made < end && clock.ticks() == ticks);
    counts.steps = made;
    last_delta = last.delta;
    if constexpr (!std::is_reference_v<decltype(rng)>) rng_ = rng;
    if (auditor.is_on) at.spare.release();
    publish();
  }

  ANNEAL_DETAIL_COLD void audited_loop(std::int64_t steps, double temperature, const ticker& clock,
                                       best_listener* listener) {
    loop<true>(steps, temperature, clock, listener);
  }

  template <bool MayAudit, class Move>
  BOOST_FORCEINLINE outcome attempt(Move& chosen, Engine& rng, const step& now) {
    outcome last;
    if constexpr (move_choice<Move>) {
      const std::size_t index = chosen.choose(rng);
      last = attempt_alternative<MayAudit>(chosen, index, rng, now);
      last_choice = index;
    } else {
      full_trial<typename styles::template trial<Move>, function_type, MayAudit> trial{chosen, at,
                                                                                       rng, now};
      last = decide(trial, rng, now);
    }
    observe(chosen, last);
    return last;
  }

  template <bool MayAudit, std::size_t Index = 0, class Choice>
  BOOST_FORCEINLINE outcome attempt_alternative(Choice& choice, std::size_t index, Engine& rng,
                                                const step& now) {
    if constexpr (Index + 1 < choices_in<Choice>) {
      if (index != Index) return attempt_alternative<MayAudit, Index + 1>(choice, index, rng, now);
    }
    return attempt<MayAudit>(choice.template get<Index>(), rng, now);
  }

  BOOST_FORCEINLINE outcome decide(auto& trial, Engine& rng, const step& now) {
    const auto exact = trial.delta();
    const auto delta = static_cast<double>(exact);
    bool is_accepted = false;  // NaN and `infeasible` fail both forms of the test.
    if constexpr (threshold_rule<decltype(acceptance), Engine>) {
      is_accepted = delta <= now.threshold && is_feasible(exact);
    } else {
      is_accepted = is_feasible(exact) && acceptance.accept(delta, now.temperature, rng);
    }
    if (!is_accepted) {
      trial.drop(at);
      return {is_feasible(exact) ? delta : infinity, height(), false, at.penalty.total()};
    }
    trial.commit(at, exact, delta > 0);
    ++counts.accepted;
    counts.uphill += delta > 0 ? 1 : 0;
    return {delta, height(), true, at.penalty.total()};
  }

  [[nodiscard]] BOOST_FORCEINLINE double height() const {
    const double cost = as_real(at.energy.value);
    return is_constrained ? cost + at.penalty.total() : cost;
  }

  [[nodiscard]] BOOST_FORCEINLINE merit<energy_type> present_rank() const {
    if constexpr (is_batch) return {0, at.state.lowest_energy()};
    return {at.penalty.violation(), at.energy.value};
  }

  void take_as_best() {
    lowest = present_rank();
    at.best.mark(at.state);
    secure_best();
    publish();
  }

  /// At a state that did not come by a move.
  void arrive(energy_type its_energy) {
    at.energy = {its_energy};
    at.spare.follow();
    if constexpr (is_constrained) at.penalty.arrive(at.function.violations(at.state));
    state_replaced(move, at.state);
    if (styles::may_go_stale) auditor.found.has_jumped_unsafely = true;
    publish();
  }

  Engine& rng_;
  merit<energy_type> copy_rank_;  // Of the last copy, while the best state is the current one.
};

}  // namespace anneal::detail

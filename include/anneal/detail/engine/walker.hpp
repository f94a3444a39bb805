#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/engine/audit.hpp>
#include <anneal/detail/engine/best_state.hpp>
#include <anneal/detail/engine/energy.hpp>
#include <anneal/detail/engine/hooks.hpp>
#include <anneal/detail/engine/objective.hpp>
#include <anneal/detail/engine/ticker.hpp>
#include <anneal/detail/numeric/finite.hpp>

#include <boost/config.hpp>

#include <functional>
#include <optional>
#include <type_traits>
#include <utility>

namespace anneal::detail {

/// The one annealing loop: proposes, decides and remembers the best, at a temperature it is given.
template <class State, class EnergyFunction, class Move, class Acceptance, class TopStates,
          class Engine>
class walker {
 public:
  using state_type = State;
  using energy_type = energy_of<EnergyFunction, State>;

  /// Whether every energy comes from the energy function, and none from adding up deltas.
  static constexpr bool evaluates_in_full = only_mutations<State, Engine>(leaf_moves_t<Move>{});

  /// Whether the state can be replaced without a move's own picture of it going stale.
  static constexpr bool may_jump =
      !bulk_move<Move> && keep_no_state<State, Engine>(leaf_moves_t<Move>{});

  static constexpr bool heeds_temperature = !requires { typename Acceptance::ignores_temperature; };
  static constexpr std::size_t choices = choices_in<Move>;

  walker(State start, EnergyFunction evaluate, Move move, Acceptance acceptance, TopStates top,
         Engine& rng, bool strict)
      : state_(std::move(start)),
        evaluate_(std::move(evaluate)),
        move_(std::move(move)),
        acceptance_(std::move(acceptance)),
        rng_{rng},
        energy_{energy_at(state_)},
        best_{state_},
        top_(std::move(top)),
        audit_{strict} {
    require(!is_nan(energy_.value), "the energy of the start state is NaN");
    penalty_.measure(evaluate_, state_);
    top_.begin(copy_rank_ = best_rank_ = rank());
  }

  // The journal points into `move_`.
  walker(const walker&) = delete;
  walker& operator=(const walker&) = delete;

  /// Makes `steps` proposals, or fewer at a tick or if `stop_at_best()` says so at a new best.
  template <bool Audited>
  BOOST_NOINLINE void walk(std::int64_t steps, double temperature, const ticker& clock,
                           auto& schedule, auto stop_at_best) {
    // A local copy of the small default engine can live in registers.
    std::conditional_t<std::is_same_v<Engine, default_engine>, Engine, Engine&> rng = rng_;
    const std::int64_t end = counts_.steps + steps;
    std::int64_t made = counts_.steps;
    const unsigned ticks = clock.ticks();
    outcome last;
    do {
      if constexpr (bulk_move<Move>) {
        last = attempt_in_bulk(made, end, temperature, rng, schedule);
      } else {
        const step now{temperature, draw_threshold(acceptance_, temperature, rng)};
        last = attempt<Audited>(move_, rng, now);
        observe(acceptance_, last);
        schedule.observe(last);
        ++made;
      }
      if (last.accepted) top_.offer(state_, rank());
      if (last.accepted && beats_best()) [[unlikely]] {
        counts_.steps = made;
        if (best_.is_copied()) copy_rank_ = best_rank_;
        best_rank_ = rank();
        best_.mark(state_);
        if (stop_at_best()) break;
      }
    } while (made < end && clock.ticks() == ticks);
    counts_.steps = made;
    last_delta_ = last.delta;
    if constexpr (!std::is_reference_v<decltype(rng)>) rng_ = rng;
  }

  void begin_stage(const progress& now) {
    penalty_.begin_stage(now, best_rank_.violation);
    detail::begin_stage(move_, now);
    detail::begin_stage(acceptance_, now);
  }

  [[nodiscard]] Move& own_move() { return move_; }
  [[nodiscard]] Acceptance& own_acceptance() { return acceptance_; }
  [[nodiscard]] const State& current() const { return state_; }
  [[nodiscard]] const State& best() { return best_.get(state_); }
  [[nodiscard]] energy_type energy() const { return energy_.value; }
  [[nodiscard]] double penalty() const { return penalty_.total(); }
  [[nodiscard]] const auto& penalties() const { return penalty_; }
  [[nodiscard]] double last_delta() const { return last_delta_; }
  [[nodiscard]] std::size_t last_choice() const { return last_choice_; }
  [[nodiscard]] const merit<energy_type>& best_rank() const { return best_rank_; }
  [[nodiscard]] const TopStates& top() const { return top_; }
  [[nodiscard]] const anneal::counts& counts() const { return counts_; }
  [[nodiscard]] energy_type energy_at(const State& s) { return std::invoke(evaluate_, s); }

  /// Goes on from the state of another walker, which has kept it if it was its best.
  void adopt(const State& other, energy_type energy) {
    best_.detach(state_);
    state_ = other;
    arrive(energy);
  }

  void return_to_best() {
    if (!(best_rank_ < rank())) return;
    state_ = best();
    arrive(best_rank_.energy);
  }

  /// Makes sure that the best state so far would outlive a move that throws half way.
  void secure_best() {
    if (evaluates_in_full || best_.is_copied()) return;
    best_.secure(state_);
    copy_rank_ = best_rank_;
  }

  /// After an exception, the best state that is known to be whole.
  std::optional<ranked<State, energy_type>> salvage() {
    const State* whole = best_.salvage(state_);
    if (whole == nullptr) return std::nullopt;
    if (whole == &state_) return {{state_, rank()}};
    return {{*whole, best_.is_copied() ? best_rank_ : copy_rank_}};
  }

  /// Whether the energy that was saved can have come from this energy function.
  [[nodiscard]] bool energy_fits() {
    return audit_.can_come_from(rank().energy, [&] { return energy_at(state_); });
  }

  void serialize(auto& archive) {
    if (archive.version >= 2)
      archive.expect("kind of objective", is_negated<EnergyFunction>, is_constrained,
                     TopStates::is_kept);
    archive(state_, best_, energy_, best_rank_.energy, counts_, penalty_, top_);
    if (is_constrained) archive(best_rank_.violation);
    serialize_policy(archive, move_);
    serialize_policy(archive, acceptance_);
    if (!archive.loading) return;
    if (archive.has_other_units)
      energy_ = {energy_at(state_)}, best_rank_.energy = energy_at(best());
    secure_best();
  }

 private:
  static constexpr bool is_constrained = has_constraints<EnergyFunction>;

  [[nodiscard]] merit<energy_type> rank() const {
    if constexpr (bulk_move<Move>) return {0, state_.lowest_energy()};
    return {penalty_.violation(), energy_.value};
  }

  [[nodiscard]] BOOST_FORCEINLINE bool beats_best() const {
    return is_constrained || bulk_move<Move> ? rank() < best_rank_
                                             : energy_.value < best_rank_.energy;
  }

  /// At a state that did not come by a move.
  void arrive(energy_type energy) {
    energy_ = {energy};
    penalty_.measure(evaluate_, state_);
    state_replaced(move_, state_);
  }

  static BOOST_FORCEINLINE auto delta_of(const auto& proposal) {
    return is_negated<EnergyFunction> ? opposite(proposal.delta) : proposal.delta;
  }

  /// NaN and `infeasible` fail both forms of the test.
  template <bool Audited, class M>
  BOOST_FORCEINLINE bool accepts(auto exact, const auto& proposal, auto reached, Engine& rng,
                                 const step& now) {
    auto delta = static_cast<double>(exact);
    bool feasible = is_feasible(exact);
    if constexpr (is_constrained) {
      delta += penalty_.template price<Audited, M>(evaluate_, feasible ? delta : infinity, proposal,
                                                   reached, now);
      feasible = feasible && is_feasible(delta);
    }
    if constexpr (threshold_rule<Acceptance, Engine>) {
      return delta <= now.threshold && feasible;
    } else {
      return feasible && acceptance_.accept(delta, now.temperature, rng);
    }
  }

  template <bool Audited, class M>
  BOOST_FORCEINLINE outcome attempt(M& move, Engine& rng, const step& now) {
    outcome last;
    if constexpr (move_choice<M>) {
      const std::size_t chosen = move.choose(rng);
      last = attempt_alternative<Audited>(move, chosen, rng, now);
      last_choice_ = chosen;
    } else if constexpr (priced_move<M, State, Engine>) {
      last = price_then_apply<Audited>(move, rng, now);
    } else if constexpr (undoable_move<M, State, Engine>) {
      last = change_then_decide<Audited>(move, rng, now);
    } else {
      last = mutate_copy(move, rng, now);
    }
    observe(move, last);
    return last;
  }

  /// The outcome is the last of one replica, and asks for a look at the best.
  outcome attempt_in_bulk(std::int64_t& made, std::int64_t end, double temperature, Engine& rng,
                          auto& schedule) {
    static_assert(std::same_as<EnergyFunction, own_energy>,
                  "anneal: a batch of replicas has its model's energy, and takes no other");
    const anneal::counts stretch = move_.advance(state_, end - made, acceptance_, temperature, rng,
                                                 listener_for(acceptance_, schedule));
    made += stretch.steps;
    counts_ = counts_ + stretch;
    energy_ = {state_.energy(0)};
    return {move_.last_delta(), static_cast<double>(energy_.value), true};
  }

  template <bool Audited, std::size_t Index = 0, class M>
  BOOST_FORCEINLINE outcome attempt_alternative(M& choice, std::size_t chosen, Engine& rng,
                                                const step& now) {
    if constexpr (Index + 1 < choices_in<M>) {
      if (chosen != Index) return attempt_alternative<Audited, Index + 1>(choice, chosen, rng, now);
    }
    return attempt<Audited>(choice.template get<Index>(), rng, now);
  }

  template <bool Audited, class M>
  BOOST_FORCEINLINE outcome price_then_apply(M& move, Engine& rng, const step& now) {
    auto proposal = detail::propose(move, state_, rng, penalty_.for_move(now));
    const auto delta = delta_of(proposal);
    const auto reached = [&]() -> const State& {
      using mover = std::conditional_t<priced_move<const M, State, Engine>, const M&, M>;
      static_cast<mover>(move).apply(*(candidate_ = state_), proposal);
      return *candidate_;
    };
    if constexpr (Audited) {
      if (is_exact(delta, proposes_with_step<M, State, Engine>, now)) {
        audit_.check_delta(typeid(M), static_cast<double>(delta), energy_at(state_),
                           energy_at(reached()));
        if (!is_constrained) candidate_.reset();
      }
    }
    if (!accepts<Audited, M>(delta, proposal, reached, rng, now)) return refused(delta);
    if (penalty_.worsens(delta > 0)) best_.before_rise(state_, [](State&) {});
    best_.begin_change();
    move.apply(state_, proposal);
    best_.record(move, std::move(proposal));
    return taken<M>(delta);
  }

  template <bool Audited, class M>
  BOOST_FORCEINLINE outcome change_then_decide(M& move, Engine& rng, const step& now) {
    const energy_type before = Audited ? energy_at(state_) : energy_.value;
    best_.begin_change();
    auto change = detail::change(move, state_, rng, penalty_.for_move(now));
    const auto delta = delta_of(change);
    if (Audited && is_exact(delta, changes_with_step<M, State, Engine>, now)) {
      audit_.check_delta(typeid(M), static_cast<double>(delta), before, energy_at(state_));
    }
    if (!accepts<Audited, M>(delta, change, [&]() -> const State& { return state_; }, rng, now)) {
      move.undo(state_, change);
      if constexpr (Audited) audit_.check_undo(typeid(M), before, energy_at(state_));
      best_.end_change();
      return refused(delta);
    }
    if (penalty_.worsens(delta > 0))
      best_.before_rise(state_, [&](State& copy) { move.undo(copy, change); });
    best_.record(move, std::move(change));
    return taken<M>(delta);
  }

  template <class M>
  BOOST_FORCEINLINE outcome mutate_copy(M& move, Engine& rng, const step& now) {
    candidate_ = state_;
    detail::mutate(move, *candidate_, rng, penalty_.for_move(now));
    const energy_type energy = energy_at(*candidate_);
    const double delta = difference(energy, energy_.value);
    const auto reached = [&]() -> const State& { return *candidate_; };
    if (!accepts<false, M>(delta, delta, reached, rng, now)) return refused(delta);
    if (penalty_.worsens(delta > 0)) best_.before_rise(state_, [](State&) {});
    std::ranges::swap(state_, *candidate_);
    energy_ = {energy};
    return counted(delta);
  }

  /// A move may give up on a proposal that it knows to be infeasible or over the threshold.
  bool is_exact(auto delta, bool sees_threshold, const step& now) const {
    return is_feasible(delta) &&
           (!sees_threshold || static_cast<double>(delta) <= penalty_.for_move(now).threshold);
  }

  template <class M>
  BOOST_FORCEINLINE outcome taken(auto delta) {
    if (!energy_.add(delta)) [[unlikely]] {
      energy_ = {energy_at(state_)};
      if (is_nan(energy_.value)) blame(typeid(M), "led to a state whose energy is NaN");
    }
    best_.end_change();
    return counted(static_cast<double>(delta));
  }

  BOOST_FORCEINLINE outcome counted(double cost) {
    const double delta = penalty_.added_to(cost);
    ++counts_.accepted;
    counts_.uphill += delta > 0 ? 1 : 0;
    return settled(delta, true);
  }

  BOOST_FORCEINLINE outcome refused(auto cost) {
    return settled(is_feasible(cost) ? penalty_.added_to(static_cast<double>(cost)) : infinity,
                   false);
  }

  BOOST_FORCEINLINE outcome settled(double delta, bool accepted) {
    penalty_.settle(evaluate_, state_, accepted);
    const auto energy = static_cast<double>(energy_.value);
    return {delta, is_constrained ? energy + penalty_.total() : energy, accepted};
  }

  State state_;
  std::optional<State> candidate_;  // Where a change is tried that cannot be taken back.
  EnergyFunction evaluate_;
  Move move_;
  Acceptance acceptance_;
  Engine& rng_;
  running_energy<energy_type> energy_;
  typename penalty_of<EnergyFunction>::type penalty_;
  merit<energy_type> best_rank_;
  merit<energy_type> copy_rank_;  // Of the last copy, while the best state is the current one.
  anneal::counts counts_;
  double last_delta_ = 0;
  std::size_t last_choice_ = 0;  // Of the outermost mix.
  best_state<State, Move, Engine> best_;
  TopStates top_;
  audit<energy_type> audit_;
};

}  // namespace anneal::detail

#pragma once

#include <anneal/stepwise/detail/stream_save.hpp>
#include <anneal/stepwise/detail/told_search.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <memory>
#include <ostream>
#include <utility>
#include <vector>

namespace anneal {

/// A state that `ask_tell` wants evaluated. It converts to its `id`, which is all that `tell`
/// needs, so that may be written down and told by another process.
template <class State>
struct ask_tell_trial {
  State state;
  std::uint64_t id = 0;  ///< Below 2^53. It differs between searches, whatever their seeds.

  operator std::uint64_t() const { return id; }
};

/// A search that hands out states, and takes their energies from the caller. Any number may be out
/// at once, and come back in any order. `options::steps` counts the trials, of which the start is
/// the first, and `options::time` runs on between calls. It can be moved but not copied, and one
/// thread at a time may call it.
template <std::copyable State, class Move, class... Extras>
class ask_tell {
  using arguments = detail::told_arguments<State, Move, std::remove_cvref_t<Extras>...>;
  using search_type = detail::told_search<typename arguments::setup_type, Extras...>;

 public:
  /// The violations of one state, none of them negative: one for each of the `constraint_names`,
  /// or just one without those.
  using violations_type = std::array<double, arguments::energy_type::constraint_count>;

  /// `extras` are, in any order, policies as for `annealer`, observers, `keep_best`, `noisy` or
  /// `cache`, and `constraint_names`. An observer that is passed as an lvalue must outlive the
  /// search. Throws `std::invalid_argument` for a bad option or policy.
  ask_tell(State start, Move move, const options& limits = {}, Extras&&... extras) {
    budget spending{limits};
    auto energy = arguments::energy_for(extras...);
    const auto parts = arguments::setup_for(start, energy, move, extras...);
    parts.give_default_steps(spending);
    search_ =
        std::make_unique<search_type>(parts, spending, detail::states_to_cache<State>(extras...),
                                      std::forward<Extras>(extras)...);
  }

  /// Up to `count` new trials. There are fewer near the end of the budget, or if the move has no
  /// more new states to give. There are none only if the search is done, or must first hear of
  /// others.
  [[nodiscard]] std::vector<ask_tell_trial<State>> ask(std::size_t count = 1) {
    std::vector<ask_tell_trial<State>> asked;
    while (asked.size() < count && !chain().interrupted() && chain().ask())
      asked.push_back(handed_out(chain().out.back()));
    return asked;
  }

  /// Takes the energy of a trial, and its violations. NaN or `infeasible` marks a state that
  /// must not be entered. A trial may be told after the search is done, and can then still give the
  /// best state. Throws `std::invalid_argument`, and changes nothing, if the trial has been told
  /// already or is from another search, or if a violation is negative.
  void tell(std::uint64_t id, double energy, const violations_type& violations = {}) {
    settle(id, {{detail::is_feasible(energy) ? energy : infeasible<double>, checked(violations)},
                true});
  }
  void tell(std::uint64_t id, double energy, double violation)
    requires(std::tuple_size_v<violations_type> == 1)
  {
    tell(id, energy, violations_type{violation});
  }

  /// For violations that are known sooner than the energy. If they alone rule the state out, this
  /// tells the trial and returns true. Otherwise the trial stays out.
  bool tell_if_hopeless(std::uint64_t id, const violations_type& violations) {
    const bool is_hopeless = chain().out[search_->place_of(id)].bar.stops(checked(violations));
    if (is_hopeless) settle(id, {{detail::infinity, checked(violations)}});
    return is_hopeless;
  }
  bool tell_if_hopeless(std::uint64_t id, double violation)
    requires(std::tuple_size_v<violations_type> == 1)
  {
    return tell_if_hopeless(id, violations_type{violation});
  }

  /// For a trial that has failed or will never come back. It counts as a refused step.
  void give_up(std::uint64_t id) { settle(id, {}); }

  /// The trials that have been neither told nor given up, oldest first.
  [[nodiscard]] std::vector<ask_tell_trial<State>> pending() const {
    std::vector<ask_tell_trial<State>> all;
    for (const auto& each : chain().out) all.push_back(handed_out(each));
    return all;
  }

  /// Whether a limit has been reached. A step budget is spent only once no trial is pending.
  [[nodiscard]] bool done() const { return chain().ended() || chain().interrupted(); }

  /// The current state, and the best so far. Each reference lasts until the search is next changed.
  [[nodiscard]] const State& current() const { return chain().current().state; }
  [[nodiscard]] const State& best() const { return chain().best().state; }

  /// Their energies, the temperature, and how much of the budget has been spent.
  [[nodiscard]] anneal::progress progress() const { return chain().snapshot(); }

  /// The result so far. Until the search is done its reason is `stop_requested`, and until a
  /// feasible energy has been told it has the start, with an infinite energy, and is not
  /// `feasible`.
  [[nodiscard]] constrained_result<State, double> result() const {
    auto found = chain().result_for(
        chain().ended().value_or(chain().interrupted().value_or(stop_reason::stop_requested)));
    search_->call.watchers.tell_of_end(found.warnings);
    return found;
  }

  /// Writes the search, with its pending trials, to a binary stream. The state, and any policy that
  /// changes as it runs, needs `serialize`. Throws `checkpoint_error` if the stream fails.
  void save(std::ostream& out) const { detail::save_to(out, *search_); }

  /// Becomes the search that was saved, which must have been made with the same arguments. Throws
  /// `checkpoint_error`, and stays as it was, if it was not, or if the stream is damaged.
  void load(std::istream& in) { detail::load_from(in, *search_); }

 private:
  [[nodiscard]] auto& chain() const { return search_->chain; }

  [[nodiscard]] ask_tell_trial<State> handed_out(const auto& open) const {
    return {open.candidate.state, search_->id_of(open)};
  }

  [[nodiscard]] violations_type checked(violations_type violations) const {
    for (std::size_t i = 0; i < violations.size(); ++i) {
      violations[i] =
          detail::checked_violation(violations[i], search_->call.parts.function.given.names[i]);
    }
    return violations;
  }

  void settle(
      std::uint64_t id,
      const detail::answer<detail::evaluation<double, std::tuple_size_v<violations_type>>>& reply) {
    const std::size_t place = search_->place_of(id);
    chain().out[place].reply = reply;
    chain().decide(place);
  }

  std::unique_ptr<search_type> search_;
};

template <class State, class Move, class... Extras>
ask_tell(State, Move, const options& = {}, Extras&&...) -> ask_tell<State, Move, Extras...>;

}  // namespace anneal

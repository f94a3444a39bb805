#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/hooks.hpp>

#include <boost/config.hpp>
#include <boost/mp11/list.hpp>

#include <cstddef>
#include <functional>
#include <tuple>
#include <type_traits>
#include <utility>

namespace anneal::detail {

template <class Move>
struct greed_of {};
template <greedy_move Move>
struct greed_of<Move> {
  using seeks_lowest_delta = void;
};

/// Applies a move to `std::invoke(part, state)`. The annealer tells a move's style by its members
/// and their constness, so each is here only if the move has it.
template <class Part, class Move>
class on_part : public greed_of<Move> {
  template <class State>
  using part_of = std::invoke_result_t<const Part&, State&>;

 public:
  on_part(Part part, Move move) : part_(std::move(part)), move_(std::move(move)) {}

  template <class State, class Engine>
    requires mutation<Move, part_of<State>, Engine>
  BOOST_FORCEINLINE void operator()(State& s, Engine& rng, const step& now = {}) {
    auto&& part = std::invoke(part_, s);
    detail::mutate(move_, part, rng, now);
  }

  auto propose(const auto& s, auto& rng, const auto&... now)
    requires requires(Move& move, const Part& part) {
      move.propose(std::invoke(part, s), rng, now...);
    }
  {
    return move_.propose(std::invoke(part_, s), rng, now...);
  }
  auto propose(const auto& s, auto& rng, const auto&... now) const
    requires requires(const Move& move, const Part& part) {
      move.propose(std::invoke(part, s), rng, now...);
    }
  {
    return move_.propose(std::invoke(part_, s), rng, now...);
  }
  void apply(auto& s, auto&& chosen)
    requires requires(Move& move, const Part& part) { move.apply(std::invoke(part, s), chosen); }
  {
    move_.apply(std::invoke(part_, s), chosen);
  }
  void apply(auto& s, auto&& chosen) const
    requires requires(const Move& move, const Part& part) {
      move.apply(std::invoke(part, s), chosen);
    }
  {
    move_.apply(std::invoke(part_, s), chosen);
  }

  auto change(auto& s, auto& rng, const auto&... now)
    requires requires(Move& move, const Part& part) {
      move.change(std::invoke(part, s), rng, now...);
    }
  {
    return move_.change(std::invoke(part_, s), rng, now...);
  }
  void undo(auto& s, auto&& made)
    requires requires(Move& move, const Part& part) { move.undo(std::invoke(part, s), made); }
  {
    move_.undo(std::invoke(part_, s), made);
  }
  void redo(auto& s, const auto& made) const
    requires requires(const Move& move, const Part& part) { move.redo(std::invoke(part, s), made); }
  {
    move_.redo(std::invoke(part_, s), made);
  }

  template <class State>
    requires hears_of_jumps<Move, std::remove_cvref_t<part_of<const State>>>
  void state_replaced(const State& s) {
    move_.state_replaced(std::invoke(part_, s));
  }
  void observe(const outcome& last)
    requires observes<Move>
  {
    move_.observe(last);
  }
  [[nodiscard]] auto last_draw() const
    requires recalls_draws<Move>
  {
    return move_.last_draw();
  }
  void recall(const auto& drawn)
    requires recalls_draws<Move>
  {
    move_.recall(drawn);
  }
  void begin_stage(const progress& now) { detail::begin_stage(move_, now); }
  void validate() const { detail::validate(move_); }
  [[nodiscard]] decltype(auto) name() const
    requires has_name<Move>
  {
    return move_.name();
  }

  void serialize(auto& archive) {
    if constexpr (self_serialized<Part, decltype(archive)>) archive(part_);
    detail::serialize_policy(archive, move_);
  }

 private:
  Part part_;
  Move move_;
};

/// The annealer opens up a mix and makes its moves itself, so each needs a wrapper of its own.
/// The wrappers hold copies of the moves, and the mix is kept to choose among them.
template <class Part, move_choice Choice>
class on_part<Part, Choice> {
  template <class... Moves>
  using wrapped = boost::mp11::mp_list<on_part<Part, Moves>...>;

 public:
  using alternatives = boost::mp11::mp_apply<wrapped, typename Choice::alternatives>;

  on_part(Part part, Choice choice)
      : on_part{part, choice, std::make_index_sequence<choices_in<Choice>>{}} {}

  std::size_t choose(auto& rng) { return choice_.choose(rng); }

  template <std::size_t Index>
  auto& get() {
    return std::get<Index>(moves_);
  }

  void state_replaced(const auto& s) {
    std::apply([&](auto&... move) { (detail::state_replaced(move, s), ...); }, moves_);
  }
  void observe(const outcome& last)
    requires observes<Choice>
  {
    choice_.observe(last);
  }
  [[nodiscard]] auto last_draw() const
    requires recalls_draws<Choice>
  {
    return choice_.last_draw();
  }
  void recall(const auto& drawn)
    requires recalls_draws<Choice>
  {
    choice_.recall(drawn);
  }
  void begin_stage(const progress& now) {
    std::apply([&](auto&... move) { (move.begin_stage(now), ...); }, moves_);
  }
  void validate() const { detail::validate(choice_); }
  [[nodiscard]] decltype(auto) name() const
    requires has_name<Choice>
  {
    return choice_.name();
  }

  void serialize(auto& archive) {
    detail::serialize_policy(archive, choice_);
    std::apply(std::ref(archive), moves_);
  }

 private:
  template <std::size_t... Index>
  on_part(const Part& part, Choice& choice, std::index_sequence<Index...> /*indices*/)
      : choice_(choice),
        moves_{
            std::tuple_element_t<Index, decltype(moves_)>{part, choice.template get<Index>()}...} {}

  Choice choice_;
  boost::mp11::mp_rename<alternatives, std::tuple> moves_;
};

}  // namespace anneal::detail

#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/hooks.hpp>

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal {

/// A small change that knows its delta, and can be made and taken back.
template <class E, class State>
concept edit = detail::has_delta<E> && requires(const E& e, State& s) {
  e.apply(s);
  e.undo(s);
};

/// The only way that a kick or a repair changes the state, so that all of it can be taken back.
template <class State, edit<State> Edit>
class editor {
 public:
  editor(State& target, std::vector<Edit>& journal) : state_{target}, journal_{journal} {
    journal_.clear();
  }

  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] std::span<const Edit> edits() const { return journal_; }

  /// The change in energy since the large step began.
  [[nodiscard]] auto delta() const { return delta_; }

  void apply(const Edit& change) {
    change.apply(state_);
    journal_.push_back(change);
    delta_ += change.delta;
  }

  /// Takes back all but the first `count` edits.
  void roll_back(std::size_t count) {
    for (; journal_.size() > count; journal_.pop_back()) {
      journal_.back().undo(state_);
      delta_ -= journal_.back().delta;
    }
  }

 private:
  State& state_;
  std::vector<Edit>& journal_;
  std::remove_cv_t<decltype(Edit::delta)> delta_ = 0;
};

/// Kicks the state, repairs it, and offers the two together as one move (Martin, Otto and Felten,
/// 1991). The annealer then walks among local minima. This breaks detailed balance.
///
/// `Kick::edit` names the type of the edits. `kick(editor, rng)` returns where it struck, in any
/// form, and `repair(editor, where)` gets that.
template <class Kick, class Repair>
class large_step {
 public:
  using edit_type = typename Kick::edit;

  struct record {
    std::remove_cv_t<decltype(edit_type::delta)> delta;
    std::vector<edit_type> edits;
  };

  large_step(Kick kick, Repair repair) : kick_(std::move(kick)), repair_(std::move(repair)) {
    detail::validate(kick_);
    detail::validate(repair_);
  }

  template <std::movable State>
  record change(State& s, random_engine auto& rng) {
    editor<State, edit_type> changes{s, journal_};
    repair_(changes, kick_(changes, rng));
    return {changes.delta(), journal_};
  }

  static void undo(auto& s, const record& made) {
    for (auto e = made.edits.rbegin(); e != made.edits.rend(); ++e) e->undo(s);
  }

  static void redo(auto& s, const record& made) {
    for (const auto& e : made.edits) e.apply(s);
  }

  void serialize(auto& archive) {
    detail::serialize_policy(archive, kick_);
    detail::serialize_policy(archive, repair_);
  }

 private:
  Kick kick_;
  Repair repair_;
  std::vector<edit_type> journal_;
};

}  // namespace anneal

#pragma once

#include <anneal/detail/base/same_value.hpp>
#include <anneal/terms/detail/ledger.hpp>
#include <anneal/terms/detail/views.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace anneal::detail {

/// The elements that a move may have written.
struct write_log {
  index_set elements;
  bool has_all = false;

  BOOST_FORCEINLINE void note(std::size_t i) { elements.insert(i); }
  void note_all() { has_all = true; }
};

/// The ledgers of a cost and of its constraints, if it has any.
template <class Function, class State>
struct ledgers {
  ledger<Function, State> cost;
  std::tuple<> violations{};

  ledgers(Function& function, const State& x) : cost{function, x} {}
};

template <class Cost, class... Violations, class State>
struct ledgers<constrained<Cost, Violations...>, State> {
  template <class Rule>
  struct rule_ledger : ledger<decltype(Rule::violation), State> {
    const std::string& name;

    rule_ledger(Rule& rule, const State& x)
        : ledger<decltype(Rule::violation), State>{rule.violation, x}, name{rule.name} {}
  };
  template <class Violation>
  using ledger_of = rule_ledger<decltype(detail::named(std::declval<Violation>(), 0))>;

  ledger<Cost, State> cost;
  std::tuple<ledger_of<Violations>...> violations;

  ledgers(constrained<Cost, Violations...>& function, const State& x)
      : cost{backstage::cost_of(function), x},
        violations{std::apply(
            [&](auto&... rule) {
              return std::tuple<ledger_of<Violations>...>{ledger_of<Violations>{rule, x}...};
            },
            backstage::constraints_of(function))} {}
};

/// The spare state of a run on sums. Between trials it equals the current state. A move changes it,
/// and afterwards only the elements that changed are copied, one way or the other.
template <class State, class Function>
class tracker final : public any_parts {
  static_assert(
      std::ranges::random_access_range<State> && std::ranges::sized_range<State>,
      "anneal: under a sum the state must be a random-access container, such as a vector");

 public:
  using view = noting_view<State, write_log>;

  tracker(const State& start, Function& function)
      : current_{start},
        copy_(start),
        writes_{index_set{std::ranges::size(start)}},
        books_{std::in_place, function, start} {}

  /// Returns `change(x)`, where `x` is a view of the copy or else the copy itself.
  template <bool TakesView>
  BOOST_FORCEINLINE decltype(auto) edit(auto change) {
    if constexpr (TakesView) {
      view x{copy_, writes_};
      return change(x);
    } else {
      writes_.note_all();
      return change(copy_);
    }
  }

  /// Once the move is done, leaves out the elements that it only read.
  BOOST_FORCEINLINE void find_changes() {
    if (writes_.has_all) return compare_all();
    writes_.elements.keep_if([this](std::size_t i) { return has_changed(i); });
  }

  BOOST_FORCEINLINE double delta(bool is_certain = false) {
    if (timer != nullptr) [[unlikely]]
      timer->start();
    return books_->cost.propose(copy_, changed(), is_certain, timer);
  }

  BOOST_FORCEINLINE auto violations(bool is_certain = false) {
    const auto measure = [&](auto& book) {
      book.propose(copy_, changed(), is_certain, timer);
      return checked_violation(as_real(book.value_after()), book.name);
    };
    return std::apply(
        [&](auto&... each) { return std::array<double, sizeof...(each)>{measure(each)...}; },
        books_->violations);
  }

  /// The cost and the violations must have been proposed.
  BOOST_FORCEINLINE void commit(auto& at, bool is_worse) {
    commit_ledgers();
    // A real delta is rounded, and so may hide a rise.
    if (is_worse || (!has_constraints<Function> && at.energy.value < books_->cost.value()))
      at.best.before_rise(at.state);
    for (const small_index i : changed()) {
      at.best.note(i);
      detail::element(at.state, i) = detail::element(std::as_const(copy_), i);
    }
    at.energy = {books_->cost.value()};
    forget();
  }

  BOOST_FORCEINLINE void drop() {
    for (const small_index i : changed()) detail::element(copy_, i) = detail::element(current_, i);
    forget();
  }

  /// The current state has been replaced.
  BOOST_NOINLINE void follow() {
    compare_all();
    for (const small_index i : changed()) detail::element(copy_, i) = detail::element(current_, i);
    delta(true), violations(true);
    commit_ledgers();
    forget();
  }

  /// The data behind the terms have changed, or an exception has left a trial half made.
  void rebuild(Function& function) {
    compare_all();
    copy_ = current_;
    forget();
    books_.emplace(function, current_);
  }

  const State& get() { return copy_; }
  static void release() {}

  [[nodiscard]] std::vector<part_total> totals() const override {
    std::vector<part_total> all;
    const auto add = [&](const std::string& of_rule) {
      return [&](const std::string& own, double total) {
        all.push_back({name_of_part(own.empty() ? of_rule : own, all.size()), total});
      };
    };
    books_->cost.for_each_part(add({}));
    std::apply([&](const auto&... each) { (each.for_each_part(add(each.name)), ...); },
               books_->violations);
    return all;
  }

 private:
  void forget() {
    writes_.elements.clear();
    writes_.has_all = false;
  }

  void commit_ledgers() {
    books_->cost.commit(copy_);
    std::apply([&](auto&... each) { (each.commit(copy_), ...); }, books_->violations);
  }

  [[nodiscard]] indices changed() const { return writes_.elements.members(); }

  [[nodiscard]] BOOST_FORCEINLINE bool has_changed(std::size_t i) const {
    using value = std::ranges::range_value_t<State>;
    return !detail::is_same_value(static_cast<const value&>(detail::element(copy_, i)),
                                  static_cast<const value&>(detail::element(current_, i)));
  }

  BOOST_NOINLINE void compare_all() {
    const std::size_t size = std::ranges::size(copy_);
    require(size == std::ranges::size(current_),
            "under a sum, a move must not resize the state; its elements may be containers that it "
            "resizes");
    forget();
    for (std::size_t i = 0; i < size; ++i) {
      if (has_changed(i)) [[unlikely]]
        writes_.note(i);
    }
  }

  const State& current_;
  State copy_;
  write_log writes_;
  std::optional<ledgers<Function, State>> books_;  // Empty only after `rebuild` has thrown.
};

}  // namespace anneal::detail

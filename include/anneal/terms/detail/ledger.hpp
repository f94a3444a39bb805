#pragma once

// A ledger follows the value of an energy function as a state changes:
//
//   value()                of the current state
//   propose(x, changed)    returns the delta to `x`, of which only those elements have changed
//   value_after()          of the state last proposed
//   commit(x)              makes that state the current one
//   for_each_part(visit)   calls visit(name, total) for each of its parts
//
// `propose` may give up on a state that is forbidden, unless it is told that it will be committed.

#include <anneal/constrained.hpp>
#include <anneal/detail/base/objective.hpp>
#include <anneal/detail/base/part_watch.hpp>
#include <anneal/terms/detail/index_set.hpp>
#include <anneal/terms/detail/weighed_part.hpp>

#include <functional>
#include <string>
#include <tuple>

namespace anneal {

template <class... Parts>
class sum;

namespace detail {

template <class Function>
inline constexpr bool is_sum = false;
template <class... Parts>
inline constexpr bool is_sum<sum<Parts...>> = true;

template <class Function>
inline constexpr bool has_sum = is_sum<Function>;
template <class Score>
inline constexpr bool has_sum<negated<Score>> = has_sum<Score>;
template <class Violation>
inline constexpr bool has_sum<constraint<Violation>> = has_sum<Violation>;
template <class... Functions>
inline constexpr bool has_sum<constrained<Functions...>> = (int{has_sum<Functions>} + ...) > 0;

/// Reaches the functions that a sum, or `constrained`, is made of.
struct backstage {
  static auto& parts_of(auto& whole) { return whole.parts_; }
  static auto& cost_of(auto& problem) { return problem.cost_; }
  static auto& constraints_of(auto& problem) { return problem.constraints_; }
};

inline std::string name_of_part(const std::string& own, std::size_t place) {
  return own.empty() ? "part " + std::to_string(place + 1) : own;
}

/// For a plain function, which is evaluated in full.
template <class Function, class State>
class ledger {
  // A violation may be a truth value.
  using number = std::conditional_t<energy_value<energy_of<Function, State>>,
                                    energy_of<Function, State>, double>;

 public:
  ledger(Function& function, const State& x)
      : function_{function}, value_{static_cast<number>(std::invoke(function, x))} {}

  [[nodiscard]] number value() const { return value_; }
  [[nodiscard]] number value_after() const { return offered_; }

  double propose(const State& x, indices /*changed*/, bool /*is_certain*/, part_timer* timer) {
    offered_ = static_cast<number>(std::invoke(function_, x));
    if (timer != nullptr) timer->lap();
    return difference(offered_, value_);
  }

  void commit(const State& /*x*/) { value_ = offered_; }
  void for_each_part(auto visit) const { visit(std::string{}, as_real(value_)); }

 private:
  Function& function_;
  number value_;
  number offered_{};
};

template <class Score, class State>
class ledger<negated<Score>, State> : public ledger<Score, State> {
  using of_score = ledger<Score, State>;

 public:
  ledger(negated<Score>& function, const State& x) : of_score{function.score, x} {}

  [[nodiscard]] auto value() const { return negated<Score>::energy_for(of_score::value()); }
  [[nodiscard]] auto value_after() const {
    return negated<Score>::energy_for(of_score::value_after());
  }

  BOOST_FORCEINLINE double propose(const State& x, indices changed, bool is_certain,
                                   part_timer* timer) {
    const double gain = of_score::propose(x, changed, is_certain, timer);
    // Infinity, to or from a forbidden state, means the same for a score as for an energy.
    if constexpr (is_sum<Score>) return is_finite(gain) ? 0 - gain : gain;
    return difference(value_after(), value());
  }
};

template <class... Parts, class State>
class ledger<sum<Parts...>, State> {
  using number = total_type<typename Parts::template number<State>...>;

 public:
  ledger(const sum<Parts...>& whole, const State& x)
      : accounts_{std::apply(
            [&](const auto&... part) {
              return std::tuple<account<Parts>...>{account<Parts>{part, x}...};
            },
            backstage::parts_of(whole))} {
    add_up();
  }

  [[nodiscard]] number value() const { return value_; }

  [[nodiscard]] BOOST_FORCEINLINE number value_after() const {
    if (fate_ == fate::forbidden) return highest<number>;
    if (std::integral<number> && fate_ == fate::plain) return value_ + delta_;
    part_adder<number> all;
    for_each([&](const auto& each) { all.add(each.part, each.book.total_after()); });
    return all.value();
  }

  BOOST_FORCEINLINE double propose(const State& x, indices changed, bool is_certain,
                                   part_timer* timer) {
    const bool is_allowed = value_ < highest<number>;
    running_delta sum{.is_plain = is_allowed,
                      .must_finish = !is_allowed || is_certain || timer != nullptr};
    const bool is_whole = propose_all(x, changed, sum, timer, std::index_sequence_for<Parts...>{});
    fate_ = sum.is_plain ? fate::plain : is_whole ? fate::unusual : fate::forbidden;
    delta_ = sum.delta;
    return sum.is_plain ? static_cast<double>(sum.delta) : unusual_delta();
  }

  BOOST_FORCEINLINE void commit(const State& x) {
    std::apply([&](auto&... each) { (each.commit(x, fate_ == fate::plain), ...); }, accounts_);
    add_up();
  }

  void for_each_part(auto visit) const {
    for_each([&](const auto& each) {
      part_adder<double> total;
      total.add(each.part, each.book.total);
      visit(each.part.name, total.value());
    });
  }

 private:
  /// Of the last proposal. It is unusual if a forbidden state is left, or may not be given up on.
  enum class fate : std::uint8_t { plain, unusual, forbidden };

  struct running_delta {
    number delta = 0;
    bool is_plain;
    bool must_finish;
  };

  template <class Part>
  struct account {
    using value_type = typename Part::source_type::template value_type<State>;

    const Part& part;
    typename Part::source_type::template ledger<State> book;
    quick_change<value_type> change;

    account(const Part& given, const State& x) : part{given}, book{given.source, x} {}

    /// Returns whether the later parts are still needed.
    BOOST_FORCEINLINE bool propose(const State& x, indices changed, running_delta& sum,
                                   part_timer* timer) {
      change = book.propose(x, changed);
      if (timer != nullptr) [[unlikely]]
        timer->lap();
      sum.is_plain = sum.is_plain && change.is_plain();
      if (sum.is_plain) sum.delta += part.template weighed<number>(change.value());
      return sum.is_plain || sum.must_finish;
    }

    BOOST_FORCEINLINE void commit(const State& x, bool is_plain) {
      if (std::integral<value_type> && is_plain) {
        book.total.finite.add(change.value());
      } else {
        book.total = book.total_after();
      }
      book.commit(x);
    }
  };

  template <std::size_t... Index>
  BOOST_FORCEINLINE bool propose_all(const State& x, indices changed, running_delta& sum,
                                     part_timer* timer, std::index_sequence<Index...> /*parts*/) {
    return (std::get<Index>(accounts_).propose(x, changed, sum, timer) && ...);
  }

  [[nodiscard]] BOOST_NOINLINE double unusual_delta() const {
    return difference(value_after(), value_);
  }

  BOOST_FORCEINLINE void for_each(auto visit) const {
    std::apply([&](const auto&... each) { (visit(each), ...); }, accounts_);
  }

  BOOST_FORCEINLINE void add_up() {
    part_adder<number> all;
    for_each([&](const auto& each) { all.add(each.part, each.book.total); });
    value_ = all.value();
  }

  std::tuple<account<Parts>...> accounts_;
  number value_ = 0;
  number delta_ = 0;
  fate fate_ = fate::plain;
};

}  // namespace detail
}  // namespace anneal

#pragma once

// A sum has parts of three kinds: this one, `group_part` and `whole_part`. Each can evaluate a
// state in full with `for_each_value`, and has a `ledger` that follows a state as it changes:
//
//   total                  the `tally` of the current state
//   propose(x, changed)    evaluates what depends on those elements, and returns a `quick_change`
//   total_after()          the tally of the state last proposed
//   commit(x)              makes that state the current one, but for `total`, which the caller sets
//
// A proposal that is not committed leaves no trace.

#include <anneal/terms/detail/read_index.hpp>
#include <anneal/terms/detail/tally.hpp>

#include <cstddef>
#include <functional>
#include <vector>

namespace anneal::detail {

/// The terms of `sum_over`.
template <class Term>
struct term_part {
  std::size_t count;
  Term term;

  BOOST_FORCEINLINE auto value(const auto& x, std::size_t k) const {
    return term_value(std::invoke(term, x, k));
  }

  template <class State>
  static auto type_of_value() {
    static_assert(std::is_invocable_v<const Term&, const State&, std::size_t>,
                  "anneal: a term must be callable as term(const auto& x, std::size_t k), and must "
                  "not be mutable");
    return term_value(std::decay_t<std::invoke_result_t<const Term&, const State&, std::size_t>>{});
  }
  template <class State>
  using value_type = decltype(type_of_value<State>());

  void for_each_value(const auto& x, auto visit) const {
    for (std::size_t k = 0; k < count; ++k) visit(k, value(x, k));
  }

  template <class State>
  class ledger {
    using number = value_type<State>;

   public:
    tally<number> total;

    ledger(const term_part& part, const State& x)
        : part_{part},
          values_(part.count),
          offered_(part.count),
          index_{x, part.count, [&](const auto& view, std::size_t k) {
                   total.add(values_[k] = part.value(view, k));
                 }} {}

    BOOST_FORCEINLINE quick_change<number> propose(const State& x, indices changed) {
      const indices terms = pending_ = index_.terms_reading(changed);
      const number* const values = values_.data();
      number* offered = offered_.data();
      quick_change<number> change;
      for (const small_index k : terms) change.replace(values[k], *offered++ = part_.value(x, k));
      return change;
    }

    [[nodiscard]] tally<number> total_after() const {
      tally<number> after = total;
      for (const number* offered = offered_.data(); const small_index k : pending_)
        after.remove(values_[k]), after.add(*offered++);
      return after;
    }

    BOOST_FORCEINLINE void commit(const State& x) {
      for (const number* offered = offered_.data(); const small_index k : pending_)
        values_[k] = *offered++;
      index_.update<std::floating_point<number>>(
          x, pending_, [this](const auto& view, std::size_t k) { part_.value(view, k); });
    }

   private:
    const term_part& part_;
    std::vector<number> values_;
    std::vector<number> offered_;  // For the pending terms, in their order.
    read_index index_;
    indices pending_;
  };
};

/// A plain function in a sum. It is one term that reads everything.
template <class Function>
struct whole_part {
  Function function;

  template <class State>
  using value_type = decltype(term_value(std::invoke(function, std::declval<const State&>())));

  void for_each_value(const auto& x, auto visit) const {
    visit(std::size_t{0}, term_value(std::invoke(function, x)));
  }

  template <class State>
  class ledger {
    using number = value_type<State>;

   public:
    tally<number> total;

    ledger(const whole_part& part, const State& x) : part_{part} {
      propose(x, {});
      commit(x);
      total = total_after();
    }

    quick_change<number> propose(const State& x, indices /*changed*/) {
      quick_change<number> change;
      change.replace(value_, offered_ = term_value(std::invoke(part_.function, x)));
      return change;
    }

    [[nodiscard]] tally<number> total_after() const {
      tally<number> after;
      after.add(offered_);
      return after;
    }

    void commit(const State& /*x*/) { value_ = offered_; }

   private:
    const whole_part& part_;
    number value_ = 0;
    number offered_ = 0;
  };
};

}  // namespace anneal::detail

#pragma once

#include <anneal/detail/base/same_value.hpp>
#include <anneal/detail/text/filled.hpp>
#include <anneal/terms/detail/read_index.hpp>
#include <anneal/terms/detail/tally.hpp>

#include <cstddef>
#include <functional>
#include <type_traits>
#include <vector>

namespace anneal::detail {

/// Which group an item is in, and what it adds there.
template <class Amount>
struct membership {
  std::size_t group = 0;
  Amount amount{};
};

template <class Pair>
BOOST_FORCEINLINE auto membership_in(const Pair& returned) {
  static_assert(
      !std::is_arithmetic_v<Pair>,
      "anneal: an item must return its group and its amount, as std::pair{group, amount}");
  const auto& [group, amount] = returned;
  using given = std::remove_cvref_t<decltype(amount)>;
  // Small integers, and truth values, add up as ints do.
  using kept = std::conditional_t<std::integral<given> && sizeof(given) < sizeof(int), int, given>;
  return membership<kept>{static_cast<std::size_t>(group), amount};
}

/// The items and groups of `sum_over_groups`. See `term_part` for what a part does.
template <class Item, class Cost>
struct group_part {
  std::size_t items;
  std::size_t groups;
  Item item;
  Cost cost;

  BOOST_FORCEINLINE auto membership_of(const auto& x, std::size_t i) const {
    const auto found = detail::membership_in(std::invoke(item, x, i));
    if (found.group >= groups) [[unlikely]]
      refuse_group(i, found.group);
    return found;
  }

  template <class State>
  using amount_type =
      decltype(detail::membership_in(
                   std::declval<std::invoke_result_t<const Item&, const State&, std::size_t>>())
                   .amount);

  BOOST_FORCEINLINE auto cost_of(std::size_t group, const auto& load) const {
    return term_value(std::invoke(cost, group, load.value()));
  }

  template <class State>
  using value_type = decltype(term_value(
      std::declval<std::invoke_result_t<const Cost&, std::size_t, amount_type<State>>>()));

  template <class State>
  void for_each_value(const State& x, auto visit) const {
    std::vector<exact_total<amount_type<State>>> loads(groups);
    for (std::size_t i = 0; i < items; ++i) {
      const auto [group, amount] = membership_of(x, i);
      loads[group].add(amount);
    }
    for (std::size_t group = 0; group < groups; ++group) visit(group, cost_of(group, loads[group]));
  }

  [[noreturn]] ANNEAL_DETAIL_COLD void refuse_group(std::size_t i, std::size_t group) const {
    refuse(
        filled("sum_over_groups: item {} is in group {}, but there are {} groups, numbered from 0",
               {static_cast<double>(i), static_cast<double>(static_cast<std::ptrdiff_t>(group)),
                static_cast<double>(groups)})
            .c_str());
  }

  template <class State>
  class ledger {
    using number = value_type<State>;
    using member = membership<amount_type<State>>;

   public:
    tally<number> total;

    ledger(const group_part& part, const State& x)
        : part_{part},
          members_(part.items),
          offered_(part.items),
          accounts_(part.groups),
          touched_{part.groups},
          index_{x, part.items, [&](const auto& view, std::size_t i) {
                   members_[i] = part.membership_of(view, i);
                   accounts_[members_[i].group].load.add(members_[i].amount);
                 }} {
      for (std::size_t group = 0; account & each : accounts_) {
        each.trial_load = each.load;
        total.add(each.cost = part.cost_of(group++, each.load));
      }
    }

    BOOST_FORCEINLINE quick_change<number> propose(const State& x, indices changed) {
      const indices pending = pending_ = index_.terms_reading(changed);
      account* const accounts = accounts_.data();
      const member* const members = members_.data();
      member* offered = offered_.data();
      touched_.clear();
      for (index_set::filler touched{touched_}; const small_index i : pending) {
        const member after = *offered++ = part_.membership_of(x, i);
        const member& before = members[i];
        if (after.group == before.group && detail::is_same_value(after.amount, before.amount))
          continue;
        touched.insert(before.group);
        touched.insert(after.group);
        accounts[before.group].trial_load.remove(before.amount);
        accounts[after.group].trial_load.add(after.amount);
      }
      quick_change<number> change;
      for (const small_index group : touched_.members()) {
        account& each = accounts[group];
        change.replace(each.cost, each.offered_cost = part_.cost_of(group, each.trial_load));
        each.offered_load = std::exchange(each.trial_load, each.load);
      }
      return change;
    }

    [[nodiscard]] tally<number> total_after() const {
      tally<number> after = total;
      for (const small_index group : touched_.members())
        after.remove(accounts_[group].cost), after.add(accounts_[group].offered_cost);
      return after;
    }

    BOOST_FORCEINLINE void commit(const State& x) {
      for (const member* next = offered_.data(); const small_index i : pending_)
        members_[i] = *next++;
      for (const small_index group : touched_.members()) {
        account& each = accounts_[group];
        each.load = each.trial_load = each.offered_load;
        each.cost = each.offered_cost;
      }
      index_.update<std::floating_point<number>>(
          x, pending_,
          [this](const auto& view, std::size_t i) { std::invoke(part_.item, view, i); });
    }

   private:
    struct account {
      exact_total<amount_type<State>> load;
      exact_total<amount_type<State>> trial_load;  // The same, but while a proposal is worked out.
      exact_total<amount_type<State>> offered_load;
      number cost = 0;
      number offered_cost = 0;
    };

    const group_part& part_;
    std::vector<member> members_;
    std::vector<member> offered_;  // For the pending items, in their order.
    std::vector<account> accounts_;
    index_set touched_;
    read_index index_;
    indices pending_;
  };
};

}  // namespace anneal::detail

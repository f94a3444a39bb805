#pragma once

#include <anneal/annealer.hpp>
#include <anneal/study/trial.hpp>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace anneal::study {

/// A start state to run from. `energy` is needed only if the state does not evaluate itself.
template <class State, class Energy = anneal::detail::own_energy>
struct instance {
  std::string name;
  State start;
  std::optional<double> best_known{};
  Energy energy{};
};
template <class State>
instance(std::string, State, std::optional<double> = {}) -> instance<State>;
template <class State, class Energy>
instance(std::string, State, std::optional<double>, Energy) -> instance<State, Energy>;

template <class Policy>
struct named {
  std::string name;
  Policy policy;
};
template <class Policy>
named(std::string, Policy) -> named<Policy>;

/// Stands for the policy that `make(start)` returns, made once for each instance and not timed.
template <class Make>
struct per_instance {
  Make make;
};
template <class Make>
per_instance(Make) -> per_instance<Make>;

/// The candidates for one role.
template <class... Policies>
struct list {
  explicit list(named<Policies>... candidates) : entries{std::move(candidates)...} {}
  std::tuple<named<Policies>...> entries;
};

namespace detail {

template <class Policy>
Policy resolve(const Policy& policy, const auto& /*start*/) {
  return policy;
}
template <class Make>
auto resolve(const per_instance<Make>& maker, const auto& start) {
  return maker.make(start);
}

/// Keeps a sample for each hundredth of the budget, and a few more early on, where a logarithmic
/// axis needs them.
struct recorder {
  budget spending;
  std::vector<sample> history{};

  void stage_ended(const progress& now) {
    const double last = history.empty() ? 0 : history.back().at.fraction;
    if (now.fraction >= (std::min)(last + 0.01, 2 * last))
      history.push_back({spending.elapsed().count(), now});
  }

  void inspect_chain(const anneal::detail::inspection& look) {
    progress now = look.now;
    if (!look.temperature_matters()) now.temperature = 0;
    if (now.best_violation > 0) now.best_energy = anneal::detail::infinity;
    stage_ended(now);
  }
};

template <class Policy>
const char* role_of(bool is_first) {
  return is_first                     ? "move"
         : acceptance_policy<Policy>  ? "acceptance"
         : equilibrium_policy<Policy> ? "equilibrium"
                                      : "cooling";
}

template <class Instance, class... Chosen>
void add_jobs(std::vector<job>& jobs, const std::shared_ptr<Instance>& given,
              const std::vector<role>& roles, const std::tuple<Chosen...>& chosen) {
  const auto run = [given, roles, solver = std::make_from_tuple<annealer<Chosen...>>(chosen)](
                       const options& limits) {
    recorder log{budget{limits}};
    const auto found = solver.run(given->start, given->energy, limits, log);
    auto energy = static_cast<double>(found.energy);
    if constexpr (anneal::detail::has_constraints<decltype(given->energy)>) {
      if (!found.feasible) energy = anneal::detail::infinity;  // Or it would rank as cheap.
    }
    return trial{.energy = energy,
                 .seconds = found.elapsed.count(),
                 .counts = found.counts,
                 .history = std::move(log.history),
                 .roles = roles};
  };
  std::string name;
  for (const role& each : roles) name += (name.empty() ? "" : " / ") + each.policy;
  jobs.push_back({name, given->name, given->best_known, run});
}

void add_jobs(std::vector<job>& jobs, const auto& given, const std::vector<role>& roles,
              const auto& chosen, const auto& next, const auto&... later) {
  const auto choose = [&](const auto& entry) {
    auto policy = detail::resolve(entry.policy, given->start);
    auto filled = roles;
    filled.push_back({role_of<decltype(policy)>(roles.empty()), entry.name});
    detail::add_jobs(jobs, given, filled,
                     std::tuple_cat(chosen, std::make_tuple(std::move(policy))), later...);
  };
  std::apply([&](const auto&... entries) { (choose(entries), ...); }, next.entries);
}

}  // namespace detail

/// A job for each instance and each way to take one entry from every list. The first list holds
/// moves; a role without a list takes its default. Each combination of types is compiled apart.
template <class State, class Energy, class... Lists>
std::vector<job> combine(const std::vector<instance<State, Energy>>& instances,
                         const Lists&... lists) {
  std::vector<job> jobs;
  for (const auto& given : instances) {
    detail::add_jobs(jobs, std::make_shared<const instance<State, Energy>>(given), {}, std::tuple{},
                     lists...);
  }
  return jobs;
}

}  // namespace anneal::study

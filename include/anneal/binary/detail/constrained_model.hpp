#pragma once

#include <anneal/binary/detail/built_form.hpp>
#include <anneal/binary/detail/find_groups.hpp>
#include <anneal/binary/detail/find_inequalities.hpp>
#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/detail/residual.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// A model as an objective and rules, which together have its energy.
template <class Weight>
struct constrained_model {
  model<Weight> objective;  ///< Of all the variables, as `residual::finish` leaves it.
  std::vector<rule<Weight>> rules;
  std::size_t recovered = 0;  ///< So many of the rules were found in the weights.
};

/// Takes out the penalties that were multiplied into a model, if they concern enough of it.
template <class Weight>
void recover_rules(residual<Weight>& left) {
  // With a smaller share of the variables in rules, the lanes gain more than compound moves.
  constexpr double least_share = 0.25;
  const model<Weight>& whole = left.whole();
  anneal::detail::indexed<double> loads{whole.size()};
  double magnitude = std::abs(static_cast<double>(whole.offset()));
  for (variable i = 0; i < whole.size(); ++i) {
    double load = 0;
    for (const auto& arc : whole.arcs(i)) load += std::abs(static_cast<double>(arc.weight));
    loads[i] = load;
    magnitude += load / 2 + std::abs(static_cast<double>(whole.linear(i)));
  }
  if (!fits<Weight>(magnitude)) return;
  find_inequalities(left, loads);
  group_finder{left}.run();
  variable covered = 0;
  for (variable i = 0; i < whole.size(); ++i) covered += left.rules_with(i) > 0 ? 1 : 0;
  if (covered < least_share * whole.size()) left.keep_only(0);
}

/// The rules that a model was built with, and those that its weights show. Empty if it has none.
template <class Weight>
std::optional<constrained_model<Weight>> constraints_of(const model<Weight>& whole) {
  const auto* const form = built_form<Weight>::of(whole);
  residual<Weight> left{form != nullptr ? form->objective : whole};
  recover_rules(left);
  std::vector<rule<Weight>> rules = left.rules();
  const std::size_t recovered = rules.size();
  if (form != nullptr) {
    for (const rule<Weight>& each : form->rules) {
      if (each.price != 0) rules.push_back(each);
    }
  }
  if (rules.empty()) return std::nullopt;
  constrained_model<Weight> found{left.finish(whole.size()), std::move(rules), recovered};

  // A group's count is a guess, so it stays soft. An inequality's bounds are certain.
  if (recovered > 0 && !found.rules[0].slack.empty()) {
    const double largest = largest_delta(found.objective);
    for (rule<Weight>& each : std::span{found.rules}.first(recovered))
      each.is_hard = !each.slack.empty() && static_cast<double>(each.price) >= largest;
  }
  return found;
}

}  // namespace anneal::binary::detail

#pragma once

#include <anneal/binary/detail/rule.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// What a built model remembers: its objective, and its constraints.
template <class Weight>
class built_form final : public formula<Weight> {
 public:
  model<Weight> objective;
  std::vector<rule<Weight>> rules;

  /// `size` counts the slack variables too.
  built_form(model<Weight> given, std::vector<rule<Weight>> constraints, variable size)
      : objective{std::move(given)}, rules{std::move(constraints)}, size_{size} {}

  static model<Weight> as_model(const model<Weight>& objective,
                                const std::vector<rule<Weight>>& rules, variable size) {
    return {std::make_shared<const built_form>(objective, rules, size), size};
  }

  /// Null for a bare model.
  static const built_form* of(const model<Weight>& problem) {
    return static_cast<const built_form*>(problem.formula_.get());
  }

  /// An integer energy that would overflow is the largest integer.
  [[nodiscard]] Weight energy(const std::vector<int>& values) const override {
    Weight total = objective.energy({values.begin(), values.begin() + objective.size()});
    for (const rule<Weight>& each : rules) {
      const std::int64_t t = total_of(each.sum, values) + total_of(each.slack, values);
      if constexpr (std::integral<Weight>) {
        const auto penalty = each.template penalty<double>(t);
        if (penalty > 0 && penalty + std::fmax(static_cast<double>(total), 0) > 0x1.fp62)
          return INT64_MAX;
        if (penalty == 0) continue;
      }
      total += each.penalty(t);
    }
    return total;
  }

  [[nodiscard]] const model<Weight>& multiplied_out() const override {
    if (!is_multiplied_out_.load(std::memory_order_acquire)) {
      const std::lock_guard lock{mutex_};
      if (!terms_) terms_ = multiply_out();
      is_multiplied_out_.store(true, std::memory_order_release);
    }
    return *terms_;
  }

  [[nodiscard]] std::uint64_t fingerprint() const {
    anneal::detail::digest hash{objective.fingerprint()};
    const auto add = [&](auto... numbers) { (hash.add(static_cast<double>(numbers)), ...); };
    for (const rule<Weight>& each : rules) {
      add(each.lowest, each.highest, each.price, each.sum.size());
      for (const auto& [i, factor] : each.sum) add(i, factor);
    }
    return hash.value;
  }

 private:
  [[nodiscard]] model<Weight> multiply_out() const {
    if constexpr (std::floating_point<Weight>) {
      anneal::detail::require(!rounds_objective_away(),
                              "the penalties are so large that rounding would lose the objective: "
                              "use smaller factors or penalties, or integer weights");
    }
    term_list<Weight> terms{size_, objective.arc_count() / 2};
    terms.offset = terms.admit(objective.offset());
    for (variable i = 0; i < objective.size(); ++i) {
      terms.add(i, i, terms.admit(objective.linear(i)));
      for (const auto& [weight, to] : objective.arcs(i)) {
        if (to > i) terms.add(i, to, terms.admit(weight));
      }
    }
    for (const rule<Weight>& each : rules) {
      if (each.price != 0) add_penalty(each, terms);
    }
    return terms.finish();
  }

  static void add_penalty(const rule<Weight>& of, term_list<Weight>& terms) {
    const auto priced = [&](std::int64_t a, std::int64_t b) {
      terms.admit(static_cast<double>(of.price) * static_cast<double>(a) * static_cast<double>(b));
      return of.price * static_cast<Weight>(a) * static_cast<Weight>(b);
    };
    terms.offset += priced(of.lowest, of.other());
    const std::vector<multiple> parts = of.parts();
    for (auto next = parts.begin(); next != parts.end(); ++next) {
      terms.add(next->of, next->of, priced(next->factor, next->factor - of.lowest - of.other()));
      for (auto before = parts.begin(); before != next; ++before)
        terms.add(before->of, next->of, priced(2 * before->factor, next->factor));
    }
  }

  /// About how large the terms are that must cancel for a penalty to be 0.
  static double cancelling(const rule<Weight>& of) {
    std::int64_t negative = 0;
    std::int64_t positive = 0;
    for (const auto& part : of.parts()) (part.factor < 0 ? negative : positive) += part.factor;
    // Factors of one sign count only as far as those of the other can make up for them.
    const auto reach = static_cast<double>((std::min)(positive - of.lowest, -negative) +
                                           (std::max)(of.lowest, std::int64_t{0}));
    return 2 * static_cast<double>(of.price) * reach * reach;
  }

  /// A search that prices its flips by the terms is blind to what their rounding hides.
  [[nodiscard]] bool rounds_objective_away() const {
    constexpr double tolerance = 0.01;  // Of the objective's median weight.
    std::vector<double> weights;
    for (variable i = 0; i < objective.size(); ++i) {
      weights.push_back(std::abs(objective.linear(i)));
      for (const auto& [weight, to] : objective.arcs(i)) {
        if (to > i) weights.push_back(std::abs(weight));
      }
    }
    std::erase(weights, 0.0);
    if (weights.empty()) return false;
    const auto median = weights.begin() + std::ssize(weights) / 2;
    std::ranges::nth_element(weights, median);

    // A flip meets only the constraints that its variable is in.
    anneal::detail::indexed<double> met{size_};
    for (const rule<Weight>& each : rules) {
      const double size = cancelling(each);
      for (const multiple& part : each.parts()) met[part.of] += size;
    }
    const double largest = (std::ranges::max)(met);
    const double spacing = largest - std::nextafter(largest, 0.0);
    const auto is_exact = [&](double number) { return std::fmod(number, spacing) == 0; };
    return spacing > tolerance * *median &&
           !(std::ranges::all_of(weights, is_exact) &&
             std::ranges::all_of(rules, is_exact, &rule<Weight>::price));
  }

  variable size_;
  // Not std::call_once, which on some platforms hangs after an exception.
  mutable std::mutex mutex_;
  mutable std::atomic<bool> is_multiplied_out_ = false;
  mutable std::optional<model<Weight>> terms_;
};

/// Whether a model was built with a constraint that some assignment breaks.
template <class Weight>
bool has_penalties(const model<Weight>& problem) {
  const auto* const form = built_form<Weight>::of(problem);
  return form != nullptr &&
         std::ranges::any_of(form->rules, [](const rule<Weight>& each) { return each.price != 0; });
}

/// Whether the values keep a model's constraints, or with `only_hard` just its hard ones.
template <class Weight>
bool keeps_rules(const model<Weight>& problem, const std::vector<int>& values, bool only_hard) {
  const auto* const form = built_form<Weight>::of(problem);
  return form == nullptr || std::ranges::all_of(form->rules, [&](const rule<Weight>& each) {
           return (only_hard && !each.is_hard) || each.is_kept_by(values);
         });
}

/// Tells one model from another, as `fingerprint` and `offset` do, but multiplies nothing out.
template <class Weight>
std::pair<std::uint64_t, Weight> identity_of(const model<Weight>& problem) {
  const auto* const form = built_form<Weight>::of(problem);
  if (form == nullptr) return {problem.fingerprint(), problem.offset()};
  return {form->fingerprint(), form->objective.offset()};
}

}  // namespace anneal::binary::detail

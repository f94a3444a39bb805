#pragma once

#include <anneal/binary/detail/lp_parser.hpp>
#include <anneal/binary/model_builder.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// A constraint of an LP file, in whole numbers.
struct whole_row {
  std::string name;
  std::string_view where;
  std::vector<multiple> sum{};
  std::int64_t lowest = 0;
  std::int64_t highest = 0;

  /// Decimals are scaled by a power of ten, and so stay exact. Factors with too many digits for
  /// that are rounded, and the range is widened by what the rounding could lose.
  void set(const std::vector<edge<double>>& terms, lp_range range) {
    constexpr double largest_sum = 0x1p50;
    constexpr double rounding = 0x1p-50;
    // Writers print about this share of a number wrongly, as in three times 0.333333333333 = 1.
    constexpr double misprint = 1e-11;
    double size = 0;
    for (const auto& term : terms) size += std::abs(term.weight);
    double scale = 1;
    const auto is_whole = [&](const auto& term) {
      const double scaled = term.weight * scale;
      return std::abs(scaled - std::round(scaled)) <= rounding * std::abs(scaled);
    };
    while (size * scale > largest_sum) scale /= 10;
    const auto is_short = [&] { return scale == 1 || size * scale * misprint < 1; };
    while (!std::ranges::all_of(terms, is_whole) && size * scale * 10 < largest_sum &&
           scale < 1e300)
      scale *= 10;
    const bool is_exact = std::ranges::all_of(terms, is_whole) && is_short();

    std::int64_t unit = 0;
    for (const auto& term : terms) {
      sum.push_back({term.u, std::llround(term.weight * scale)});
      unit = std::gcd(unit, sum.back().factor);
    }
    unit = (std::max)(unit, std::int64_t{1});
    for (multiple& part : sum) part.factor /= unit;
    const auto scaled = [&](double bound, double outwards) {
      const double value = std::clamp(bound * scale, -2 * largest_sum, 2 * largest_sum);
      const double allowed = is_exact
                                 ? std::fmin(4 * rounding * std::abs(value), 0.25)
                                 : misprint * std::abs(value) + static_cast<double>(terms.size());
      return (value + outwards * allowed) / static_cast<double>(unit);
    };
    lowest = static_cast<std::int64_t>(std::ceil(scaled(range.lowest, -1)));
    highest = static_cast<std::int64_t>(std::floor(scaled(range.highest, 1)));
  }
};

/// An LP program in its binary variables alone. Of the others it takes only those that writers make
/// up: one that is fixed, for a constant, and one that carries the range of a constraint.
class lp_model {
 public:
  std::vector<std::string> names;
  std::vector<whole_row> rows;

  lp_model(const anneal::detail::document& file, const lp_program& program)
      : file_{file}, program_{program}, numbers_{std::ssize(program.columns), -1} {
    number_variables();
    objective_ = substituted(program.objective);
    if (!(magnitude(objective_) < largest)) file.fail({}, "the objective is too large to add up");
    for (const lp_program::row& each : program.rows) add_row(each);
    for (variable k = 0; k < std::ssize(numbers_); ++k) {
      const auto& [name, type, bounds] = program.columns[k];
      if (numbers_[k] < 0 || (bounds.lowest <= 0 && bounds.highest >= 1)) continue;
      rows.push_back({"the bounds of " + std::string{name}, name});
      rows.back().set({{numbers_[k], -1, 1}}, bounds);
    }
  }

  [[nodiscard]] bool has_whole_objective() const {
    const auto is_whole = [](double number) { return number == std::floor(number); };
    return magnitude(objective_) < 0x1p53 && is_whole(objective_.constant) &&
           std::ranges::all_of(objective_.terms, is_whole, &edge<double>::weight);
  }

  /// Its energy is the objective times `sign`.
  template <class Weight>
  [[nodiscard]] model<Weight> build(double sign) const {
    term_list<Weight> terms{static_cast<variable>(names.size()), objective_.terms.size()};
    terms.offset = terms.admit(sign * objective_.constant + 0);
    for (const auto& [u, v, weight] : objective_.terms)
      terms.add(u, v < 0 ? u : v, terms.admit(sign * weight));
    model_builder builder{terms.finish()};
    for (const whole_row& row : rows)
      file_.checked(row.where, [&] { return builder.between(row.sum, row.lowest, row.highest); });
    return builder.build();
  }

 private:
  using kind = lp_program::kind;

  /// Leaves room for a penalty times the square of a sum.
  static constexpr double largest = 1e250;

  static double magnitude(const lp_program::expression& sum) {
    double size = std::abs(sum.constant);
    for (const auto& term : sum.terms) size += std::abs(term.weight);
    return size;
  }

  static bool is_binary(const lp_program::column& each) {
    return each.type == kind::binary ||
           (each.type == kind::integer && each.bounds.lowest > -1 && each.bounds.highest < 2);
  }

  static bool is_constant(const lp_program::column& each) {
    return each.type != kind::semi_continuous && each.bounds.lowest == each.bounds.highest &&
           (each.type == kind::continuous || each.bounds.lowest == std::floor(each.bounds.lowest));
  }

  void number_variables() {
    anneal::detail::indexed<int> uses{std::ssize(numbers_)};  // The objective's count double.
    for (const auto& [u, v, weight] : program_.objective.terms) {
      if (weight != 0) uses[u] = uses[v < 0 ? u : v] = 2;
    }
    for (const lp_program::row& each : program_.rows) {
      for (const auto& term : each.sum.terms) uses[term.u] = (std::min)(uses[term.u] + 1, 2);
    }
    for (variable k = 0; const lp_program::column& each : program_.columns) {
      const bool is_range = each.type == kind::continuous && each.name.starts_with("Rg") &&
                            uses[k] == 1 && each.bounds.lowest <= each.bounds.highest;
      if (is_binary(each)) {
        numbers_[k] = static_cast<variable>(names.size());
        names.emplace_back(each.name);
      } else if (!is_range && !is_constant(each)) {
        const char* const what =
            each.type == kind::integer      ? "an integer that may be other than 0 or 1"
            : each.type == kind::continuous ? "continuous, as it is not listed under Binaries"
                                            : "semi-continuous";
        file_.fail(each.name, "the variable " + anneal::detail::in_quotes(each.name) + " is " +
                                  what + ", but only binary variables are supported");
      }
      ++k;
    }
    if (names.empty()) file_.fail({}, "it has no binary variable");
  }

  /// In the binary variables, with constants put in for the others.
  [[nodiscard]] lp_program::expression substituted(const lp_program::expression& given) const {
    lp_program::expression sum{{}, given.constant};
    sum.terms.reserve(given.terms.size());
    for (auto [u, v, weight] : given.terms) {
      for (variable* end : {&u, &v}) {
        if (*end < 0) continue;
        const lp_program::column& each = program_.columns[*end];
        if (numbers_[*end] < 0) weight *= is_constant(each) ? each.bounds.lowest : 0;
        *end = numbers_[*end];
      }
      if (u < 0) std::swap(u, v);
      u < 0 ? void(sum.constant += weight) : sum.terms.push_back({u, v, weight});
    }
    return sum;
  }

  void add_row(const lp_program::row& given) {
    const lp_program::expression sum = substituted(given.sum);
    lp_range range{given.range.lowest - sum.constant, given.range.highest - sum.constant};
    for (const auto& [i, other, weight] : given.sum.terms) {
      const lp_program::column& each = program_.columns[i];
      if (numbers_[i] >= 0 || is_constant(each) || weight == 0) continue;
      range.lowest -= weight * (weight > 0 ? each.bounds.highest : each.bounds.lowest);
      range.highest -= weight * (weight > 0 ? each.bounds.lowest : each.bounds.highest);
    }
    if (!(magnitude(sum) < largest && range.lowest <= range.highest))
      file_.fail(given.where, "this constraint's range is empty, or its numbers are too large");
    rows.push_back(
        {given.name.empty() ? "c" + std::to_string(rows.size() + 1) : std::string{given.name},
         given.where});
    rows.back().set(sum.terms, range);
  }

  const anneal::detail::document& file_;
  const lp_program& program_;
  anneal::detail::indexed<variable> numbers_;  // Of each column among the binary ones, or -1.
  lp_program::expression objective_;
};

}  // namespace anneal::binary::detail

#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/study/settings.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace anneal::study {

/// One thing to tune: its range, its default, and when it applies. A range includes both ends. A
/// bad one throws `std::invalid_argument`.
class parameter {
 public:
  static parameter real(std::string name, double low, double high, double usual) {
    return {std::move(name), low, high, usual, false};
  }

  /// A real for which ratios matter, not differences.
  static parameter logarithmic(std::string name, double low, double high, double usual) {
    return {std::move(name), low, high, usual, true};
  }

  /// A positive range that spans a factor of 100 or more is searched by ratios.
  static parameter integer(std::string name, std::int64_t low, std::int64_t high,
                           std::int64_t usual) {
    return {std::move(name), static_cast<double>(low), static_cast<double>(high), usual,
            low > 0 && high / low >= 100};
  }

  /// The first choice is the default.
  static parameter categorical(std::string name, std::vector<std::string> choices) {
    parameter made{std::move(name), 0, 0, choices.empty() ? "" : choices[0], false};
    made.require(!choices.empty(), "needs a choice");
    made.choices_ = std::move(choices);
    return made;
  }

  /// The same, but present only if `holds(settings of the parameters before it)`.
  [[nodiscard]] parameter only_if(std::function<bool(const settings&)> holds) const {
    parameter copy = *this;
    copy.conditions_.push_back(std::move(holds));
    return copy;
  }

  /// The same, but present only if an earlier categorical parameter has one of `choices`.
  [[nodiscard]] parameter only_if(std::string parent, std::vector<std::string> choices) const {
    parameter copy = only_if([=](const settings& s) {
      return s.has(parent) && std::ranges::count(choices, s.choice(parent)) > 0;
    });
    for (std::string& choice : choices) copy.needs_.emplace_back(parent, std::move(choice));
    return copy;
  }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<std::string>& choices() const { return choices_; }
  [[nodiscard]] double low() const { return low_; }
  [[nodiscard]] double high() const { return high_; }
  [[nodiscard]] bool is_logarithmic() const { return logarithmic_; }
  [[nodiscard]] const settings::value& usual() const { return usual_; }

  [[nodiscard]] bool applies(const settings& earlier) const {
    return std::ranges::all_of(conditions_, [&](const auto& holds) { return holds(earlier); });
  }

  /// Its values laid evenly from 0 to 1, and the way back.
  [[nodiscard]] settings::value at(double place) const {
    if (!choices_.empty()) {
      const auto index = static_cast<std::size_t>(place * static_cast<double>(choices_.size()));
      return choices_[(std::min)(index, choices_.size() - 1)];
    }
    const double warped = std::lerp(warp(low_ - margin()), warp(high_ + margin()), place);
    const double number = std::clamp(logarithmic_ ? std::exp(warped) : warped, low_, high_);
    if (margin() > 0) return std::int64_t{std::llround(number)};
    return number;
  }
  [[nodiscard]] double usual_place() const {
    if (low_ == high_) return 0;
    const double from = warp(low_ - margin());
    return (warp(usual_number()) - from) / (warp(high_ + margin()) - from);
  }

  /// Checks it against the parameters that come before it.
  void validate(const std::vector<parameter>& earlier) const {
    require(std::ranges::count(earlier, name_, &parameter::name_) == 0, "is given twice");
    for (const auto& [parent, choice] : needs_) {
      const auto found = std::ranges::find(earlier, parent, &parameter::name_);
      require(found != earlier.end() && std::ranges::count(found->choices_, choice) > 0,
              "needs an earlier categorical parameter \"" + parent + "\" with the choice \"" +
                  choice + "\"");
    }
  }

 private:
  parameter(std::string name, double low, double high, settings::value usual, bool logarithmic)
      : name_{std::move(name)},
        low_{low},
        high_{high},
        usual_{std::move(usual)},
        logarithmic_{logarithmic} {
    require(anneal::detail::is_finite(high - low) && low <= high,
            "needs finite bounds, the lower first");
    require(margin() == 0 || (std::max)(-low, high) <= 0x1p53, "needs bounds within 2^53");
    require(!logarithmic || low > 0, "is logarithmic, so its bounds must be positive");
    require(usual_number() >= low && usual_number() <= high, "has its default outside its bounds");
  }

  void require(bool holds, const std::string& complaint) const {
    if (!holds) throw std::invalid_argument("anneal: the parameter \"" + name_ + "\" " + complaint);
  }

  [[nodiscard]] double usual_number() const {
    if (const auto* whole = std::get_if<std::int64_t>(&usual_)) return static_cast<double>(*whole);
    return std::holds_alternative<double>(usual_) ? std::get<double>(usual_) : 0;
  }

  /// Gives the integers at the ends as much room as the others.
  [[nodiscard]] double margin() const {
    return std::holds_alternative<std::int64_t>(usual_) ? 0.5 : 0;
  }
  [[nodiscard]] double warp(double number) const {
    return logarithmic_ ? std::log(number) : number;
  }

  std::string name_;
  double low_;
  double high_;
  settings::value usual_;
  bool logarithmic_;
  std::vector<std::string> choices_;
  std::vector<std::function<bool(const settings&)>> conditions_;
  std::vector<std::pair<std::string, std::string>> needs_;
};

using space = std::vector<parameter>;

}  // namespace anneal::study

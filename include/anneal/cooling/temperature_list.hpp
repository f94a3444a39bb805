#pragma once

#include <anneal/detail/base/hooks.hpp>
#include <anneal/errors.hpp>
#include <anneal/progress.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

namespace anneal {

/// One stage at each of the given temperatures; then the run ends.
class temperature_list {
 public:
  explicit temperature_list(std::vector<double> temperatures) : list_{std::move(temperatures)} {
    detail::require(!list_.empty(), "temperature_list must not be empty");
    for (const double each : list_)
      detail::require(each >= 0, "temperature_list must not hold a negative or NaN temperature");
  }
  temperature_list(std::initializer_list<double> temperatures)
      : temperature_list{std::vector<double>(temperatures)} {}

  /// `count` temperatures at equal distances along a curve such as `geometric`, both ends included.
  temperature_list(std::invocable<double> auto curve, std::int64_t count)
      : temperature_list{sample(curve, count)} {}

  [[nodiscard]] std::int64_t stages() const { return std::ssize(list_); }

  [[nodiscard]] std::optional<double> temperature(const progress& now) const {
    if (now.stages >= stages()) return std::nullopt;
    return list_[static_cast<std::size_t>(now.stages)];
  }

  void serialize(auto& archive) { archive.expect("cooling than temperature_list", list_); }

 private:
  static std::vector<double> sample(auto& curve, std::int64_t count) {
    detail::validate(curve);
    detail::require(count > 1, "temperature_list.count must be at least 2");
    std::vector<double> list;
    for (std::int64_t k = 0; k < count; ++k) {
      list.push_back(curve(static_cast<double>(k) / static_cast<double>(count - 1)));
    }
    return list;
  }

  std::vector<double> list_;
};

}  // namespace anneal

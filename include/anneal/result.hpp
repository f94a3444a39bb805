#pragma once

#include <anneal/options.hpp>
#include <anneal/progress.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal {

enum class stop_reason : std::uint8_t {
  steps,
  time,
  target,
  stall,
  schedule_end,
  stop_requested,
  observer
};

constexpr std::string_view to_string(stop_reason reason) noexcept {
  switch (reason) {
    case stop_reason::steps: return "steps";
    case stop_reason::time: return "time";
    case stop_reason::target: return "target";
    case stop_reason::stall: return "stall";
    case stop_reason::schedule_end: return "schedule_end";
    case stop_reason::stop_requested: return "stop_requested";
    case stop_reason::observer: return "observer";
  }
  return "unknown";
}

/// The highest and lowest temperatures of a run, leaving out zero, infinity, and the stages in
/// which a schedule measured the problem. Both are 0 if there were no others.
struct temperature_range {
  double start = 0;
  double end = 0;

  void serialize(auto& archive) { archive(start, end); }
};

template <class State, class Energy>
struct scored {
  State state;
  Energy energy;
};

template <class State, class Energy>
struct result {
  State best;     ///< The best state seen, the start included.
  Energy energy;  ///< Its energy, by a full evaluation.
  stop_reason reason{};
  anneal::counts counts{};
  std::int64_t stages = 0;
  seconds elapsed{};
  temperature_range temperatures{};
  std::string save_error{};  ///< Why the checkpoint's last save failed, if it did.
  /// With `keep_best`, the best distinct states in order.
  std::vector<scored<State, Energy>> top{};
  /// Reasons to distrust the result, in plain sentences. A sound run has none.
  std::vector<std::string> warnings{};
  /// With `noisy`, `energy` is a mean of several evaluations, and this is its standard error.
  double standard_error = 0;

  /// A structured binding takes the members from `best` to `temperatures`, whatever follows them.
  template <std::size_t Index, class Self>
    requires std::same_as<std::remove_cvref_t<Self>, result>
  friend constexpr decltype(auto) get(Self&& self) {
    return std::forward<Self>(self).*
           detail::nth<Index>(&result::best, &result::energy, &result::reason, &result::counts,
                              &result::stages, &result::elapsed, &result::temperatures);
  }
};

}  // namespace anneal

template <class State, class Energy>
struct std::tuple_size<anneal::result<State, Energy>> : std::integral_constant<std::size_t, 7> {};

template <std::size_t Index, class State, class Energy>
struct std::tuple_element<Index, anneal::result<State, Energy>>
    : std::remove_reference<decltype(get<Index>(std::declval<anneal::result<State, Energy>&>()))> {
};

#pragma once

#include <anneal/options.hpp>
#include <anneal/progress.hpp>

#include <cstdint>
#include <string_view>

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
struct result {
  State best;     ///< The best state seen, the start included.
  Energy energy;  ///< Its energy, by a full evaluation.
  stop_reason reason{};
  anneal::counts counts{};
  std::int64_t stages = 0;
  seconds elapsed{};
  temperature_range temperatures{};
};

}  // namespace anneal

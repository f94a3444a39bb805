#pragma once

#include <anneal/detail/base/config.hpp>
#include <anneal/detail/text/filled.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace anneal::detail {

/// Reasons to distrust a run that are not worth an exception. They become `result::warnings`.
struct doubts {
  /// Why a value that the run had kept differs from a full evaluation.
  enum class cause : std::uint8_t { none, delta, violation_delta, noise, shared_data, terms };

  cause mismatch = cause::none;
  double kept = 0;
  double real = 0;
  bool has_jumped_unsafely = false;

  void add(const doubts& other) {
    const bool has_jumped = has_jumped_unsafely || other.has_jumped_unsafely;
    if (mismatch == cause::none) *this = other;
    has_jumped_unsafely = has_jumped;
  }

  [[nodiscard]] ANNEAL_DETAIL_COLD std::vector<std::string> warnings() const {
    const filled first{wording(), {kept, real}};
    const char* const all[] = {
        first.c_str(),
        "The run jumped to another state, and could not tell its move. If the move keeps its own "
        "picture of the state, that is now stale: rebuild it in a member state_replaced(state). If "
        "it keeps none, give it an empty one."};
    return {all + (mismatch == cause::none ? 1 : 0), all + (has_jumped_unsafely ? 2 : 1)};
  }

  void serialize(auto& archive) { archive(mismatch, kept, real, has_jumped_unsafely); }

 private:
  [[nodiscard]] const char* wording() const {
    switch (mismatch) {
      case cause::delta:
        return "The deltas added up to an energy of {}, but a full evaluation gives {}. A move "
               "misprices some changes, or copies of the state share their data, so the result "
               "may not be the best state seen. Set options.check to find the cause.";
      case cause::violation_delta:
        return "The run took a state's violation for {}, but a full evaluation gives {}. Set "
               "options.check to find a move whose violation_delta is wrong.";
      case cause::terms:
        return "The terms of a state added up to {}, but a full evaluation gives {}. A term "
               "depends "
               "on something besides the x[i] that it reads, a move writes to an element that it "
               "did not get from x, or copies of the state share their data.";
      case cause::noise:
        return "The energy function gave {} for a state, and later {}. It is noisy, so the best "
               "state may only have been lucky.";
      default:
        return "A state that was kept with an energy of {} now has {}. Either copies of the state "
               "share their data, which makes the run a random walk, or the energy depends on "
               "something else that changes.";
    }
  }
};

}  // namespace anneal::detail

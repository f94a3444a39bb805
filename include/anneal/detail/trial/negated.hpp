#pragma once

#include <anneal/detail/base/objective.hpp>

namespace anneal::detail {

/// Wraps the trial of a move that reports the change in a score, to give the change in its energy.
template <class Trial>
struct negated_trial : Trial {
  BOOST_FORCEINLINE negated_trial(auto& given, auto& at, auto& rng, const step& now)
      : Trial{given, at, rng, now} {}

  [[nodiscard]] BOOST_FORCEINLINE auto delta() const { return opposite(Trial::delta()); }
};

}  // namespace anneal::detail

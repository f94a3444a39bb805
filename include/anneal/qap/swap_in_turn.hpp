#pragma once

#include <anneal/concepts.hpp>
#include <anneal/qap/assignment.hpp>
#include <anneal/random.hpp>

#include <cstddef>
#include <cstdint>

namespace anneal::qap {

/// Offers every pair in turn, which misses no gain at low temperatures (Connolly, 1990). Now and
/// then it passes one over, since a strict order can lead through the same level swaps for ever.
class swap_in_turn {
 public:
  struct proposal {
    std::size_t r;
    std::size_t s;
    std::int64_t delta;
  };

  proposal propose(const assignment& x, auto& rng) {
    if (x.size() < 2) return {0, 0, infeasible<std::int64_t>};
    do {
      if (++s_ >= r_) {
        r_ = r_ + 1 < x.size() ? r_ + 1 : 1;
        s_ = 0;
      }
    } while (uniform_index(rng, pairs_per_skip) == 0);
    return {r_, s_, x.swap_delta(r_, s_)};
  }

  static void apply(assignment& x, const proposal& p) { x.swap(p.r, p.s); }
  static void redo(assignment& x, const proposal& p) { x.swap(p.r, p.s); }

  void serialize(auto& archive) { archive(r_, s_); }

 private:
  static constexpr int pairs_per_skip = 64;

  std::size_t r_ = 0;
  std::size_t s_ = 0;
};

}  // namespace anneal::qap

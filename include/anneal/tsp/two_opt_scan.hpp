#pragma once

#include <anneal/concepts.hpp>
#include <anneal/tsp/two_opt.hpp>

#include <cstdint>
#include <vector>

namespace anneal::tsp {

/// Offers the 2-opt exchanges one after another, round and round, without randomness.
class cyclic_two_opt {
 public:
  using proposal = two_opt::proposal;

  /// The number of different exchanges. As many refusals in a row prove a local minimum.
  static std::int64_t cycle(city size) {
    return (std::max)(std::int64_t{size} * (size - 3) / 2, std::int64_t{1});
  }

  BOOST_FORCEINLINE proposal propose(const auto& t, auto& /*rng*/) {
    if (t.size() < 4) return {.delta = infeasible<length>};
    do {
      if (++c_ >= a_) {
        a_ = a_ + 1 < t.size() ? a_ + 1 : 1;
        c_ = 0;
      }
    } while (t.next(a_) == c_ || t.next(c_) == a_);
    return two_opt::price(t, a_, c_);
  }

  static void apply(auto& t, const proposal& p) { two_opt::apply(t, p); }
  static void redo(auto& t, const proposal& p) { two_opt::apply(t, p); }

  void serialize(auto& archive) { archive(a_, c_); }

 private:
  city a_ = 0;
  city c_ = 0;
};

/// Offers the best of all 2-opt exchanges, which at a local minimum is the least rise. Each
/// proposal takes quadratic time, and the choice breaks detailed balance.
struct best_two_opt {
  using proposal = two_opt::proposal;

  static proposal propose(const auto& t, auto& /*rng*/) {
    proposal best{.delta = infeasible<length>};
    detail::indexed<city> at{t.order()};
    at.push_back(at.front());
    detail::indexed<length> leaving{t.size()};
    for (city i = 0; i < t.size(); ++i) leaving[i] = t.distance(at[i], at[i + 1]);
    for (city i = 0; i + 2 < t.size(); ++i) {
      for (city j = i + 2; j < t.size() - (i == 0 ? 1 : 0); ++j) {
        const length delta =
            t.distance(at[i], at[j]) + t.distance(at[i + 1], at[j + 1]) - leaving[i] - leaving[j];
        if (delta < best.delta) best = {at[i], at[i + 1], at[j], at[j + 1], delta};
      }
    }
    return best;
  }

  static void apply(auto& t, const proposal& p) { two_opt::apply(t, p); }
};

}  // namespace anneal::tsp

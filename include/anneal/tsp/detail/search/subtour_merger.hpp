#pragma once

#include <anneal/tsp/candidates.hpp>
#include <anneal/tsp/detail/order/reconnection.hpp>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// Extends a plan that would split the tour into loops, by joining the smallest to another through
/// the cheapest 2-opt exchange, until one loop is left.
class subtour_merger {
 public:
  /// False if a loop has no candidate outside itself.
  bool merge(const auto& t, const candidates& nearby, reconnection& plan) {
    for (int loops = label(plan); loops > 1; loops = label(plan)) {
      const auto [a, b, c, d, delta] =
          cheapest_exit(t, nearby, plan, smallest_loop(t, plan, loops));
      if (delta == infeasible<length>) return false;
      const int inner = plan.cut(t, a, b);
      const int outer = plan.cut(t, c, d);
      plan.join(inner, outer);
      plan.join(inner + 1, outer + 1);
    }
    return true;
  }

 private:
  /// The most edges of one loop to try.
  static constexpr std::size_t reach = 4096;

  int label(const reconnection& plan) {
    piece_at_.resize(plan.cities().size());
    for (int piece = 0; piece < plan.pieces(); ++piece) {
      piece_at_[plan.first_end(piece)] = piece_at_[plan.last_end(piece)] = piece;
    }
    loop_of_.assign(piece_at_.size() / 2, -1);
    int loops = 0;
    for (int start = 0; start < plan.pieces(); ++start) {
      if (loop_of_[start] >= 0) continue;
      for (int end = plan.first_end(start); loop_of_[piece_at_[end]] < 0;) {
        const int piece = piece_at_[end];
        loop_of_[piece] = loops;
        end = plan.partner(end == plan.first_end(piece) ? plan.last_end(piece)
                                                        : plan.first_end(piece));
      }
      ++loops;
    }
    return loops;
  }

  /// Walks ever farther round each loop until one ends, and leaves that one's edges in `edges_`.
  int smallest_loop(const auto& t, const reconnection& plan, int loops) {
    for (std::size_t limit = 16; limit <= reach; limit *= 4) {
      for (int loop = 0; loop < loops; ++loop) {
        collect(t, plan, loop, limit);
        if (!edges_.empty() && edges_.size() < limit) return loop;
      }
    }
    return loops - 1;
  }

  void collect(const auto& t, const reconnection& plan, int loop, std::size_t limit) {
    edges_.clear();
    for (int piece = 0; piece < plan.pieces(); ++piece) {
      if (loop_of_[piece] != loop) continue;
      const city last = plan.at(plan.last_end(piece));
      for (city c = plan.at(plan.first_end(piece)); c != last && edges_.size() < limit;) {
        c = edges_.emplace_back(c, t.next(c)).second;
      }
    }
  }

  two_opt::proposal cheapest_exit(const auto& t, const candidates& nearby, const reconnection& plan,
                                  int loop) const {
    two_opt::proposal best{.delta = infeasible<length>};
    const length fixed = fixed_below(t.instance());
    for (const auto& [a, b] : edges_) {
      const city behind = t.previous(a);
      for (const auto& [added, c] : nearby.of(a)) {
        if (c == b || c == behind) continue;
        const int piece = plan.piece_of(t, c);
        if (loop_of_[piece] == loop) continue;
        for (const bool forward : {true, false}) {
          if (c == plan.at(forward ? plan.last_end(piece) : plan.first_end(piece))) continue;
          const city d = t.beside(c, forward);
          const length delta =
              added + nearby.cost(t, b, d) - nearby.cost(t, a, b) - nearby.cost(t, c, d);
          if (delta < best.delta && t.distance(a, b) >= fixed && t.distance(c, d) >= fixed)
            best = {a, b, c, d, delta};
        }
      }
    }
    return best;
  }

  indexed<int> piece_at_;  // For each end.
  indexed<int> loop_of_;   // For each piece.
  std::vector<std::pair<city, city>> edges_;
};

}  // namespace anneal::tsp::detail

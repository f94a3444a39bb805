#pragma once

#include <anneal/tsp/detail/order/reconnection.hpp>

#include <algorithm>
#include <cstdint>

namespace anneal::tsp::detail {

/// The loops into which a plan would split a tour.
class loops {
 public:
  /// Returns how many there are.
  int find(const reconnection& plan) {
    piece_at_.resize(plan.cities().size());
    for (int piece = 0; piece < plan.pieces(); ++piece)
      piece_at_[plan.first_end(piece)] = piece_at_[plan.last_end(piece)] = piece;
    loop_of_.assign(piece_at_.size() / 2, -1);
    count_ = 0;
    for (int start = 0; start < plan.pieces(); ++start) {
      if (loop_of_[start] >= 0) continue;
      for (int end = plan.first_end(start); loop_of_[piece_at_[end]] < 0;) {
        const int piece = piece_at_[end];
        loop_of_[piece] = count_;
        end = plan.partner(plan.first_end(piece) + plan.last_end(piece) - end);
      }
      ++count_;
    }
    return count_;
  }

  [[nodiscard]] int of(int piece) const { return loop_of_[piece]; }

  /// Which has the fewest cities, and how many. The tour's places must be consecutive.
  std::pair<int, std::int64_t> smallest(const auto& t, const reconnection& plan) {
    sizes_.assign(static_cast<std::size_t>(count_), 0);
    for (int piece = 0; piece < plan.pieces(); ++piece) {
      const auto span =
          t.place(plan.at(plan.last_end(piece))) - t.place(plan.at(plan.first_end(piece)));
      sizes_[loop_of_[piece]] += 1 + span + (span < 0 ? t.size() : 0);
    }
    const auto least = std::ranges::min_element(sizes_);
    return {static_cast<int>(least - sizes_.begin()), *least};
  }

 private:
  int count_ = 0;
  indexed<int> piece_at_;  // For each end.
  indexed<int> loop_of_;   // For each piece.
  indexed<std::int64_t> sizes_;
};

}  // namespace anneal::tsp::detail

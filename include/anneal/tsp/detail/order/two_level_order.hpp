#pragma once

#include <anneal/detail/containers/indexed.hpp>
#include <anneal/tsp/metric.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

using anneal::detail::indexed;

/// A cyclic order as a linked list cut into segments, each of which can be turned round by one bit
/// (Fredman, Johnson, McGeoch and Ostheimer, 1995). A reversal takes about sqrt(n) steps.
class two_level_order {
 public:
  explicit two_level_order(const std::vector<city>& order) : nodes_{std::ssize(order)} {
    build(order);
  }

  [[nodiscard]] BOOST_FORCEINLINE city beside(city c, bool forward) const {
    return step(c, forward != reversed_);
  }

  /// A number that rises along the tour, from some starting point.
  [[nodiscard]] BOOST_FORCEINLINE std::int64_t place(city c) const {
    const std::int64_t value = (std::int64_t{segment_of(c).rank} << 32) + offset(c);
    return reversed_ ? -value : value;
  }

  void reverse(city first, city last) {
    if (reversed_) std::swap(first, last);
    const city before = step(first, false);
    const city after = step(last, true);
    if (after == first) {
      reversed_ = !reversed_;
      return;
    }
    if (!share_segment(first, last) && !share_segment(after, before)) {
      split(before, first, true);
      // If the path now begins the next segment, nothing may be put in front of it.
      if (!share_segment(first, last))
        split(last, after, !share_segment(step(segment_of(after).end(true), true), first));
    }
    // Reversing the rest, and then the sense of the whole, comes to the same.
    if (rest_is_cheaper(before, first, last, after)) {
      reverse_path(last, after, before, first);
      reversed_ = !reversed_;
    } else {
      reverse_path(before, first, last, after);
    }
    if (lopsided_) rebuild();
  }

 private:
  // Below, "ahead" is the stored direction, whatever `reversed_` says.

  struct node {
    std::array<city, 2> link;  // Towards the lower and the higher numbers.
    std::int32_t number;       // Consecutive within a segment.
    std::int32_t segment;
  };
  struct segment {
    std::array<city, 2> ends;  // With the lowest and the highest number.
    std::int32_t rank;
    bool turned;

    city& end(bool ahead) { return ends[ahead != turned ? 1 : 0]; }
    [[nodiscard]] city end(bool ahead) const { return ends[ahead != turned ? 1 : 0]; }
  };

  [[nodiscard]] const segment& segment_of(city c) const { return segments_[nodes_[c].segment]; }
  [[nodiscard]] bool share_segment(city a, city b) const {
    return nodes_[a].segment == nodes_[b].segment;
  }
  [[nodiscard]] std::int32_t offset(city c) const {
    return segment_of(c).turned ? -nodes_[c].number : nodes_[c].number;
  }
  [[nodiscard]] BOOST_FORCEINLINE city step(city c, bool ahead) const {
    return nodes_[c].link[static_cast<std::size_t>(ahead != segment_of(c).turned)];
  }
  city& link(city c, bool ahead) {
    return nodes_[c].link[static_cast<std::size_t>(ahead != segment_of(c).turned)];
  }

  [[nodiscard]] bool within_segment(city first, city last) const {
    return share_segment(first, last) && offset(first) <= offset(last);
  }

  [[nodiscard]] std::int32_t segments_spanned(city first, city last) const {
    const std::int32_t span = segment_of(last).rank - segment_of(first).rank;
    return 1 + span + (span < 0 ? segment_count() : 0);
  }
  [[nodiscard]] std::int32_t segment_count() const {
    return static_cast<std::int32_t>(segments_.size());
  }

  [[nodiscard]] bool rest_is_cheaper(city before, city first, city last, city after) const {
    if (within_segment(first, last)) return false;
    return within_segment(after, before) || 2 * segments_spanned(first, last) > segment_count();
  }

  /// Puts a segment boundary between `a` and the city `b` ahead of it, by handing the smaller part
  /// of their segment to its neighbour.
  void split(city a, city b, bool may_hand_ahead) {
    if (!share_segment(a, b)) return;
    segment& from = segments_[nodes_[a].segment];
    const std::int32_t behind = offset(b) - offset(from.end(false));
    const std::int32_t in_front = offset(from.end(true)) - offset(a);
    const bool ahead = may_hand_ahead && in_front < behind;
    city c = std::exchange(from.end(ahead), ahead ? a : b);
    const node border = nodes_[step(c, ahead)];
    segment& to = segments_[border.segment];
    const std::size_t inward = ahead == from.turned ? 1 : 0;
    const std::int32_t stride = ahead == to.turned ? 1 : -1;
    std::int32_t number = border.number;
    for (std::int32_t count = ahead ? in_front : behind; count > 0; --count) {
      node& moved = nodes_[c];
      c = moved.link[inward];
      if (from.turned != to.turned) std::swap(moved.link[0], moved.link[1]);
      moved.number = number += stride;
      moved.segment = border.segment;
    }
    to.end(!ahead) = ahead ? b : a;
    lopsided_ |= nodes_[to.ends[1]].number - nodes_[to.ends[0]].number > 64 * nominal_size_ ||
                 std::abs(number) > 1 << 30;
  }

  /// The path lies within one segment, or is made of whole ones.
  void reverse_path(city before, city first, city last, city after) {
    if (within_segment(first, last)) {
      reverse_nodes(first, last);
    } else {
      reverse_segments(first, last);
    }
    link(before, true) = last;
    link(last, false) = before;
    link(first, true) = after;
    link(after, false) = first;
  }

  void reverse_nodes(city first, city last) {
    segment& home = segments_[nodes_[first].segment];
    if (home.end(false) == first) home.end(false) = last;
    if (home.end(true) == last) home.end(true) = first;
    const auto [low, high] = home.turned ? std::pair{last, first} : std::pair{first, last};
    const std::int32_t lowest = nodes_[low].number;
    city c = low;
    for (std::int32_t number = nodes_[high].number; number >= lowest; --number) {
      node& turning = nodes_[c];
      c = turning.link[1];
      std::swap(turning.link[0], turning.link[1]);
      turning.number = number;
    }
  }

  void reverse_segments(city first, city last) {
    std::int32_t i = segment_of(first).rank;
    std::int32_t j = segment_of(last).rank;
    for (std::int32_t count = segments_spanned(first, last); count > 0; count -= 2) {
      std::swap(ranked_[i], ranked_[j]);
      segment& a = segments_[ranked_[i]];
      segment& b = segments_[ranked_[j]];
      const bool b_turned = !b.turned;
      a.turned = !a.turned;
      b.turned = b_turned;
      a.rank = i;
      b.rank = j;
      if (++i == segment_count()) i = 0;
      if (--j < 0) j = segment_count() - 1;
    }
  }

  void build(const std::vector<city>& order) {
    const auto size = static_cast<city>(order.size());
    nominal_size_ = (std::max)(1, static_cast<city>(std::sqrt(size) / 2));
    segments_.clear();
    ranked_.clear();
    const auto at = [&](city i) { return order[static_cast<std::size_t>((i + size) % size)]; };
    for (city i = 0; i < size; ++i) {
      if (i % nominal_size_ == 0) {
        ranked_.push_back(segment_count());
        segments_.push_back({{at(i), at(i)}, segment_count(), false});
      }
      nodes_[at(i)] = {{at(i - 1), at(i + 1)}, i, ranked_.back()};
      segments_.back().ends[1] = at(i);
    }
    lopsided_ = false;
  }

  void rebuild() {
    std::vector<city> order(nodes_.size());
    city c = 0;
    for (city& slot : order) slot = std::exchange(c, step(c, true));
    build(order);
  }

  indexed<node> nodes_;
  indexed<segment> segments_;
  indexed<std::int32_t> ranked_;  // The segment at each rank.
  city nominal_size_ = 1;
  bool reversed_ = false;
  bool lopsided_ = false;
};

}  // namespace anneal::tsp::detail

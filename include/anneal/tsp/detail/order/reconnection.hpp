#pragma once

#include <anneal/detail/containers/indexed.hpp>
#include <anneal/tsp/two_opt.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// One 2-opt exchange, as the edit that large steps on tours are made of.
struct flip : two_opt::proposal {
  void apply(auto& t) const { t.exchange(a, b, c); }
  void undo(auto& t) const { t.exchange(a, c, b); }
};

/// A plan to cut any number of a tour's edges and join the ends in another way.
class reconnection {
 public:
  void clear() {
    cities_.clear();
    partner_.clear();
    cuts_.clear();
  }

  /// Cuts the edge from `a` to `b`, and returns the number of its end at `a`; the next is at `b`.
  int cut(const auto& t, city a, city b) {
    const auto end = static_cast<int>(cities_.size());
    cities_.push_back(a), cities_.push_back(b);
    partner_.push_back(end + 1), partner_.push_back(end);
    const bool forward = t.next(a) == b;
    if (end == 0) origin_ = t.place(forward ? a : b);
    const cut_edge made{place_of(t, forward ? a : b), forward ? end : end + 1};
    cuts_.push_back(made);
    int slot = end / 2;
    for (; slot > 0 && cuts_[slot - 1].place > made.place; --slot) cuts_[slot] = cuts_[slot - 1];
    cuts_[slot] = made;
    return end;
  }

  void join(int a, int b) {
    partner_[a] = b;
    partner_[b] = a;
  }

  /// Cuts every other edge of a closed walk, the first included, and joins the rest.
  void add_walk(const auto& t, std::span<const city> walk) {
    const int first = ends();
    for (std::size_t i = 0; i < walk.size(); i += 2) cut(t, walk[i], walk[i + 1]);
    for (int end = first + 1; end < ends(); end += 2) join(end, end + 1 < ends() ? end + 1 : first);
  }

  /// Joins each end to the opposite end of the cut half-way round: for four, the double bridge.
  void cross() {
    const int count = pieces();
    for (int i = 0; i < count; ++i) join(cuts_[i].tail, cuts_[(i + count / 2) % count].tail ^ 1);
  }

  [[nodiscard]] std::span<const city> cities() const { return cities_; }

  [[nodiscard]] double delta(const auto& price) const {
    double total = 0;
    for (int end = 0; end < ends(); ++end) {
      if (partner_[end] > end) total += price(cities_[end], cities_[partner_[end]]);
      if (end % 2 == 0) total -= price(cities_[end], cities_[end + 1]);
    }
    return total;
  }

  // The cuts leave as many pieces of tour; piece i leads up to the i-th cut in tour order.
  [[nodiscard]] int pieces() const { return ends() / 2; }
  [[nodiscard]] int first_end(int piece) const {
    return cuts_[(piece > 0 ? piece : pieces()) - 1].tail ^ 1;
  }
  [[nodiscard]] int last_end(int piece) const { return cuts_[piece].tail; }
  [[nodiscard]] int partner(int end) const { return partner_[end]; }
  [[nodiscard]] city at(int end) const { return cities_[end]; }

  /// Whether the edge after `c`, or the one before it, is cut. Some edge must be.
  [[nodiscard]] bool is_cut(const auto& t, city c, bool forward) const {
    return std::ranges::binary_search(cuts_, place_of(t, forward ? c : t.previous(c)), {},
                                      &cut_edge::place);
  }

  /// Carries the plan out by 2-opt exchanges, at least every second of which completes an edge.
  /// The plan must give one loop.
  void apply(auto& editor) {
    order_.clear();
    for (const cut_edge& edge : cuts_) order_.push_back(edge.tail), order_.push_back(edge.tail ^ 1);
    slot_.resize(order_.size());
    for (int i = 0; i < ends(); ++i) slot_[order_[i]] = i;
    for (auto [from, to] = next_reversal(); to > 0; std::tie(from, to) = next_reversal()) {
      const auto& t = editor.state();
      const city a = cities_[order_[from]];
      const city b = cities_[order_[from + 1]];
      const city c = cities_[order_[to]];
      const city d = cities_[order_[to + 1]];
      if (b != c && a != d) {
        editor.apply({{a, b, c, d,
                       t.distance(a, c) + t.distance(b, d) - t.distance(a, b) - t.distance(c, d)}});
      }
      std::reverse(order_.begin() + from + 1, order_.begin() + to + 1);
      for (int i = from + 1; i <= to; ++i) slot_[order_[i]] = i;
    }
  }

 private:
  struct cut_edge {
    std::uint64_t place;
    int tail;  // The end that the tour reaches first.
  };

  [[nodiscard]] int ends() const { return static_cast<int>(cities_.size()); }

  /// Counted from the first cut, so that nothing depends on where the tour's storage begins.
  [[nodiscard]] std::uint64_t place_of(const auto& t, city c) const {
    return static_cast<std::uint64_t>(t.place(c) - origin_);
  }

  /// Two cuts whose exchange completes an edge, or else the first two that are not complete.
  [[nodiscard]] std::pair<int, int> next_reversal() const {
    std::pair fallback{-1, -1};
    for (int i = 0; i < ends(); ++i) {
      const int j = slot_[partner_[order_[i]]];
      if ((i ^ j) == 1) continue;
      if (i % 2 == j % 2) return {i & ~1, j & ~1};
      if (i % 2 == 0 && fallback.second < 0)
        (fallback.first < 0 ? fallback.first : fallback.second) = i;
    }
    return fallback;
  }

  std::int64_t origin_ = 0;
  indexed<city> cities_;    // At each end.
  indexed<int> partner_;    // Of each end.
  indexed<cut_edge> cuts_;  // In tour order.
  indexed<int> order_;      // While applying: the ends as the tour now passes them,
  indexed<int> slot_;       // and where each stands among them.
};

}  // namespace anneal::tsp::detail

#pragma once

#include <anneal/tsp/detail/geometry/kd_tree.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace anneal::tsp::detail {

/// The `Count` nearest points in each orthant round each point of one leaf. The leaf's points share
/// one walk through the tree, and keep their matches without a branch.
template <std::size_t Dimensions, std::size_t Count>
class orthant_search {
 public:
  using tree = kd_tree<Dimensions>;
  static constexpr std::size_t width = Count * tree::orthants;

  orthant_search(const tree& points, typename tree::node leaf) : tree_{points}, leaf_{leaf} {
    for (auto& lists : found_) lists.fill(nothing);
    scan(leaf_);
    visit(tree_.root());
  }

  /// Writes the ids round the point at `index` in the tree's order, and -1 for each that is
  /// lacking.
  void write(std::size_t index, std::int32_t* row) const {
    for (const key match : found_[index - leaf_.begin])
      *row++ = match == nothing ? -1 : tree_.items()[match & index_bits].id;
  }

 private:
  using node = typename tree::node;
  using box = typename tree::box;
  /// The leading bits of a squared distance, then a point's index.
  using key = std::uint64_t;
  using matches = std::array<key, width>;

  static constexpr key index_bits = (key{1} << 27) - 1;
  static constexpr key nothing = UINT64_MAX;

  static key key_of(double squared) { return std::bit_cast<key>(squared) & ~index_bits; }

  static key gap(const box& a, const box& b) {
    double squared = 0;
    for (std::size_t k = 0; k < Dimensions; ++k) {
      const double apart = (std::max)((std::max)(a.low[k] - b.high[k], b.low[k] - a.high[k]), 0.0);
      squared += apart * apart;
    }
    return key_of(squared);
  }

  /// Whether anything in `there` could displace one of the `known` matches of a point in `here`.
  static bool may_improve(const box& here, const matches& known, const box& there) {
    const int above = tree::orthant_of(there.high, here.low);
    const int only_above = tree::orthant_of(there.low, here.high);
    key radius = 0;
    for (int orthant = 0; orthant < tree::orthants; ++orthant) {
      const bool is_met = ((orthant & ~above) | (~orthant & only_above)) == 0;
      radius =
          (std::max)(radius, is_met ? known[static_cast<std::size_t>(orthant + 1) * Count - 1] : 0);
    }
    return gap(here, there) < (radius & ~index_bits);
  }

  void visit(node here) {
    const box& own = tree_.box_of(leaf_);
    if (here.number == leaf_.number || !may_improve(own, farthest_, tree_.box_of(here))) return;
    if (here.is_leaf()) return scan(here);
    const bool left_first =
        gap(own, tree_.box_of(here.left())) <= gap(own, tree_.box_of(here.right()));
    visit(left_first ? here.left() : here.right());
    visit(left_first ? here.right() : here.left());
  }

  void scan(node other) {
    const auto items = tree_.items();
    farthest_.fill(0);
    for (std::size_t i = leaf_.begin; i < leaf_.end; ++i) {
      const auto at = items[i].at;
      matches& known = found_[i - leaf_.begin];
      const std::size_t end = may_improve({at, at}, known, tree_.box_of(other)) ? other.end : 0;
      for (std::size_t j = other.begin; j < end; ++j) {
        double squared = 0;
        for (std::size_t k = 0; k < Dimensions; ++k)
          squared += (items[j].at[k] - at[k]) * (items[j].at[k] - at[k]);
        key offer = j == i ? nothing : key_of(squared) | j;
        key* const list =
            &known[static_cast<std::size_t>(tree::orthant_of(items[j].at, at)) * Count];
        for (std::size_t k = 0; k < Count; ++k) {
          const key held = list[k];
          list[k] = held < offer ? held : offer;
          offer ^= held ^ list[k];
        }
      }
      for (std::size_t k = Count - 1; k < width; k += Count)
        farthest_[k] = (std::max)(farthest_[k], known[k]);
    }
  }

  const tree& tree_;
  node leaf_;
  std::array<matches, tree::leaf_size> found_;
  matches farthest_{};  // Over the leaf's points.
};

}  // namespace anneal::tsp::detail

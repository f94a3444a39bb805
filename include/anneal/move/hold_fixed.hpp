#pragma once

#include <anneal/detail/containers/view_iterator.hpp>
#include <anneal/errors.hpp>
#include <anneal/move/detail/on_part.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <span>
#include <utility>
#include <vector>

namespace anneal {
namespace detail {

/// The elements that are not fixed, in order. `gaps` has, for each fixed element in order, the
/// number of free ones before it.
template <class State>
class free_view {
 public:
  using value_type = std::ranges::range_value_t<State>;
  using reference = std::ranges::range_reference_t<State>;
  using iterator = view_iterator<const free_view, reference>;

  free_view(State& s, std::span<const std::size_t> gaps) : state_{s}, gaps_{gaps} {}
  free_view(const free_view&) = delete;

  reference operator[](std::size_t i) const {
    const auto fixed_before = std::upper_bound(gaps_.begin(), gaps_.end(), i) - gaps_.begin();
    return detail::element(state_, i + static_cast<std::size_t>(fixed_before));
  }

  [[nodiscard]] std::size_t size() const { return std::size(state_) - gaps_.size(); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] iterator begin() const { return {*this, 0}; }
  [[nodiscard]] iterator end() const { return {*this, size()}; }

 private:
  State& state_;
  std::span<const std::size_t> gaps_;
};

class free_elements {
 public:
  template <std::ranges::range Indices>
  explicit free_elements(const Indices& fixed) {
    for (const auto i : fixed) {
      require(std::in_range<std::size_t>(i), "hold_fixed.indices must not be negative");
      gaps_.push_back(static_cast<std::size_t>(i));
    }
    std::sort(gaps_.begin(), gaps_.end());
    gaps_.erase(std::unique(gaps_.begin(), gaps_.end()), gaps_.end());
    for (std::size_t k = 0; k < gaps_.size(); ++k) gaps_[k] -= k;
  }

  template <std::ranges::random_access_range State>
  free_view<State> operator()(State& s) const {
    require(gaps_.empty() || gaps_.back() + (gaps_.size() - 1) < std::size(s),
            "hold_fixed.indices must be below the size of the state");
    return {s, gaps_};
  }

  void serialize(auto& archive) { archive.expect("set of indices in hold_fixed", gaps_); }

 private:
  std::vector<std::size_t> gaps_;
};

}  // namespace detail

/// Keeps a mutation, or a mix of them, from the elements at these indices. The mutation takes
/// `auto&`, and gets a range of the other elements only, numbered from 0 again. So no step is
/// wasted, and items that move pass over the fixed ones.
template <class Move>
struct hold_fixed : detail::on_part<detail::free_elements, Move> {
  template <std::ranges::range Indices = std::initializer_list<std::size_t>>
  hold_fixed(const Indices& indices, Move move)
      : detail::on_part<detail::free_elements, Move>{detail::free_elements{indices},
                                                     std::move(move)} {}
};

}  // namespace anneal

#pragma once

// What a term and a mutation get in place of the state: views that note which elements they use.

#include <anneal/detail/containers/view_iterator.hpp>
#include <anneal/errors.hpp>

#include <concepts>
#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>

namespace anneal::detail {

/// Calls `log.note(i)` for each element that it hands out. A term's view has a const `State`, and
/// notes what is read. A move's notes what may be written, and so nothing while it is const.
template <class State, class Log>
class noting_view {
  using reference = std::ranges::range_reference_t<State>;
  using const_reference = std::ranges::range_reference_t<const State>;

 public:
  using value_type = std::ranges::range_value_t<State>;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using iterator = view_iterator<noting_view, reference>;
  using const_iterator = view_iterator<const noting_view, const_reference>;

  noting_view(State& s, Log& log) : state_{s}, log_{log} {}

  // A copy would not be a copy of the state. Convert it to the state's own type for that.
  noting_view(const noting_view&) = delete;

  BOOST_FORCEINLINE reference operator[](std::size_t i) {
    log_.note(i);
    return detail::element(state_, i);
  }
  BOOST_FORCEINLINE const_reference operator[](std::size_t i) const {
    if constexpr (std::is_const_v<State>) log_.note(i);
    return detail::element(std::as_const(state_), i);
  }

  reference at(std::size_t i) { return (*this)[checked(i)]; }
  reference front() { return (*this)[0]; }
  reference back() { return (*this)[size() - 1]; }
  iterator begin() { return {*this, 0}; }
  iterator end() { return {*this, size()}; }
  auto rbegin() { return std::reverse_iterator{end()}; }
  auto rend() { return std::reverse_iterator{begin()}; }

  const_reference at(std::size_t i) const { return (*this)[checked(i)]; }
  const_reference front() const { return (*this)[0]; }
  const_reference back() const { return (*this)[size() - 1]; }
  const_iterator begin() const { return {*this, 0}; }
  const_iterator end() const { return {*this, size()}; }
  const_iterator cbegin() const { return begin(); }
  const_iterator cend() const { return end(); }
  auto rbegin() const { return std::reverse_iterator{end()}; }
  auto rend() const { return std::reverse_iterator{begin()}; }

  [[nodiscard]] std::size_t size() const { return std::ranges::size(state_); }
  [[nodiscard]] bool empty() const { return size() == 0; }

  /// The container itself. Its changes must then be found by comparison.
  template <class Whole>
    requires std::same_as<const Whole, const State>
  operator Whole&() const {
    static_assert(!std::is_const_v<State>,
                  "anneal: a term must take the state as `const auto& x`, and so must any function "
                  "that it hands x to, so that the library can see which elements it reads");
    if constexpr (!std::is_const_v<Whole>) log_.note_all();
    return state_;
  }
  auto* data() const { return std::ranges::data(operator State&()); }
  void operator=(const State& other) { operator State&() = other; }

  void push_back(auto&& value) const { refuse_to_resize(value); }
  void emplace_back(auto&&... arguments) const { refuse_to_resize(arguments...); }
  void insert(auto&&... arguments) const { refuse_to_resize(arguments...); }
  void erase(auto&&... arguments) const { refuse_to_resize(arguments...); }
  void resize(auto&&... arguments) const { refuse_to_resize(arguments...); }
  void pop_back() const { refuse_to_resize(); }
  void clear() const { refuse_to_resize(); }

 private:
  [[nodiscard]] std::size_t checked(std::size_t i) const {
    if (i >= size()) fail<std::out_of_range>("anneal: the state has no element of this index");
    return i;
  }

  static void refuse_to_resize(const auto&... /*arguments*/) {
    static_assert(sizeof(State) == 0,
                  "anneal: under a sum, a move must not resize the state; its elements may be "
                  "containers that it resizes");
  }

  State& state_;
  Log& log_;
};

}  // namespace anneal::detail

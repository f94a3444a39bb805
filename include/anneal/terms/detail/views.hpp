#pragma once

// What a term and a mutation get in place of the state: views that note which elements they use.

#include <anneal/detail/containers/view_iterator.hpp>
#include <anneal/errors.hpp>

#include <concepts>
#include <cstddef>
#include <iterator>
#include <type_traits>

namespace anneal::detail {

/// Calls `log.note(i)` for each element that it hands out. `State` is const for a term.
template <class State, class Log>
class noting_view {
 public:
  using value_type = std::ranges::range_value_t<State>;
  using reference = std::ranges::range_reference_t<State>;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using iterator = view_iterator<const noting_view>;

  noting_view(State& s, Log& log) : state_{s}, log_{log} {}

  // A copy would not be a copy of the state. Convert it to the state's own type for that.
  noting_view(const noting_view&) = delete;

  BOOST_FORCEINLINE reference operator[](std::size_t i) const {
    log_.note(i);
    return element(state_, i);
  }
  reference at(std::size_t i) const {
    if (i >= size()) fail<std::out_of_range>("anneal: the state has no element of this index");
    return (*this)[i];
  }
  reference front() const { return (*this)[0]; }
  reference back() const { return (*this)[size() - 1]; }

  [[nodiscard]] std::size_t size() const { return std::ranges::size(state_); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] iterator begin() const { return {*this, 0}; }
  [[nodiscard]] iterator end() const { return {*this, size()}; }
  [[nodiscard]] iterator cbegin() const { return begin(); }
  [[nodiscard]] iterator cend() const { return end(); }
  [[nodiscard]] auto rbegin() const { return std::reverse_iterator{end()}; }
  [[nodiscard]] auto rend() const { return std::reverse_iterator{begin()}; }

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
  void operator=(const State& other) const { operator State&() = other; }

  void push_back(auto&& value) const { refuse_to_resize(value); }
  void emplace_back(auto&&... arguments) const { refuse_to_resize(arguments...); }
  void insert(auto&&... arguments) const { refuse_to_resize(arguments...); }
  void erase(auto&&... arguments) const { refuse_to_resize(arguments...); }
  void resize(auto&&... arguments) const { refuse_to_resize(arguments...); }
  void pop_back() const { refuse_to_resize(); }
  void clear() const { refuse_to_resize(); }

 private:
  static void refuse_to_resize(const auto&... /*arguments*/) {
    static_assert(sizeof(State) == 0,
                  "anneal: under a sum, a move must not resize the state; its elements may be "
                  "containers that it resizes");
  }

  State& state_;
  Log& log_;
};

}  // namespace anneal::detail

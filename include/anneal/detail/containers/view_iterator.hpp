#pragma once

#include <boost/config.hpp>

#include <cstddef>
#include <iterator>

namespace anneal::detail {

template <class State>
BOOST_FORCEINLINE decltype(auto) element(State& s, std::size_t i) {
  return std::ranges::begin(s)[static_cast<std::ptrdiff_t>(i)];
}

/// Reaches the elements through a view's `operator[]`.
template <class View, class Reference>
class view_iterator {
 public:
  using iterator_category = std::random_access_iterator_tag;
  using value_type = typename View::value_type;
  using difference_type = std::ptrdiff_t;
  using reference = Reference;

  view_iterator() = default;
  view_iterator(View& view, std::size_t i) : view_{&view}, i_{static_cast<difference_type>(i)} {}

  BOOST_FORCEINLINE reference operator*() const { return (*view_)[static_cast<std::size_t>(i_)]; }
  reference operator[](difference_type n) const { return *(*this + n); }
  auto* operator->() const { return &**this; }

  view_iterator& operator+=(difference_type n) { return i_ += n, *this; }
  view_iterator& operator-=(difference_type n) { return *this += -n; }
  view_iterator& operator++() { return *this += 1; }
  view_iterator& operator--() { return *this -= 1; }
  view_iterator operator++(int) { return (*this += 1) - 1; }
  view_iterator operator--(int) { return (*this -= 1) + 1; }

  friend view_iterator operator+(view_iterator at, difference_type n) { return at += n; }
  friend view_iterator operator+(difference_type n, view_iterator at) { return at += n; }
  friend view_iterator operator-(view_iterator at, difference_type n) { return at -= n; }
  friend difference_type operator-(view_iterator a, view_iterator b) { return a.i_ - b.i_; }
  friend bool operator==(view_iterator a, view_iterator b) { return a.i_ == b.i_; }
  friend auto operator<=>(view_iterator a, view_iterator b) { return a.i_ <=> b.i_; }

 private:
  View* view_ = nullptr;
  difference_type i_ = 0;
};

}  // namespace anneal::detail

#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace anneal::detail {

/// A vector that takes the signed indices that cities, vertices and positions are.
template <class T>
class indexed : public std::vector<T> {
 public:
  indexed() = default;
  explicit indexed(std::int64_t size, const T& value = {})
      : std::vector<T>(static_cast<std::size_t>(size), value) {}
  explicit indexed(std::vector<T> values) : std::vector<T>(std::move(values)) {}

  T& operator[](std::int64_t i) { return std::vector<T>::operator[](static_cast<std::size_t>(i)); }
  const T& operator[](std::int64_t i) const {
    return std::vector<T>::operator[](static_cast<std::size_t>(i));
  }
};

}  // namespace anneal::detail

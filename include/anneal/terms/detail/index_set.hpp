#pragma once

#include <anneal/errors.hpp>

#include <boost/config.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace anneal::detail {

/// The number of an element, a term or a group. It is half the size of a `size_t`, for the cache.
using small_index = std::uint32_t;
using indices = std::span<const small_index>;

inline small_index checked_index(std::size_t count) {
  require(count < UINT32_MAX, "a sum can have at most 2^32 terms, elements or reads");
  return static_cast<small_index>(count);
}

/// A set of indices below a bound, in the order that they came. It is emptied in constant time
/// (Briggs and Torczon, 1993).
class index_set {
 public:
  explicit index_set(std::size_t bound) : place_(checked_index(bound)), members_(bound + 1) {}

  /// Returns its place in the order. There is no branch here, which could seldom be predicted.
  BOOST_FORCEINLINE std::size_t insert(std::size_t i) {
    const std::size_t known = place_[i];
    const bool is_member = (known < size_) & (members_[known] == i);
    const std::size_t place = is_member ? known : size_;
    members_[size_] = static_cast<small_index>(i);
    place_[i] = static_cast<small_index>(place);
    size_ += is_member ? 0 : 1;
    return place;
  }

  void clear() { size_ = 0; }

  /// This must be followed by `clear` before the next `insert`.
  BOOST_FORCEINLINE void keep_if(auto is_kept) {
    std::size_t kept = 0;
    for (const small_index i : members()) {
      members_[kept] = i;
      kept += is_kept(i) ? 1U : 0U;
    }
    size_ = kept;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] indices members() const { return {members_.data(), size_}; }

 private:
  std::vector<small_index> place_;
  std::vector<small_index> members_;
  std::size_t size_ = 0;
};

}  // namespace anneal::detail

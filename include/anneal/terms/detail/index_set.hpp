#pragma once

#include <anneal/errors.hpp>

#include <boost/config.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace anneal::detail {

/// The number of an element, a term or a group. It is half the size of a `size_t`, for the cache.
using small_index = std::uint32_t;
using indices = std::span<const small_index>;

inline small_index checked_index(std::size_t count) {
  require(count < UINT32_MAX, "a sum can have at most 2^32 terms, elements or reads");
  return static_cast<small_index>(count);
}

/// A set of indices below a bound, in the order that they came. A member has the present stamp, so
/// a new stamp empties the set.
class index_set {
  using stamp = std::uint32_t;

 public:
  /// Inserts many, with the set's members in registers meanwhile.
  class filler {
   public:
    explicit filler(index_set& set)
        : set_{set}, stamps_{set.stamps_.data()}, end_{set.end_}, now_{set.now_} {}
    filler(const filler&) = delete;
    ~filler() { set_.end_ = end_; }

    /// There is no branch here, which could seldom be predicted.
    BOOST_FORCEINLINE void insert(std::size_t i) {
      *end_ = static_cast<small_index>(i);
      end_ += std::exchange(stamps_[i], now_) != now_ ? 1 : 0;
    }

   private:
    index_set& set_;
    stamp* stamps_;
    small_index* end_;
    stamp now_;
  };

  explicit index_set(std::size_t bound) : stamps_(checked_index(bound)), members_(bound + 1) {}
  index_set(index_set&&) noexcept = default;

  BOOST_FORCEINLINE void insert(std::size_t i) { filler{*this}.insert(i); }

  BOOST_FORCEINLINE void clear() {
    end_ = members_.data();
    if (++now_ == 0) [[unlikely]]
      start_again();
  }

  /// One that is left out cannot be inserted again until the set has been cleared.
  BOOST_FORCEINLINE void keep_if(auto is_kept) {
    small_index* end = members_.data();
    for (const small_index i : members()) {
      *end = i;
      end += is_kept(i) ? 1 : 0;
    }
    end_ = end;
  }

  [[nodiscard]] indices members() const { return {members_.data(), end_}; }

 private:
  BOOST_NOINLINE void start_again() {
    stamps_.assign(stamps_.size(), 0);
    now_ = 1;
  }

  std::vector<stamp> stamps_;
  std::vector<small_index> members_;
  small_index* end_ = members_.data();
  stamp now_ = 1;
};

}  // namespace anneal::detail

#pragma once

#include <anneal/terms/detail/index_set.hpp>
#include <anneal/terms/detail/views.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace anneal::detail {

/// Lists of indices in one block of memory. A list that outgrows its room moves to the end.
class index_lists {
 public:
  struct list {
    small_index begin = 0;
    small_index size = 0;
    small_index room = 0;
    bool is_tidy = true;
  };

  explicit index_lists(std::size_t count) : lists_(checked_index(count)) {}

  [[nodiscard]] std::size_t size() const { return lists_.size(); }
  list& head(std::size_t i) { return lists_[i]; }
  std::span<small_index> operator[](std::size_t i) {
    return {pool_.data() + lists_[i].begin, lists_[i].size};
  }

  void reserve(std::size_t i, std::size_t room) {
    list& grown = lists_[i];
    if (room <= grown.room) return;
    const small_index begin = checked_index(pool_.size());
    pool_.resize(checked_index(begin + room));
    std::copy_n(pool_.data() + grown.begin, grown.size, pool_.data() + begin);
    grown.begin = begin;
    grown.room = static_cast<small_index>(room);
  }

  /// There must be room.
  void append(std::size_t i, small_index value) {
    pool_[lists_[i].begin + lists_[i].size++] = value;
  }

 private:
  std::vector<list> lists_;
  std::vector<small_index> pool_;
};

/// Follows a term as it reads, against what it read last time. Most read the same again.
struct read_log {
  const small_index* next;
  const small_index* end;
  std::vector<small_index>& others;  ///< What it read from the first difference on.

  BOOST_FORCEINLINE void note(std::size_t i) {
    if (next != end && *next == i) [[likely]] {
      ++next;
    } else {
      end = next;
      append(others, i);
    }
  }

  static BOOST_NOINLINE void append(std::vector<small_index>& list, std::size_t i) {
    list.push_back(checked_index(i));
  }
};

/// Which elements each term read when it was last evaluated, and which terms read each element. A
/// term's value and its reads can change only if one of those elements does.
class read_index {
 public:
  /// `evaluate(view, k)` evaluates term `k`.
  template <class State>
  read_index(const State& x, std::size_t terms, auto evaluate)
      : reads_{terms}, readers_{std::ranges::size(x)}, affected_{terms} {
    for (std::size_t k = 0; k < terms; ++k) store_reads(k, trace(x, k, evaluate), 1);
    is_one_to_one_ = terms == readers_.size();
    std::vector<small_index> counts(readers_.size());
    for (std::size_t k = 0; k < terms; ++k) {
      for (const small_index i : reads_[k]) ++counts[i], is_one_to_one_ &= i == k;
    }
    for (std::size_t i = 0; i < counts.size(); ++i) readers_.reserve(i, counts[i]);
    for (small_index k = 0; k < terms; ++k) {
      for (const small_index i : reads_[k]) {
        if (readers_[i].empty() || readers_[i].back() != k) readers_.append(i, k);
      }
    }
  }

  /// The terms that read any of these elements, each once. If the index is kept exact, their order
  /// depends only on the state, so that a resumed run rounds a real sum as an unbroken one does.
  BOOST_FORCEINLINE indices terms_reading(indices elements) {
    if (is_one_to_one_) return elements;
    if (elements.size() == 1) return readers_of(elements[0]);
    affected_.clear();
    for (index_set::filler all{affected_}; const small_index i : elements) {
      for (const small_index k : readers_of(i)) all.insert(k);
    }
    return affected_.members();
  }

  /// After a change is kept, finds out what the terms that it affected read now. The compiler drops
  /// whatever part of a term does not lead to a read.
  template <bool MustBeExact>
  BOOST_FORCEINLINE void update(const auto& x, indices terms, auto evaluate) {
    for (const small_index k : terms) {
      const std::size_t same = trace(x, k, evaluate);
      // A term that stops a little sooner than before, as && and || make it, is likely to go on
      // again. To evaluate it needlessly meanwhile is cheaper than to keep the lists exact.
      if ((MustBeExact ? same : 2 * same + 1) >= reads_[k].size() && others_.empty()) [[likely]]
        continue;
      change_reads(k, same);
    }
    if (!links_.empty()) link();  // Only now, since `terms` may be one of the lists.
  }

 private:
  struct new_link {
    small_index element;
    small_index term;
  };

  /// Returns how many reads were the same as before. The rest are in `others_`.
  template <class State>
  BOOST_FORCEINLINE std::size_t trace(const State& x, std::size_t k, auto& evaluate) {
    const indices before = reads_[k];
    read_log log{before.data(), before.data() + before.size(), others_};
    const noting_view<const State, read_log> view{x, log};
    evaluate(view, k);
    return static_cast<std::size_t>(log.next - before.data());
  }

  void store_reads(std::size_t k, std::size_t same, std::size_t growth) {
    reads_.head(k).size = static_cast<small_index>(same);
    if (same + others_.size() > reads_.head(k).room)
      reads_.reserve(k, growth * (same + others_.size()));
    for (const small_index i : others_) {
      require(i < readers_.size(), "a term reads an element that the state does not have");
      reads_.append(k, i);
    }
    others_.clear();
  }

  BOOST_NOINLINE void change_reads(small_index k, std::size_t same) {
    for (const small_index i : reads_[k].subspan(same)) readers_.head(i).is_tidy = false;
    for (const small_index i : others_) links_.push_back({i, k}), is_one_to_one_ &= i == k;
    store_reads(k, same, 2);
  }

  /// Finding a term in a long list would take long, so old entries and repeats stay until the list
  /// is next used, or is full.
  BOOST_NOINLINE void link() {
    for (const auto [i, k] : links_) {
      index_lists::list& list = readers_.head(i);
      if (list.size == list.room) {
        tidy(i);
        if (2 * list.size >= list.room) readers_.reserve(i, 2 * std::size_t{list.room} + 2);
      }
      readers_.append(i, k);
      list.is_tidy = false;
    }
    links_.clear();
  }

  BOOST_FORCEINLINE indices readers_of(small_index i) {
    if (!readers_.head(i).is_tidy) [[unlikely]]
      tidy(i);
    return readers_[i];
  }

  BOOST_NOINLINE void tidy(small_index i) {
    const std::span<small_index> terms = readers_[i];
    std::sort(terms.begin(), terms.end());
    const auto end =
        std::remove_if(terms.begin(), std::unique(terms.begin(), terms.end()), [&](small_index k) {
          return std::find(reads_[k].begin(), reads_[k].end(), i) == reads_[k].end();
        });
    readers_.head(i).size = static_cast<small_index>(end - terms.begin());
    readers_.head(i).is_tidy = true;
  }

  index_lists reads_;           // By term, in the order read.
  index_lists readers_;         // By element. A tidy list is sorted, and has only the true readers.
  bool is_one_to_one_ = false;  // No term k has read any but element k, as is common.
  index_set affected_;
  std::vector<small_index> others_;
  std::vector<new_link> links_;
};

}  // namespace anneal::detail

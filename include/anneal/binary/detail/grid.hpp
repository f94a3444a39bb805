#pragma once

#include <anneal/binary/detail/rule.hpp>
#include <anneal/detail/containers/indexed.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// What a search does with a variable: changes it, holds it at a value, or fills it in at the end.
enum class role : std::uint8_t { free, zero, one, slack };

/// Stands for a variable or a line where there is none.
inline constexpr std::int32_t none = -1;

/// The rules that shape the moves, as rows and columns of free variables. No variable is in two
/// rows or in two columns. A row is a count: its factors are all the same. A column is any rule.
class grid {
  template <class T>
  using indexed = anneal::detail::indexed<T>;

 public:
  /// A row or a column.
  struct group {
    std::int32_t begin;  ///< In `members`.
    std::int32_t size;
    std::int32_t least;  ///< Of its members that may be 1.
    std::int32_t most;
    std::int32_t rank;  ///< Among those on its side.
    bool is_hard;
  };

  indexed<group> lines;
  indexed<variable> members;
  indexed<std::array<std::int32_t, 2>> lines_of;  ///< Each variable's row and column.

  grid() = default;

  /// The tightest rules choose first: one-hot groups, other fixed counts, ranges, and the rest.
  template <class Weight>
  grid(const indexed<rule<Weight>>& rules, const indexed<role>& roles)
      : lines_of{std::ssize(roles), {none, none}}, is_count_{std::ssize(rules)} {
    indexed<candidate> all;
    for (const rule<Weight>& each : rules) all.emplace_back(each, roles, std::ssize(all));
    std::ranges::sort(all, {}, &candidate::priority);
    for (const candidate& each : all) {
      if (each.free.size() > 1 && !(each.is_count && place(each, 0))) place(each, 1);
    }
    const std::int64_t cells = std::int64_t{ranks_[0]} * ranks_[1];
    if (cells > (std::max)(small_table, most_cells_each * std::ssize(roles))) return;
    cells_ = indexed<variable>{cells, none};
    for (const variable i : members) {
      const auto [row, column] = lines_of[i];
      if (row != none && column != none) cells_[cell_index(row, column)] = i;
    }
  }

  /// A variable that is in both, or `none`.
  [[nodiscard]] variable cell(std::int32_t row, std::int32_t column) const {
    return row == none || column == none || cells_.empty() ? none : cells_[cell_index(row, column)];
  }

  /// Whether a rule is a line, and a count.
  [[nodiscard]] bool is_count(std::int32_t rule_index) const { return is_count_[rule_index] == 1; }
  [[nodiscard]] std::size_t counts_on(std::size_t side) const { return counts_[side]; }

  [[nodiscard]] bool share_a_line(variable i, variable j) const {
    const auto shares = [&](std::size_t side) {
      return lines_of[i][side] != none && lines_of[i][side] == lines_of[j][side];
    };
    return shares(0) || shares(1);
  }

  /// Brings each row within its bounds. It takes ones out of the fullest columns, and puts them
  /// into the emptiest, so a square grid becomes a permutation.
  void conform(std::vector<int>& values, default_engine& rng) const {
    indexed<std::int32_t> ones{std::ssize(lines)};
    for (std::int32_t row = 0; row < std::ssize(lines); ++row) {
      const group& line = lines[row];
      if (lines_of[members[line.begin]][0] != row) continue;
      // The members in the order in which they should be 1. Those that are come first.
      std::vector<std::tuple<bool, int, std::uint64_t, variable>> order;
      std::int32_t count = 0;
      for (std::int32_t k = line.begin; k < line.begin + line.size; ++k)
        count += values.begin()[members[k]];
      const std::int32_t wanted = std::clamp(count, line.least, line.most);
      for (std::int32_t k = line.begin; k < line.begin + line.size; ++k) {
        const variable i = members[k];
        const std::int32_t column = lines_of[i][1];
        const bool is_full =
            wanted != count && column != none && ones[column] >= lines[column].most;
        order.emplace_back(is_full, -values.begin()[i], rng(), i);
      }
      std::ranges::sort(order);
      for (std::int32_t k = 0; const auto& entry : order) {
        const variable i = std::get<3>(entry);
        values.begin()[i] = k++ < wanted ? 1 : 0;
        if (lines_of[i][1] != none) ones[lines_of[i][1]] += values.begin()[i];
      }
    }
  }

 private:
  /// The table of cells may always be this large.
  static constexpr std::int64_t small_table = 1 << 20;
  /// Or it may have this many for each variable. In a sparser grid few exchanges would close.
  static constexpr std::int64_t most_cells_each = 8;

  struct candidate {
    std::vector<variable> free;
    std::int64_t index;
    std::int32_t least = 0;
    std::int32_t most = 0;
    bool is_count = true;
    bool is_hard;

    template <class Weight>
    candidate(const rule<Weight>& given, const indexed<role>& roles, std::int64_t rule_index)
        : index{rule_index}, is_hard{given.is_hard} {
      std::int64_t held = 0;
      std::int64_t unit = 0;
      for (const auto& [i, factor] : given.sum) {
        held += roles[i] == role::one ? factor : 0;
        if (roles[i] != role::free) continue;
        is_count = is_count && (free.empty() || factor == unit);
        unit = factor;
        free.push_back(i);
      }
      const auto size = static_cast<std::int32_t>(free.size());
      const auto is_allowed = [&](std::int32_t count) {
        return distance_from(given.lowest, given.highest, held + unit * count) == 0;
      };
      while (least <= size && !is_allowed(least)) ++least;
      for (most = least; most < size && is_allowed(most + 1);) ++most;
      is_count = is_count && least <= size;
      if (!is_count) least = 0, most = size;
    }

    [[nodiscard]] std::tuple<bool, bool, bool, std::int64_t> priority() const {
      return {!is_count, least != most, most != 1, index};
    }
  };

  bool place(const candidate& given, std::size_t side) {
    if (std::ranges::any_of(given.free, [&](variable i) { return lines_of[i][side] != none; }))
      return false;
    for (const variable i : given.free) lines_of[i][side] = static_cast<std::int32_t>(lines.size());
    lines.push_back({static_cast<std::int32_t>(members.size()),
                     static_cast<std::int32_t>(given.free.size()), given.least, given.most,
                     ranks_[side]++, given.is_hard});
    members.insert(members.end(), given.free.begin(), given.free.end());
    is_count_[given.index] = given.is_count ? 1 : 0;
    counts_[side] += given.is_count ? 1 : 0;
    return true;
  }

  [[nodiscard]] std::int64_t cell_index(std::int32_t row, std::int32_t column) const {
    return std::int64_t{lines[row].rank} * ranks_[1] + lines[column].rank;
  }

  indexed<std::uint8_t> is_count_;
  indexed<variable> cells_;
  std::array<std::int32_t, 2> ranks_{};
  std::array<std::size_t, 2> counts_{};
};

}  // namespace anneal::binary::detail

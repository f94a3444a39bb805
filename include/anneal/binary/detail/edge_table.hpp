#pragma once

#include <anneal/detail/text/table.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace anneal::binary::detail {

/// Where a header, such as Gephi's "Source,Target,Type,Id,Weight", puts the parts of an edge.
struct edge_columns {
  std::optional<std::size_t> from, to, weight;

  explicit edge_columns(std::span<const std::string_view> headings) {
    for (std::size_t i = 0; i < headings.size(); ++i) {
      const auto is = [word = anneal::detail::upper(headings[i])](std::string_view known) {
        return anneal::detail::is_among(known, word);
      };
      if (is(" SOURCE FROM SRC U I TAIL NODE1 ")) from = i;
      if (is(" TARGET TO DST V J HEAD NODE2 ")) to = i;
      if (is(" WEIGHT W COST ")) weight = i;
    }
  }

  /// Side by side, as they are not in a title such as "Roads from A to B".
  [[nodiscard]] bool name_both_ends() const {
    return from && to && (*from + 1 == *to || *to + 1 == *from);
  }
};

/// Edges in a table whose header says which columns to read.
class edge_table {
 public:
  explicit edge_table(const anneal::detail::document& file) : rows_{file} {
    while (header_ < rows_.size() && !(at_ = edge_columns{rows_[header_]}).name_both_ends())
      ++header_;
    if (header_ + 1 >= rows_.size()) file.fail({}, "the header is not divided as the rows are");
    if (!at_.weight) find_weight();
    anneal::detail::decimal_detector marks;
    for_each([&](auto /*from*/, auto /*to*/, std::string_view weight) { marks.consider(weight); });
    decimal_ = marks.verdict(file, rows_.delimiter() == ';');
  }

  [[nodiscard]] char decimal() const { return decimal_; }

  [[nodiscard]] std::string name() const {
    if (!at_.weight) return "a table";
    return "a table weighted by " + anneal::detail::in_quotes(rows_[header_][*at_.weight]);
  }

  /// Gives `visit` the cells of each edge. A weight that is not given is empty.
  void for_each(auto visit) const {
    for (std::size_t i = header_ + 1; i < rows_.size(); ++i) {
      if (rows_[i][0].starts_with('#') || rows_[i][0].starts_with('%')) continue;
      if (rows_[i].size() > rows_[header_].size())
        rows_.fail(i, "this row has more fields than the header");
      visit(rows_.cell(i, *at_.from), rows_.cell(i, *at_.to),
            rows_.cell(i, at_.weight.value_or(SIZE_MAX)));
    }
  }

 private:
  /// Under another name, it is the only further column of numbers that does not count the rows.
  void find_weight() {
    const auto entries = first_entries();
    for (std::size_t i = 0; i < rows_[header_].size(); ++i) {
      const std::string heading = anneal::detail::upper(rows_[header_][i]);
      if (i == at_.from || i == at_.to || heading.empty() ||
          anneal::detail::is_among(" ID INDEX KEY LABEL ", heading) ||
          !anneal::detail::is_number(entries[i]))
        continue;
      if (at_.weight)
        rows_.fail(header_, "more than one column could be the weight; head that one 'weight'");
      at_.weight = i;
    }
  }

  /// Each column's first cell that is not blank.
  [[nodiscard]] std::vector<std::string_view> first_entries() const {
    std::vector<std::string_view> entries(rows_[header_].size());
    for (std::size_t i = header_ + 1; i < rows_.size(); ++i) {
      for (std::size_t column = 0; column < (std::min)(entries.size(), rows_[i].size()); ++column) {
        if (entries[column].empty()) entries[column] = rows_[i][column];
      }
    }
    return entries;
  }

  anneal::detail::table rows_;
  std::size_t header_ = 0;
  edge_columns at_{anneal::detail::table::row{}};
  char decimal_ = '.';
};

}  // namespace anneal::binary::detail

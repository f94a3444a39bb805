#pragma once

#include <anneal/detail/text/columns.hpp>

#include <algorithm>
#include <map>
#include <optional>

namespace anneal::detail::inline parsing {

/// Finds the header and the data of a table that has a row for each point, pair, edge or term.
class records {
 public:
  std::optional<std::size_t> header;
  std::optional<std::size_t> units;
  columns named;  ///< What the header says the columns are.
  index_list data;
  std::size_t width = 0;  ///< Of most rows.

  records(const table& rows, columns (*vocabulary)(table::row))
      : rows_{rows}, vocabulary_{vocabulary} {
    find_width();
    std::size_t first = 0;
    for (; first < rows.size() && !begins_data(first); ++first) {
      // A comment may describe the columns that a real header then names.
      const bool overrules = header && rows.is_comment(*header) && !rows.is_comment(first) &&
                             vocabulary(rows[first]).are_known();
      if (named.are_known() && !overrules) {
        if (!rows.is_comment(first) && !gives_units(first)) break;
        if (!rows.is_comment(first)) units = first;
      } else if (header && rows[first].size() == rows[*header].size() &&
                 std::ranges::all_of(rows[first], is_unit)) {
        units = first;
      } else if (rows[first].size() > 1) {
        take_header(first);
      }
    }
    if (header && !named.are_known() &&
        (rows[*header].size() + 1 < width || rows[*header].size() > width))
      header.reset();
    data.assign(std::ranges::lower_bound(rows.data(), first), rows.data().end());
    // In "# x y" the mark heads a column, if there is one to spare that numbers the rows.
    if (header && has_spaced_mark(*header) && rows[*header].size() == width && is_numbered())
      named = vocabulary(rows[*header]);
  }

  /// Comments that look like data, whose absence the user should hear of.
  [[nodiscard]] std::size_t commented_out() const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (!has_comment_mark(rows_[i][0]) || rows_[i][0] == "#" || !rows_.is_comment(i)) continue;
      if (rows_[i].size() == width && numbers_in(i) >= 2) ++count;
    }
    return count;
  }

  /// The columns of numbers, but for the two ends of a pair and any that label the rows.
  [[nodiscard]] index_list weights(const columns& ends) const {
    index_list found;
    for (std::size_t j = 0; j < rows_.widest(); ++j) {
      const std::string heading = header ? upper(rows_.cell(*header, j)) : "?";
      if (j != ends.from && j != ends.to && j != ends.id && !heading.empty() &&
          !is_among(" ID INDEX KEY LABEL ", heading) && mostly(j, is_entry) &&
          std::ranges::any_of(data, [&](std::size_t i) { return is_number(rows_.cell(i, j)); }))
        found.push_back(j);
    }
    return found;
  }

  [[nodiscard]] bool is_numbered() const {
    return count_up(data, [&](std::size_t i) { return rows_[i][0]; });
  }

  [[nodiscard]] char decimal_in(const index_list& numeric) const {
    return rows_.decimal_of([&](auto consider) {
      for (const std::size_t i : data) {
        for (const std::size_t column : numeric) consider(rows_.cell(i, column));
      }
    });
  }

  [[nodiscard]] bool mostly(std::size_t column, auto holds) const {
    const std::size_t sample = (std::min)(data.size(), sample_size);
    std::size_t count = 0;
    for (std::size_t k = 0; k < sample; ++k) count += holds(rows_.cell(data[k], column)) ? 1U : 0U;
    return 2 * count >= sample;
  }

  void require_width(std::size_t i) const {
    const std::size_t widest =
        header ? (std::max)(rows_[*header].size(), named.are_known() ? 0 : width) : width;
    if (rows_[i].size() > widest)
      rows_.fail(i, "this row has " + std::to_string(rows_[i].size()) + " fields where " +
                        std::to_string(widest) +
                        " are expected; quote a field that holds the separator");
  }

 private:
  [[nodiscard]] bool gives_units(std::size_t i) const {
    if (!named.complete()) return std::ranges::all_of(rows_[i], is_unit);
    const auto first = rows_.cell(i, named.spherical() ? *named.latitude : *named.x);
    const auto second = rows_.cell(i, named.spherical() ? *named.longitude : *named.y);
    return !first.empty() && !second.empty() && is_unit(first) && is_unit(second);
  }

  [[nodiscard]] std::size_t numbers_in(std::size_t i) const {
    return static_cast<std::size_t>(std::ranges::count_if(rows_[i], is_value));
  }

  void find_width() {
    std::map<std::size_t, int> counts;
    for (std::size_t k = 0, seen = 0; k < rows_.data().size() && seen < sample_size; ++k) {
      const table::row cells = rows_[rows_.data()[k]];
      if (std::ranges::none_of(cells, is_value)) continue;
      if (++seen; std::pair{++counts[cells.size()], cells.size()} > std::pair{counts[width], width})
        width = cells.size();
    }
  }

  void take_header(std::size_t i) {
    const auto headings = rows_[i].subspan(has_spaced_mark(i) ? 1 : 0);
    const columns at = vocabulary_(headings);
    // Prose may say "from" and "to", or "x and y". Degrees are never passed over.
    const bool fits = at.x && at.y ? (std::max)(*at.x, *at.y) < width : headings.size() == width;
    if (!rows_.is_comment(i) || fits || at.latitude || at.longitude) header = i, named = at;
  }

  [[nodiscard]] bool has_spaced_mark(std::size_t i) const {
    return rows_.is_comment(i) && rows_[i][0] == "#";
  }

  /// A faulty first row must count as data, or it would be dropped as a title.
  [[nodiscard]] bool begins_data(std::size_t i) const {
    if (rows_.is_comment(i)) return false;
    const table::row cells = rows_[i];
    const table::row last = rows_[rows_.data().back()];
    if (width == 0)
      return cells.size() == last.size() && (named.are_known() || !vocabulary_(cells).are_known());
    const std::size_t numbers = numbers_in(i);
    if (rows_.delimiter() != ' ' || numbers == 0) return numbers > 0;
    if (!is_number(cells[0]) && is_number(last[0]) && (numbers < 2 || 2 * numbers <= cells.size()))
      return false;
    return numbers == cells.size() || 2 * numbers > width || cells.size() == width;
  }

  const table& rows_;
  columns (*vocabulary_)(table::row);
};

}  // namespace anneal::detail::inline parsing

#pragma once

#include <anneal/detail/text/labels.hpp>
#include <anneal/detail/text/layouts.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace anneal::detail::inline parsing {

/// One way to see a table as a square matrix, perhaps with labels.
struct square {
  enum class side : std::uint8_t { none, left, right };
  enum class shape : std::uint8_t {
    full,   ///< Rows may stop short, as those of a lower triangle do.
    upper,  ///< Each row begins at the diagonal,
    above,  ///< or just after it, and the last is missing;
    below   ///< or ends just before it, and the first is missing.
  };

  const table* rows = nullptr;
  index_list body{};
  side labels = side::none;
  shape form = shape::full;
  table::row headings{};         ///< Above the entries, so without a corner.
  index_list column_of{};        ///< For each row, if the headings name them all.
  bool may_lack_labels = false;  ///< Its labels could then as well be entries.
  fitting found{};

  [[nodiscard]] std::size_t size() const { return body.size() + (form >= shape::above ? 1 : 0); }

  [[nodiscard]] std::string_view label(std::size_t k) const {
    return labels == side::right ? (*rows)[body[k]].back() : (*rows)[body[k]].front();
  }

  /// A row of the body without its label.
  [[nodiscard]] table::row entries(std::size_t k) const {
    const table::row cells = (*rows)[body[k]];
    return cells.subspan(labels == side::left ? 1 : 0,
                         cells.size() - (labels == side::none ? 0 : 1));
  }

  /// Empty if it is blank or left out.
  [[nodiscard]] std::string_view cell(std::size_t from, std::size_t to) const {
    const std::size_t k = form == shape::below ? from - 1 : from;
    if (k >= body.size()) return {};
    const table::row cells = entries(k);
    const bool ends_right = form == shape::upper || form == shape::above;
    const std::size_t at = ends_right          ? to + cells.size() - size()
                           : column_of.empty() ? to
                                               : column_of[to];
    return at < cells.size() ? cells[at] : label(k).substr(0, 0);
  }

  void for_each_cell(auto visit) const {
    for (std::size_t a = 0; a < size(); ++a) {
      for (std::size_t b = 0; b < size(); ++b) visit(a, b, cell(a, b));
    }
  }

  [[nodiscard]] char decimal() const {
    return rows->decimal_of([&](auto consider) {
      for_each_cell([&](std::size_t, std::size_t, std::string_view text) { consider(text); });
    });
  }

  /// Empty if there are none. Without a diagonal, one item has no row and is named only above.
  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> all;
    for (std::size_t i = 0; i < size() && (labels != side::none || !headings.empty()); ++i) {
      const std::size_t k = form == shape::below ? i - 1 : i;
      all.push_back(table::unquoted(labels != side::none && k < body.size()
                                        ? label(k)
                                        : headings[(std::min)(i, headings.size() - 1)]));
    }
    return all;
  }

  [[nodiscard]] std::string name() const {
    const std::string kind = form == shape::full ? "a matrix" : "a triangle";
    if (labels == side::none) return headings.empty() ? kind : kind + " with labels above";
    if (headings.empty()) return kind + " with labels beside it";
    return kind + " with labels on both sides" +
           (std::ranges::is_sorted(column_of) ? "" : ", matched by name");
  }
};

}  // namespace anneal::detail::inline parsing

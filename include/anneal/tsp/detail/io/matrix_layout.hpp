#pragma once

#include <anneal/tsp/detail/io/rows.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace anneal::tsp::detail {

/// Where a table holds the distance between each two cities.
struct matrix_layout {
  enum class shape : std::uint8_t {
    square,  // Rows may stop short, as those of a lower triangle do.
    upper,   // Each row begins at the diagonal,
    above,   // or just after it;
    below    // or ends just before it, and the first is missing.
  };

  const table* rows = nullptr;
  index_list body{};
  std::size_t labels = 0;  ///< 1 if each row begins with its name.
  shape form = shape::square;
  std::optional<std::size_t> header{};
  index_list column_of{};  ///< For each city, if the header has them in another order.

  [[nodiscard]] std::size_t size() const { return body.size() + (form >= shape::above ? 1 : 0); }

  [[nodiscard]] std::string_view cell(std::size_t from, std::size_t to) const {
    const std::size_t row = form == shape::below ? from - 1 : from;
    if (row >= body.size()) return {};
    const bool ends_right = form == shape::upper || form == shape::above;
    const std::size_t skipped = ends_right ? labels + size() - (*rows)[body[row]].size() : 0;
    if (to < skipped) return {};
    return rows->cell(body[row], labels + (column_of.empty() ? to : column_of[to]) - skipped);
  }

  /// The names that the header gives, without its corner and any total.
  [[nodiscard]] table::row headings() const {
    auto all = header ? (*rows)[*header] : table::row{};
    if (all.size() > size() && is_total_word(all.back())) all = all.first(all.size() - 1);
    return all.size() == size() || all.size() == size() + 1 ? all.last(size()) : table::row{};
  }

  [[nodiscard]] bool is_headed() const {
    return !headings().empty() || (header && labels == 1 && form >= shape::above);
  }

  /// Needs labels on some side. Without a diagonal, one city has no row and is named only above.
  [[nodiscard]] std::string_view name(std::size_t city) const {
    if (labels == 0) return headings()[city];
    const std::size_t row = form == shape::below ? city - 1 : city;
    if (row < body.size()) return (*rows)[body[row]][0];
    const auto above = (*rows)[*header].last(body.size());
    return form == shape::below ? above.front() : above.back();
  }
};

}  // namespace anneal::tsp::detail

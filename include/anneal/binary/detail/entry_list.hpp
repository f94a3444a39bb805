#pragma once

#include <anneal/binary/detail/entries.hpp>
#include <anneal/detail/text/layouts.hpp>
#include <anneal/detail/text/records.hpp>

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace anneal::binary::detail {

/// A row that lacks the table's delimiter, as one of sizes may, is parted by blanks.
inline cell_list parted(table::row row) {
  const cell_list words = row.size() == 1 ? row_reader::cells_of(row[0], ' ') : cell_list{};
  return words.empty() ? cell_list{row.begin(), row.end()} : words;
}

inline std::vector<std::int64_t> wholes_in(table::row cells) {
  std::vector<std::int64_t> numbers;
  for (const auto cell : cells) {
    if (is_whole(cell)) numbers.push_back(static_cast<std::int64_t>(*any_number(cell)));
  }
  return numbers;
}

/// A table seen as a list with a row for each edge or term, perhaps under a header or rows of
/// sizes. Its first rows tell the layout, and the rest is read without being held.
class entry_list {
 public:
  index_list body;  ///< The rows that were sampled, from the first with data.
  std::string_view weight_heading;

  entry_list(const table& rows, bool of_edges) : rows_{rows}, of_edges_{of_edges} {
    const records found{rows, columns::of_entries};
    body = found.data;
    const std::string advice = "; head the ends' columns 'source' and 'target'";
    const columns at = found.header && !rows.is_comment(*found.header) ? found.named : columns{};
    if (at.are_pairs()) {
      const index_list weights = at.distance ? index_list{*at.distance} : found.weights(at);
      header_ = rows[*found.header], from_ = *at.from, to_ = *at.to;
      weight_ = weights.empty() ? header_.size() : weights[0];
      weight_heading = table::cell_of(header_, weight_);
      if (weights.size() > 1)
        fault_ = "more than one column could be the weight; head that one 'weight'";
    } else if (at.distance.value_or(2) < 2) {
      fault_ = "the weight must come after the two vertices" + advice;
    }
    const auto numbered = std::ranges::count_if(body, [&](std::size_t i) {
      return is_number(rows.cell(i, from_)) && is_number(rows.cell(i, to_));
    });
    const bool has_words = numbered == 0 && found.width != 2 && !body.empty() &&
                           !is_number(rows.cell(body.back(), to_));
    are_named_ = of_edges && (header_.empty() ? has_words : 2 * numbered < std::ssize(body));
    const auto shares_a_name = [&](std::size_t i) {
      return std::ranges::find_first_of(rows[i], rows[body[0]]) != rows[i].end();
    };
    if (are_named_ && header_.empty() && found.width == 0 &&
        std::none_of(body.begin() + 1, body.end(), shares_a_name))
      fault_ = "this row may be an edge or a header" + advice;
  }

  /// The list under a line such as DIMACS's "p edge 4 5". A `tag` may begin each row.
  entry_list(const table& rows, std::size_t line, std::string_view tag)
      : body{std::ranges::upper_bound(rows.data(), line), rows.data().end()},
        rows_{rows},
        of_edges_{!tag.empty()},
        tag_{tag} {}

  /// The `k`th row of the body, if it is `count` whole numbers, and otherwise nothing. Under a
  /// header, "3,2," is an entry without its weight.
  [[nodiscard]] std::vector<std::int64_t> sizes(std::size_t k, std::size_t count) const {
    if (k >= body.size() || are_named_) return {};
    const cell_list cells = words_of(rows_[body[k]]);
    const bool ends_blank =
        rows_.delimiter() != ' ' && *std::to_address(cells.back().end()) == rows_.delimiter();
    if (cells.size() != count || (!header_.empty() && (header_.size() == count || ends_blank)))
      return {};
    const auto numbers = wholes_in(cells);
    return numbers.size() == count ? numbers : std::vector<std::int64_t>{};
  }

  /// Whether the sampled rows from the `top`th on are entries.
  [[nodiscard]] fitting fits(std::size_t top) const {
    if (body.empty()) return {fit::none, rows_.source().text(), "it has no row of numbers"};
    for (std::size_t k = top; k < body.size(); ++k) {
      if (fitting bad = check(words_of(rows_[body[k]])); !bad.fault.empty()) return bad;
    }
    return {header_.empty() ? fit::shape : fit::confirmed, rows_[body[0]][0], fault_};
  }

  /// The `count` entries from the `top`th row of the body on, or all that there are.
  entries read(std::size_t top, std::optional<std::int64_t> size = {},
               std::optional<std::int64_t> count = {}) {
    begin_at(top);
    entries found = read_on(size, count);
    expect_end();
    return found;
  }

  /// The `wanted`th of so many `problems`, each a row of two sizes and then its terms.
  entries read_problem(std::size_t top, std::int64_t problems, int wanted) {
    entries found;
    begin_at(top);
    for (std::int64_t k = 1; k <= problems; ++k) {
      const auto numbers = next_row() && cells_.size() == 2 ? wholes_in(cells_) : wholes_in({});
      if (numbers.size() != 2) fail("expected the numbers of variables and of terms");
      if (entries next = read_on(numbers[0], numbers[1]); k == wanted) found = std::move(next);
    }
    expect_end();
    return found;
  }

 private:
  void begin_at(std::size_t top) {
    if (top >= body.size()) return;
    reader_ = rows_.reader_at(body[top]);
    decimal_ = rows_.decimal_of([&](auto consider) {
      for (entry_list ahead = *this; ahead.next_row();)
        consider(table::cell_of(ahead.cells_, weight_));
    });
  }

  entries read_on(std::optional<std::int64_t> size, std::optional<std::int64_t> count) {
    entries found{.announced_size = size};
    const std::int64_t most = count.value_or(INT64_MAX);
    // Room for rows of eight characters, and for the linear terms of a cut, saves growing.
    const std::int64_t room = reader_ ? std::ssize(reader_->rest()) / 8 : 0;
    const std::int64_t wanted = count ? *count + size.value_or(0) : room;
    std::get<0>(found.all).reserve(static_cast<std::size_t>((std::min)(wanted, room)));
    while (found.count < most && next_row()) {
      add_row(found);
      if (are_named_ || decimal_ != '.' || found.have_weights != (weight_ < cells_.size()))
        continue;
      numbers_.resize(cells_.size());
      reader_->take_plain_rows(tag_, numbers_, [&](std::string_view where) {
        const double weight = found.have_weights ? numbers_[weight_] : 1;
        if (found.count == most || !is_index(numbers_[from_]) || !is_index(numbers_[to_]) ||
            !anneal::detail::is_finite(weight))
          return false;
        found.add(static_cast<variable>(numbers_[from_]), static_cast<variable>(numbers_[to_]),
                  weight, where);
        return true;
      });
    }
    if (found.count < count.value_or(0))
      fail("too few rows for the " + std::to_string(most) + " announced");
    return found;
  }

  void expect_end() {
    if (next_row()) fail("there are more rows than were announced");
  }

  /// A row without its tag or NetworkX's braces.
  [[nodiscard]] cell_list words_of(table::row row) const {
    cell_list cells = are_named_ ? cell_list{row.begin(), row.end()} : parted(row);
    if (!tag_.empty() && cells.size() > 1 && is_among(" E A ", upper(cells[0])))
      cells.erase(cells.begin());
    if (cells.size() == 4 && cells[2] == "{'weight':") cells.erase(cells.begin() + 2);
    if (cells.size() == 3 && cells[2].ends_with('}')) {
      cells[2].remove_suffix(1);
      if (cells[2].starts_with("{'weight': ")) cells[2].remove_prefix(cells[2].find(' ') + 1);
      if (cells[2] == "{") cells.pop_back();
    }
    return cells;
  }

  [[noreturn]] void fail(const std::string& cause) const { rows_.source().fail(last_, cause); }
  static bool is_index(double x) { return x >= 0 && x < INT32_MAX && static_cast<int>(x) == x; }

  [[nodiscard]] fitting check(table::row cells) const {
    if (cells.size() > (std::max)(header_.size(), std::size_t{3}))
      return {fit::none, cells[0],
              header_.empty() ? "a row must be two ends and a weight; further columns need a header"
                              : "this row has more fields than the header"};
    // Under a header a faulty row is still an entry, unless a matrix's variables could be called
    // so.
    const fit degree = header_.empty() || weight_heading.size() <= 1 ? fit::none : fit::confirmed;
    for (const auto end : {table::cell_of(cells, from_), table::cell_of(cells, to_)}) {
      if (are_named_ ? end.empty() : !is_index(any_number(end).value_or(-1)))
        return {degree, end, "expected an end of an edge or a term, found " + in_quotes(end)};
    }
    const auto weight = table::cell_of(cells, weight_);
    if (is_number(weight) || (weight.empty() && of_edges_)) return {};
    return {degree, weight, "expected a weight, found " + in_quotes(weight)};
  }

  bool next_row() {
    while (reader_ && !reader_->rest().empty()) {
      cells_.clear();
      if (reader_->take(cells_) || cells_.size() <= rows_.margin()) continue;
      cells_ = words_of(table::row{cells_}.subspan(cells_[0].empty() ? rows_.margin() : 0));
      last_ = cells_[0];
      // DIMACS has tags for comments and for vertices' weights too.
      if (!table::is_end_mark(cells_) && (tag_.empty() || !is_among(" C N ", upper(cells_[0]))))
        return true;
    }
    return false;
  }

  void add_row(entries& found) {
    const document& file = rows_.source();
    if (const fitting bad = check(cells_); !bad.fault.empty()) file.fail(bad.where, bad.fault);
    const auto weight = table::cell_of(cells_, weight_);
    if (found.count == 0) found.have_weights = !weight.empty();
    if (found.have_weights == weight.empty()) fail("some rows have a weight and some have none");
    const auto end = [&](std::string_view text) {
      if (!are_named_) return static_cast<variable>(whole_number(file, text, decimal_, "an end"));
      const auto [entry, is_new] = number_of_.try_emplace(text, found.names.size());
      if (is_new) found.names.push_back(table::unquoted(text));
      return static_cast<variable>(entry->second);
    };
    const variable u = end(cells_[from_]);
    found.add(u, end(cells_[to_]),
              weight.empty() ? 1 : finite_number(file, weight, decimal_, "a weight"), last_);
  }

  const table& rows_;
  bool of_edges_;  // They may have names, and lack weights.
  std::string_view tag_;
  table::row header_;  // If it names both ends.
  std::size_t from_ = 0, to_ = 1, weight_ = 2;
  bool are_named_ = false;
  std::string fault_;
  char decimal_ = '.';
  std::optional<row_reader> reader_;
  cell_list cells_;
  std::string_view last_;
  std::vector<double> numbers_;
  std::unordered_map<std::string_view, std::size_t> number_of_;
};

}  // namespace anneal::binary::detail

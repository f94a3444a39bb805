#pragma once

#include <anneal/detail/text/angles.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <vector>

namespace anneal::detail::inline parsing {

using cell_list = std::vector<std::string_view>;

/// So many rows of data are enough to tell a layout by.
inline constexpr std::size_t sample_size = 200;

/// A spreadsheet's errors, such as "#N/A" and "#DIV/0!", are cells.
inline bool has_comment_mark(std::string_view text) {
  if (!text.starts_with('#')) return text.starts_with('%') || text.starts_with("//");
  constexpr std::array errors{"#N/A", "#DIV/0!", "#REF!", "#NUM!", "#VALUE!", "#NAME?"};
  return std::ranges::none_of(errors, [&](const char* error) { return text.starts_with(error); });
}

/// Reads a document row by row. This is the one place that knows delimiters, quotes and comments.
class row_reader {
 public:
  /// Takes the delimiter that gives most numbers. Lines that begin with a comment's mark have a say
  /// only if no others do, as when each id is like "#7".
  explicit row_reader(const document& source) : source_{&source}, rest_{source.text()} {
    for (const bool heeds_marked : {false, true}) {
      for (const char delimiter : {'\t', ';', '|', ' ', ','}) {
        const survey next = survey_of(delimiter, heeds_marked);
        if (next.score > usual_.score || (usual_.score == 0 && next.parted > usual_.parted))
          usual_ = next;
      }
      if (usual_.score > 0) break;
    }
  }

  /// A space stands for any run of blanks.
  [[nodiscard]] char delimiter() const { return usual_.delimiter; }
  [[nodiscard]] std::string_view rest() const { return rest_; }
  void resume_at(std::string_view rest) { rest_ = rest; }

  /// Appends the next line's cells, less the empty ones and the comment that end it. Returns
  /// whether the whole line is a comment, which has cells all the same since it may be a header.
  bool take(cell_list& cells) {
    const std::size_t before = cells.size();
    std::string_view line = first_line(rest_);
    const bool is_remark = is_comment(trim(line));
    if (is_remark) {
      rest_.remove_prefix(line.size());  // A stray quotation mark must not reach the next line.
      split(line, delimiter(), cells);
    } else if (!take_row(rest_, line, delimiter(), cells)) {
      source_->fail(cells.back(), "a quotation mark is never closed");
    }
    while (cells.size() > before && cells.back().empty()) cells.pop_back();
    return is_remark;
  }

  /// The quick way through rows that are just a `tag`, if any, and so many plain `numbers`. It
  /// stops before a row that is anything else, or that `accept(the row)` does not take.
  void take_plain_rows(std::string_view tag, std::span<double> numbers, auto accept) {
    const char* const end = rest_.data() + rest_.size();
    const char gap = delimiter();
    // The document's text ends in a NUL, which stops every search here.
    const auto after_padding = [gap](const char* at) {
      while (is_padding(*at, gap)) ++at;
      return at;
    };
    while (rest_.starts_with(tag)) {
      const char* at = rest_.data() + tag.size();
      for (double& number : numbers) {
        const char* const stop = take_plain(after_padding(at), end, number);
        if (stop == nullptr) return;
        const char wanted = &number == &numbers.back() ? '\n' : gap;
        at = *stop == wanted ? stop : after_padding(stop);
        if (*at != wanted && (wanted != ' ' || at == stop)) return;
        if (*at == wanted) ++at;
      }
      if (!accept(rest_)) return;
      rest_ = {at, end};
    }
  }

  static cell_list cells_of(std::string_view line, char delimiter) {
    cell_list cells;
    if (!split(line, delimiter, cells)) cells.clear();
    return cells;
  }

 private:
  /// What the first rows are like under one delimiter.
  struct survey {
    char delimiter = ' ';
    std::size_t score = 0;   // A row with two numbers counts double.
    std::size_t parted = 0;  // Decides among names alone. Those may hold blanks, which count half.
    std::size_t width = 0;   // Of the last row that has a number,
    bool is_named = true;    // and whether a word begins it.
  };

  static std::string_view first_line(std::string_view text) {
    return text.substr(0, text.find('\n'));
  }

  static bool is_padding(char c, char delimiter) {
    return c == ' ' || (c == '\t' && delimiter != c);
  }

  /// Takes one row off `rest`. False if a quotation mark is never closed.
  static bool split(std::string_view& rest, char delimiter, cell_list& cells) {
    const auto ends_cell = [&](char c) {
      return c == '\n' || (delimiter == ' ' ? is_blank(c) : c == delimiter);
    };
    for (char ended = 0; ended != '\n' && !rest.empty();) {
      while (!rest.empty() && is_padding(rest.front(), delimiter)) rest.remove_prefix(1);
      std::size_t size = 0;
      const bool quoted = rest.starts_with('"');
      if (quoted) {
        for (size = rest.find('"', 1); size < rest.size() - 1 && rest[size + 1] == '"';)
          size = rest.find('"', size + 2);
        cells.push_back(trim(rest.substr(1, size - 1)));
        if (size == std::string_view::npos) return false;
      }
      while (size < rest.size() && !ends_cell(rest[size])) ++size;
      if (!quoted) cells.push_back(trim(rest.substr(0, size)));
      ended = size < rest.size() ? rest[size] : '\n';
      rest.remove_prefix((std::min)(size + 1, rest.size()));
    }
    return true;
  }

  /// A line that begins with a mark and a blank is a comment. With no blank, or after DIMACS's "c",
  /// it is one unless it is like the rows of data, whose names may begin so.
  [[nodiscard]] bool is_comment(std::string_view line) const {
    const bool has_letter = line == "c" || line.starts_with("c ") || line.starts_with("C ");
    if (!has_letter && !has_comment_mark(line)) return false;
    const cell_list cells = cells_of(line, delimiter());
    if (cells.empty()) return true;
    const bool is_full = cells.size() == usual_.width && std::ranges::any_of(cells, is_value);
    if (has_letter) return !usual_.is_named && !(is_full && is_number(cells[1 % cells.size()]));
    if (cells[0] == "#" && delimiter() != ' ') return false;  // It heads a column of ids.
    if (line.size() < 2 || is_blank(line[1]) || line[1] == '/') return true;
    return !usual_.is_named || !(is_full || (delimiter() != ' ' && is_number(cells.back())));
  }

  /// The line up to a comment that follows its last number, as in "0,5 # depot". The mark is part
  /// of a name in "0,5,Shop # 2", "0,5,# 2", "45 # 2,0,5" and "0 5 #2".
  static std::string_view without_remark(std::string_view line, char delimiter) {
    const std::size_t mark = (std::min)(line.find('#'), line.find('%'));
    if (mark >= line.size() || mark == 0 || !is_blank(line[mark - 1])) return line;
    const std::string_view data = line.substr(0, mark);
    const std::string_view remark = line.substr(mark);
    const auto before = cells_of(trim(data), delimiter);
    if (before.empty() || !is_number(before.back()) || !has_comment_mark(remark)) return line;
    const bool begins_cell = data.find(delimiter, data.find_last_not_of(" \t")) < data.size();
    const bool is_remark =
        delimiter == ' '
            ? remark.size() == 1 || !is_digit(remark[1])
            : !begins_cell && std::ranges::none_of(cells_of(remark, delimiter), is_number);
    return is_remark ? data : line;
  }

  /// As `split`, but without a comment that ends the `line`, which is the first of `rest`.
  static bool take_row(std::string_view& rest, std::string_view line, char delimiter,
                       cell_list& cells) {
    std::string_view data = without_remark(line, delimiter);
    if (data.size() == line.size()) return split(rest, delimiter, cells);
    rest.remove_prefix(line.size());
    return split(data, delimiter, cells);
  }

  [[nodiscard]] survey survey_of(char delimiter, bool heeds_marked) const {
    survey found{delimiter};
    cell_list cells;
    std::string_view text = rest_;
    // A long row tells as much as many short ones.
    for (std::size_t rows = 0; rows < sample_size && !text.empty(); cells.clear()) {
      const std::string_view line = first_line(text);
      if (has_comment_mark(trim(line)) && (!heeds_marked || trim(line).find(' ') == 1)) {
        text.remove_prefix(line.size());
        continue;
      }
      if (!take_row(text, line, delimiter, cells)) break;
      // Blanks must not win by the numbers in a comment, as in "0,0,5 # 1 of 3".
      if (delimiter == ' ') cells.erase(std::find(cells.begin(), cells.end(), "#"), cells.end());
      while (!cells.empty() && cells.back().empty()) cells.pop_back();
      if (const auto first = std::ranges::find_if(cells, is_value); first != cells.end()) {
        if (cells.size() > 1)
          found.score += std::any_of(first + 1, cells.end(), is_value) ? 2U : 1U;
        if (cells[0] != "c") found.width = cells.size(), found.is_named = first != cells.begin();
      }
      if (cells.size() > 1) found.parted += delimiter == ' ' ? 1U : 2U;
      if (std::ranges::any_of(line, is_digit)) rows += line.size() < 1000 ? 1 : sample_size / 10;
    }
    return found;
  }

  const document* source_;
  std::string_view rest_;
  survey usual_;
};

}  // namespace anneal::detail::inline parsing

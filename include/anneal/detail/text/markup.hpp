#pragma once

// Takes away what Markdown or a program puts round the rows. Every line keeps its number.

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace anneal::detail::inline parsing {

/// Calls `visit(its characters, its text without blanks at either end)` for each line.
void for_each_line(std::string& text, auto visit) {
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = (std::min)(text.find('\n', begin), text.size());
    std::string_view line{text.data() + begin, end - begin};
    line.remove_prefix((std::min)(line.find_first_not_of(" \t"), line.size()));
    visit(std::span{text.data() + begin, end - begin},
          line.substr(0, line.find_last_not_of(" \t") + 1));
  }
}

inline bool is_fence(std::string_view line) {
  return line.starts_with("```") || line.starts_with("~~~");
}

/// The row of dashes under a table's header.
inline bool is_table_rule(std::string_view line) {
  return line.find_first_not_of("|+-=: \t") == std::string_view::npos &&
         line.find_first_of("|+") != std::string_view::npos &&
         (line.find("--") != std::string_view::npos || line.find(":-") != std::string_view::npos ||
          line.find("-:") != std::string_view::npos);
}

/// Keeps only what is inside code fences, if there are any; and of a table, only its cells.
inline void strip_markdown(std::string& text) {
  const auto has = [&](char c) { return text.find(c) != std::string::npos; };
  if (!has('`') && !has('~') && !has('|')) return;
  bool has_fence = false;
  bool has_table = false;
  for_each_line(text, [&](std::span<char>, std::string_view line) {
    has_fence = has_fence || is_fence(line);
    has_table = has_table || is_table_rule(line);
  });
  has_table = has_table && has('|');
  bool is_inside = !has_fence;
  for_each_line(text, [&](std::span<char> characters, std::string_view line) {
    if (is_fence(line)) is_inside = !is_inside;
    if (!is_inside || is_fence(line) ||
        (has_table && (is_table_rule(line) || line.find('|') == std::string_view::npos))) {
      std::ranges::fill(characters, ' ');
    } else if (has_table) {
      if (line.starts_with('|')) *std::ranges::find(characters, '|') = ' ';
      std::ranges::replace_if(characters, [](char c) { return c == '*' || c == '`'; }, ' ');
    }
  });
}

/// Where the first line begins that is neither blank nor a comment.
inline std::size_t after_comments(std::string_view text) {
  std::size_t at = text.find_first_not_of(" \t\n");
  while (at < text.size() && (text[at] == '#' || text[at] == '%' || text[at] == '/'))
    at = text.find_first_not_of(" \t\n", text.find('\n', at));
  return (std::min)(at, text.size());
}

/// Where the value begins in a line such as `rows = np.array([[0, 1],`, which is at `first`.
inline std::size_t after_assignment(std::string_view text, std::size_t first) {
  const std::size_t sign = text.find_first_of("=\n", first);
  std::size_t at = sign != std::string_view::npos && text[sign] == '=' ? sign + 1 : first;
  while (at < text.size() &&
         ((text[at] >= 'a' && text[at] <= 'z') || text[at] == '.' || text[at] == ' '))
    ++at;
  return at;
}

/// The inside of a lone list, whose rows may end in semicolons, as MATLAB's do.
inline std::string rows_of_list(std::string_view inside) {
  std::string rows{inside};
  for (auto at = rows.find(';'); at < rows.size(); at = rows.find(';', at))
    rows[at] = rows.find_first_not_of(" \t", at + 1) == rows.find('\n', at) ? ' ' : '\n';
  return rows;
}

/// Makes a row of each innermost list, if the text is nothing but lists, as Python, NumPy and JSON
/// print them. Where each had a line of its own, it keeps that line's number.
inline void strip_brackets(std::string& text) {
  const auto opens = [](char c) { return c == '[' || c == '(' || c == '{'; };
  const auto closes = [](char c) { return c == ']' || c == ')' || c == '}'; };
  const std::size_t first = after_comments(text);
  std::size_t at = after_assignment(text, first);
  if (!opens(text[at])) return;
  std::string rows = text.substr(0, first);  // A comment may be the header.
  std::size_t count = 0;
  std::string lone;
  for (bool is_open = false; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '#') {
      at = (std::min)(text.find('\n', at), text.size()) - 1;
    } else if (c == '\n') {
      rows += c;
    } else if (opens(c) || closes(c)) {
      is_open = opens(c);
    } else if (c != ' ' && c != '\t' && (is_open || (c != ',' && c != ';'))) {
      const std::size_t end = (std::min)(text.find_first_of("[](){}", at), text.size());
      if (!is_open || !closes(text[end])) return;
      if (count == 0 && text[end] == ']')
        lone = rows + rows_of_list(std::string_view{text}.substr(at, end - at));
      if (count++ > 0 && !rows.ends_with('\n')) rows += '\n';
      for (; at < end; ++at) rows += text[at] == '\n' ? ' ' : text[at];
      is_open = false;
    }
  }
  if (count > 1 || !lone.empty()) text = std::move(count > 1 ? rows : lone);
}

}  // namespace anneal::detail::inline parsing

#pragma once

// Markup is overwritten with blanks, so that every line keeps its number.

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace anneal::detail {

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

}  // namespace anneal::detail

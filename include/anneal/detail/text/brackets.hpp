#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace anneal::detail {

/// Where the first line begins that is neither blank nor a comment.
inline std::size_t after_comments(std::string_view text) {
  std::size_t at = text.find_first_not_of(" \t\n");
  while (at < text.size() && text[at] == '#')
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
  std::string rows;
  for (std::size_t at = 0; at < inside.size(); ++at) {
    const std::size_t next = inside[at] == ';' ? inside.find_first_not_of(" \t", at + 1) : at;
    if (next == at) {
      rows += inside[at];
    } else if (next < inside.size() && inside[next] != '\n') {
      rows += '\n';
    }
  }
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

}  // namespace anneal::detail

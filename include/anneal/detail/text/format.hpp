#pragma once

#include <array>
#include <charconv>
#include <string>
#include <string_view>

namespace anneal::detail {

/// The shortest text that reads back as `value`, whatever the locale.
inline std::string to_text(double value) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

/// A CSV field that a spreadsheet shows as text, never running it as a formula.
inline std::string csv_text(std::string_view text) {
  std::string field = "\"";
  const auto first = text.find_first_not_of(" \t\r\n");
  if (first != std::string_view::npos &&
      std::string_view{"=+-@"}.find(text[first]) != std::string_view::npos)
    field += '\'';
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field += '"';
}

}  // namespace anneal::detail

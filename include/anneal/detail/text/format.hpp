#pragma once

#include <anneal/detail/numeric/finite.hpp>

#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <string_view>

namespace anneal::detail {

/// The shortest text that reads back as `value`, whatever the locale.
inline std::string to_text(double value) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

inline std::string to_text(double value, std::chars_format format, int precision) {
  std::array<char, 400> buffer{};  // The largest double has 309 digits.
  return {
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format, precision).ptr};
}

inline std::string with_decimals(double value, int decimals) {
  return to_text(value, std::chars_format::fixed, decimals);
}

/// To so many significant digits, as 0.25, 1250 or 1.25e9. Below `plain_below` all the digits
/// before the point are given.
inline std::string with_digits(double value, int digits = 3, double plain_below = 1e5) {
  if (is_nan(value)) return "-";
  if (!is_finite(value)) return value > 0 ? "infinite" : "-infinite";
  if (std::abs(value) < plain_below && std::abs(value) >= std::pow(10, digits - 1))
    return with_decimals(value, 0);
  std::string text = to_text(value + 0.0, std::chars_format::general, digits);
  if (const auto e = text.find('e'); e != std::string::npos)
    text = text.substr(0, e + 1) + std::to_string(std::stoi(text.substr(e + 1)));
  return text;
}

inline std::string as_percent(double share) {
  return (share < 0.1 ? with_digits(100 * share, 2) : with_decimals(100 * share, 0)) + " %";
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

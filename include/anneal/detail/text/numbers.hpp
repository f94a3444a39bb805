#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/text/document.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>

namespace anneal::detail {

/// Plain notation with a decimal point, whatever the locale. NaN and infinity count as numbers.
inline std::optional<double> parse_plain(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::int32_t whole = 0;  // Most are, and this reads them several times as fast.
  const auto [rest, problem] = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (problem == std::errc{} && rest == text.data() + text.size()) return whole;
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (text.empty() || end != text.data() + text.size()) return std::nullopt;
  return error == std::errc{} ? value : infinity;
#else
  const auto word = upper(text.substr(text.starts_with('-') ? 1 : 0));
  if (word == "NAN" || word == "INF" || word == "INFINITY") return infinity;
  if (word.find_first_not_of("0123456789.E+-") != std::string::npos) return std::nullopt;
  std::istringstream in{std::string{text}};
  in.imbue(std::locale::classic());
  if (in >> value && in.eof()) return value;
  return std::nullopt;
#endif
}

/// A number with the given decimal mark. The other mark, a space or an apostrophe may part
/// thousands.
inline std::optional<double> parse_number(std::string_view text, char decimal) {
  if (decimal == '.' || text.find('.') == std::string_view::npos) {
    if (const auto value = parse_plain(text)) return value;
  }
  if (text.size() > 64 || text.ends_with(',')) return std::nullopt;
  std::string typed{text};
  replace_all(typed, "\xe2\x88\x92", "-");  // Unicode's minus sign.
  std::string plain;
  int digits = 0;  // In a row.
  bool whole_part = true;
  for (std::size_t i = 0; i < typed.size(); ++i) {
    const char c = typed[i];
    if (c != decimal && (c == '.' || c == ',' || c == ' ' || c == '\'')) {
      const auto group =
          std::find_if_not(typed.data() + i + 1, typed.data() + typed.size(), is_digit) -
          (typed.data() + i + 1);
      const bool leading_zero = plain.find_first_of("123456789") == std::string::npos;
      if (!whole_part || digits < 1 || digits > 3 || group != 3 || leading_zero)
        return std::nullopt;
    } else {
      plain += c == decimal ? '.' : c;
      whole_part = whole_part && c != decimal;
    }
    digits = is_digit(c) ? digits + 1 : 0;
  }
  return parse_plain(plain);
}

inline bool is_number(std::string_view text) {
  return std::ranges::any_of(text, is_digit) ? parse_number(text, '.') || parse_number(text, ',')
                                             : parse_plain(text).has_value();
}

/// Works out from a file's numbers whether its decimal mark is the point or the comma.
class decimal_detector {
 public:
  void consider(std::string_view text) {
    if (text.empty() || point_only_ || comma_only_) return;
    const bool as_point = parse_number(text, '.').has_value();
    const bool as_comma = parse_number(text, ',').has_value();
    point_only_ = as_point && !as_comma;
    comma_only_ = as_comma && !as_point;
    if (!as_point || !as_comma) return;
    if (text.find_first_of(".,") == std::string_view::npos) {
      unmarked_ = true;
    } else if (doubtful_.empty()) {
      doubtful_ = text;
    }
  }

  /// 1,234 and 1.234 can each be read two ways. Semicolons between fields speak for the comma.
  [[nodiscard]] char verdict(const document& source, bool semicolons) const {
    if (point_only_ || comma_only_ || doubtful_.empty()) return comma_only_ ? ',' : '.';
    const bool comma = doubtful_.find(',') != std::string_view::npos;
    if (comma && semicolons) return ',';
    if (!comma && !(semicolons && unmarked_)) return '.';
    source.fail(doubtful_, in_quotes(doubtful_) +
                               " may have a decimal mark or a thousands mark; say which with "
                               "--decimal point or --decimal comma");
  }

 private:
  bool point_only_ = false;
  bool comma_only_ = false;
  bool unmarked_ = false;
  std::string_view doubtful_;
};

inline double finite_number(const document& source, std::string_view text, char decimal,
                            std::string_view what) {
  const auto value = parse_number(text, decimal);
  if (value && is_finite(*value)) return *value;
  source.fail(text, "expected " + std::string{what} + ", found " +
                        (text.empty() ? "nothing" : in_quotes(text)) +
                        (value ? ", which is not finite" : ""));
}

/// Takes 12.0 and 1.2e1 as well as 12.
inline std::int64_t whole_number(const document& source, std::string_view text, char decimal,
                                 std::string_view what) {
  const double value = finite_number(source, text, decimal, what);
  if (std::abs(value) >= 0x1p53)
    source.fail(text, in_quotes(text) + " is too large for " + std::string{what});
  if (value != std::floor(value))
    source.fail(text, "expected " + std::string{what} + ", found the fraction " + in_quotes(text));
  return static_cast<std::int64_t>(value);
}

}  // namespace anneal::detail

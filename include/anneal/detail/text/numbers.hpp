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

namespace anneal::detail::inline parsing {

/// Reads the number that begins at `at`, and returns where it ends, or null if there is none.
BOOST_FORCEINLINE const char* take_plain(const char* at, const char* end, double& value) {
  // Most are short and whole, and this reads them several times as fast.
  const char* const digits = at != end && *at == '-' ? at + 1 : at;
  const char* stop = digits;
  std::uint32_t whole = 0;
  for (; stop != end && is_digit(*stop); ++stop)
    whole = 10 * whole + static_cast<std::uint32_t>(*stop - '0');
  if (stop != digits && stop - digits < 10 && (stop == end || (*stop != '.' && *stop < 'E'))) {
    value = static_cast<std::int32_t>(whole) * (digits == at ? 1 : -1);
    return stop;
  }
#ifdef __cpp_lib_to_chars
  const auto [after, error] = std::from_chars(at, end, value);
  if (error != std::errc{}) value = infinity;
  return after == at ? nullptr : after;
#else
  stop = std::find_if(digits, end, [](char c) { return is_blank(c) || c == ',' || c == ';'; });
  const std::string word = upper({digits, stop});
  value = infinity;
  if (is_among(" NAN INF INFINITY ", word)) return stop;
  if (word.find_first_not_of("0123456789.E+-") != std::string::npos) return nullptr;
  std::istringstream in{std::string{at, stop}};
  in.imbue(std::locale::classic());
  return in >> value && in.eof() ? stop : nullptr;
#endif
}

/// The way for loops over many numbers, which an `optional` would slow.
BOOST_FORCEINLINE bool is_plain_number(std::string_view text, double& value) {
  const char* const end = text.data() + text.size();
  return !text.empty() && take_plain(text.data(), end, value) == end;
}

/// Plain notation with a decimal point, whatever the locale. NaN and infinity count as numbers.
inline std::optional<double> parse_plain(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  return is_plain_number(text, value) ? std::optional{value} : std::nullopt;
}

/// With the given decimal mark. The other mark, a space or an apostrophe may part thousands.
inline std::optional<double> parse_number(std::string_view text, char decimal) {
  if (double value = 0; decimal == '.' && is_plain_number(text, value)) return value;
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
          (std::min)(typed.find_first_not_of("0123456789", i + 1), typed.size()) - i - 1;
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

/// For recognising a layout, before the decimal mark is known.
inline std::optional<double> any_number(std::string_view text) {
  if (std::ranges::none_of(text, is_digit)) return parse_plain(text);
  const auto value = parse_number(text, '.');
  return value ? value : parse_number(text, ',');
}

inline bool is_number(std::string_view text) { return any_number(text).has_value(); }

/// Whether it could number something, from 0.
inline bool is_whole(std::string_view text) {
  const auto value = parse_plain(text);
  return value && *value >= 0 && *value < 0x1p53 && *value == std::floor(*value);
}

/// The ways that programs and people write "no value".
inline bool is_no_value(std::string_view text) {
  if (text.size() > 9 || std::ranges::any_of(text, is_digit)) return false;
  constexpr std::string_view words =
      " INF +INF INFINITY +INFINITY \xe2\x88\x9e NULL NONE NIL NA <NA> N/A #N/A N.A. NAN MISSING "
      "\\N X - -- \xe2\x80\x94 ";
  return is_among(words, upper(text));
}

inline bool is_entry(std::string_view cell) {
  return cell.empty() || is_number(cell) || is_no_value(cell);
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
    const bool has_mark = text.find_first_of(".,") != std::string_view::npos;
    unmarked_ = unmarked_ || !has_mark;
    if (has_mark && doubtful_.empty()) doubtful_ = text;
  }

  /// 1,234 and 1.234 can each be read two ways. Semicolons between fields speak for the comma.
  [[nodiscard]] char verdict(const document& source, bool semicolons) const {
    if (source.decimal().value_or(0) != 0) return *source.decimal();
    if (point_only_ || comma_only_ || doubtful_.empty()) return comma_only_ ? ',' : '.';
    const bool comma = doubtful_.find(',') != std::string_view::npos;
    if (comma && semicolons) return ',';
    if (!comma && !(semicolons && unmarked_)) return '.';
    const std::string remedy = source.decimal()
                                   ? "say which with read_options.decimal = point or comma"
                                   : "end it in a 0, or drop the mark";
    source.fail(doubtful_,
                in_quotes(doubtful_) + " may have a decimal mark or a thousands mark; " + remedy);
  }

 private:
  bool point_only_ = false;
  bool comma_only_ = false;
  bool unmarked_ = false;
  std::string_view doubtful_;
};

inline double finite_number(const document& source, std::string_view text, char decimal,
                            std::string_view what) {
  if (double x = 0; decimal == '.' && is_plain_number(text, x) && is_finite(x)) return x;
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
  if (value != static_cast<double>(static_cast<std::int64_t>(value)))
    source.fail(text, "expected " + std::string{what} + ", found the fraction " + in_quotes(text));
  return static_cast<std::int64_t>(value);
}

}  // namespace anneal::detail::inline parsing

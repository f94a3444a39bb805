#pragma once

#include <anneal/detail/text/numbers.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace anneal::detail::inline parsing {

struct angle {
  double degrees = 0;  ///< Negative to the south and the west.
  char compass = 0;    ///< N, S, E or W, if it was given.
};

/// An angle with a compass letter before or after it, a degree sign, or both. It may have minutes
/// and seconds, as 47°22'30"N has.
inline std::optional<angle> parse_angle(std::string_view text) {
  if (text.size() > 40 || std::ranges::none_of(text, is_digit)) return std::nullopt;
  std::string rest = upper(text);
  angle found;
  for (const std::size_t end : {rest.size() - 1, std::size_t{0}}) {
    if (found.compass == 0 && is_among(" N S E W ", {rest[end]}))
      found.compass = std::exchange(rest[end], ' ');
  }
  replace_all(rest, "\xc2\xba", "\xc2\xb0");  // The ordinal sign is often typed for the degree's.
  const bool has_sign = rest.find("\xc2\xb0") != std::string::npos;
  for (const char* mark : {"\xc2\xb0", "\xe2\x80\xb2", "\xe2\x80\xb3", "'", "\""})
    replace_all(rest, mark, " ");
  replace_all(rest, ",", ".");
  std::string_view parts = trim(rest);
  const bool is_negative = parts.starts_with('-');
  if (found.compass == 0 ? !has_sign : is_negative) return std::nullopt;
  parts.remove_prefix(is_negative ? 1 : 0);
  for (int per_degree = 1; !parts.empty(); per_degree *= 60) {
    const std::string_view part = parts.substr(0, parts.find(' '));
    parts = trim(parts.substr(part.size()));
    const double value = parse_plain(part).value_or(-1);
    if (!(value >= 0 && value < (per_degree == 1 ? 361 : 60)) || per_degree > 3600 ||
        (!parts.empty() && !is_whole(part)))
      return std::nullopt;
    found.degrees += value / per_degree;
  }
  if (is_negative || found.compass == 'S' || found.compass == 'W') found.degrees *= -1;
  return found;
}

/// A number, or an angle that no name such as "N1" or "12 W" could be taken for.
inline bool is_value(std::string_view text) {
  return is_number(text) || (text.find_first_of(".\xc2") < text.size() && parse_angle(text));
}

}  // namespace anneal::detail::inline parsing

#pragma once

#include <anneal/errors.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <istream>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace anneal::detail {

inline constexpr std::string_view blanks = " \t\r\n\f\v";

inline std::string_view trim(std::string_view text) {
  text.remove_prefix((std::min)(text.size(), text.find_first_not_of(blanks)));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

inline std::string upper(std::string_view text) {
  std::string copy{text};
  for (char& c : copy) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return copy;
}

inline std::string in_quotes(std::string_view text) {
  return "'" + std::string{text.substr(0, 40)} + (text.size() > 40 ? "...'" : "'");
}

template <class Number>
std::optional<Number> parse(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// Reads words, numbers and lines from a text, and says where when something is wrong.
class scanner {
 public:
  scanner(std::istream& in, std::string source)
      : source_{std::move(source)}, text_(std::istreambuf_iterator<char>{in}, {}) {}

  [[noreturn]] void fail(const std::string& cause) const {
    const auto line = 1 + std::count(text_.data(), text_.data() + mark_, '\n');
    throw input_error(source_ + ":" + std::to_string(line) + ": " + cause);
  }

  /// The result of `build`, whose complaint about its arguments becomes one about this text.
  auto checked(auto build) const {
    try {
      return build();
    } catch (const std::invalid_argument& error) {
      constexpr std::string_view prefix = "anneal: ";
      const std::string_view cause = error.what();
      fail(std::string{cause.substr(cause.starts_with(prefix) ? prefix.size() : 0)});
    }
  }

  void expect_end(const std::string& complaint) {
    if (!peek().empty()) fail(complaint);
  }

  [[nodiscard]] std::size_t bytes_left() const { return text_.size() - at_; }

  /// The next word, left unread; empty at the end.
  std::string_view peek(std::string_view delimiters = blanks) {
    at_ = (std::min)(text_.size(), text_.find_first_not_of(blanks, at_));
    if (at_ < text_.size()) mark_ = at_;
    const auto rest = std::string_view{text_}.substr(at_);
    return rest.substr(0, rest.find_first_of(delimiters));
  }

  std::string_view word(std::string_view delimiters = blanks) {
    const auto found = peek(delimiters);
    at_ += found.size();
    return found;
  }

  std::string_view rest_of_line() {
    const auto rest = std::string_view{text_}.substr(at_, text_.find('\n', at_) - at_);
    at_ += rest.size();
    return trim(rest);
  }

  /// Passes over `symbol` if it comes next on this line.
  void skip(char symbol) {
    const auto next = text_.find_first_not_of(" \t", at_);
    if (next != std::string::npos && text_[next] == symbol) at_ = next + 1;
  }

  template <class Number>
  Number number(std::string_view what) {
    const auto found = word();
    const auto value = parse<Number>(found);
    if (value && std::isfinite(static_cast<double>(*value))) return *value;
    fail("expected " + std::string{what} + ", found " +
         (found.empty() ? "the end of the file" : in_quotes(found)));
  }

 private:
  std::string source_;
  std::string text_;
  std::size_t at_ = 0;
  std::size_t mark_ = 0;  // The start of the last word.
};

}  // namespace anneal::detail

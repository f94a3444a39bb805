#pragma once

#include <anneal/detail/text/decode.hpp>
#include <anneal/detail/text/markup.hpp>
#include <anneal/errors.hpp>

#include <algorithm>
#include <istream>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace anneal::detail::inline parsing {

constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

inline std::string upper(std::string_view text) {
  std::string copy{text};
  for (char& c : copy) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return copy;
}

/// `list` has a space on either side of each word.
inline bool is_among(std::string_view list, const std::string& word) {
  return list.find(" " + word + " ") != std::string_view::npos;
}

/// Short enough, and plain enough, for a one-line message.
inline std::string in_quotes(std::string_view text) {
  std::size_t shown = (std::min)(text.size(), std::size_t{40});
  while (shown > 0 && shown < text.size() && (text[shown] & 0xc0) == 0x80) --shown;
  std::string quoted = "'";
  for (const char c : text.substr(0, shown)) quoted += is_blank(c) ? ' ' : c;
  return quoted += shown < text.size() ? "...'" : "'";
}

/// Whether there is nothing to decode: just printable ASCII, tabs and line ends.
inline bool is_plain(std::string_view text) {
  const auto is_odd = [](char c) { return (c < ' ' || c > '~') != (c >= '\t' && c <= '\r'); };
  constexpr std::size_t block = 256;  // A loop of fixed length is vectorised even at -O2.
  unsigned char odd = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    for (std::size_t k = 0; k < block; ++k) odd |= is_odd(text[k]);
  }
  return odd == 0 && std::ranges::none_of(text, is_odd);
}

/// The decoded text of an input, and the way to complain about a place in it.
class document {
 public:
  /// A reader that has an option for the decimal mark gives it here, as 0 if it is not set.
  document(std::istream& in, std::string source, std::optional<char> decimal = {})
      : source_{std::move(source)}, decimal_{decimal} {
    if (!in) fail({}, "it cannot be read");
    constexpr std::size_t chunk = 1 << 16;
    // A file can tell its size, which saves growing into it.
    const auto waiting = std::clamp<std::streamsize>(in.rdbuf()->in_avail(), 0, 1 << 30);
    text_.reserve(static_cast<std::size_t>(waiting) + chunk);
    while (in) {
      text_.resize(text_.size() + chunk);
      in.read(&text_[text_.size() - chunk], chunk);
      text_.resize(text_.size() - chunk + static_cast<std::size_t>(in.gcount()));
      if (text_.ends_with(std::string(8, '\0'))) break;  // No text has that, and it may never end.
    }
    if (in.bad()) fail({}, "reading it failed");
    if (text_.starts_with("\x1f\x8b"))
      fail({}, "this is a binary file, packed by gzip; unpack it first");
    if (is_plain(text_)) {
      unify_line_ends(text_);
    } else {
      text_ = decode(std::move(text_));
      const auto control = std::ranges::find_if(
          text_, [](char c) { return static_cast<unsigned char>(c) < ' ' && !is_blank(c); });
      if (control != text_.end()) fail({&*control, 1}, "this is a binary file, not text");
    }
    strip_markdown(text_);
    const std::string_view top = trim(text_).substr(0, 100);
    if (const auto key = top.find_first_not_of("[{ \t\n");
        key < top.size() && top[key] == '"' && top.find('{') < key && top.find(':') < top.size())
      fail({}, "this is JSON, in no form that is read here");
    strip_brackets(text_);
    if (trim(text_).empty()) fail({}, "the file is empty");
  }

  // Readers hold views of the text.
  document(const document&) = delete;
  document& operator=(const document&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::optional<char> decimal() const { return decimal_; }

  /// `where` is a part of `text()`, or empty for the first line.
  [[noreturn]] void fail(std::string_view where, const std::string& cause) const {
    const auto line =
        1 + (where.data() == nullptr ? 0 : std::count(text_.data(), where.data(), '\n'));
    detail::fail<input_error>(source_ + ":" + std::to_string(line) + ": " + cause);
  }

  /// The result of `build`, whose complaint about its arguments becomes one about this text.
  auto checked([[maybe_unused]] std::string_view where, auto build) const {
#ifdef BOOST_NO_EXCEPTIONS
    return build();
#else
    try {
      return build();
    } catch (const std::invalid_argument& error) {
      constexpr std::string_view prefix = "anneal: ";
      const std::string_view cause = error.what();
      fail(where, std::string{cause.substr(cause.starts_with(prefix) ? prefix.size() : 0)});
    }
#endif
  }

 private:
  std::string source_;
  std::optional<char> decimal_;
  std::string text_;
};

}  // namespace anneal::detail::inline parsing

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace anneal::detail::inline parsing {

inline void append_utf8(std::string& text, char32_t code) {
  const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(extra == 0 ? code : (0xff80U >> extra & 0xffU) | code >> 6 * extra);
  for (int k = extra - 1; k >= 0; --k) text += static_cast<char>(0x80U | (code >> 6 * k & 0x3fU));
}

inline bool is_utf8(std::string_view bytes) {
  for (std::size_t i = 0; i < bytes.size();) {
    const auto lead = static_cast<unsigned char>(bytes[i++]);
    if (lead < 0x80) continue;
    const std::size_t extra = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    if (lead < 0xc2 || lead > 0xf4 || bytes.size() - i < extra) return false;
    char32_t code = lead & 0x3fU >> extra;
    for (const char next : bytes.substr(i, extra)) {
      if ((next & 0xc0) != 0x80) return false;
      code = code << 6 | (static_cast<char32_t>(next) & 0x3fU);
    }
    const char32_t least = extra == 1 ? 0x80 : extra == 2 ? 0x800 : 0x10000;
    if (code < least || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) return false;
    i += extra;
  }
  return true;
}

inline std::string from_windows_1252(std::string_view bytes) {
  // Codes 128 to 159; the others are Unicode's own.
  constexpr std::u32string_view upper =
      U"\u20ac\ufffd\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\ufffd"
      U"\u017d\ufffd\ufffd\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a"
      U"\u0153\ufffd\u017e\u0178";
  std::string text;
  for (const char byte : bytes) {
    const auto code = static_cast<unsigned char>(byte);
    append_utf8(text, code >= 128 && code < 160 ? upper[code - 128U] : code);
  }
  return text;
}

/// UTF-16 or UTF-32. What is not a character becomes a NUL, which marks the text as binary.
inline std::string from_wide(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    char32_t code = 0;
    for (std::size_t k = 0; k < width && at + width <= bytes.size(); ++k) {
      code = code << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? k : width - 1 - k)]);
    }
    return code;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += width) {
    char32_t code = unit(at);
    if (code >> 10 == 0x36 && unit(at + width) >> 10 == 0x37) {
      at += width;
      code = 0x10000 + ((code & 0x3ffU) << 10 | (unit(at) & 0x3ffU));
    }
    append_utf8(text, code > 0x10ffff || code >> 11 == 0x1b ? 0 : code);
  }
  return text;
}

inline void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return;
  std::string changed;
  std::size_t done = 0;
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
    changed.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  text = changed.append(text, done);
}

/// Makes each line end in a line feed alone.
inline void unify_line_ends(std::string& text) {
  char* kept = text.data() + (std::min)(text.find('\r'), text.size());
  for (const char *next = kept, *end = text.data() + text.size(); next != end; ++next) {
    if (next[0] != '\r' || next[1] != '\n') *kept++ = *next == '\r' ? '\n' : *next;
  }
  text.resize(static_cast<std::size_t>(kept - text.data()));
}

/// UTF-8 with plain line feeds, from any of the encodings that editors and spreadsheets save in.
inline std::string decode(std::string text) {
  using namespace std::string_view_literals;
  if (text.starts_with("\xff\xfe\0\0"sv) || text.starts_with("\0\0\xfe\xff"sv)) {
    text = from_wide(text, 4, text[0] == 0);
  } else if (text.starts_with("\xff\xfe") || text.starts_with("\xfe\xff")) {
    text = from_wide(text, 2, text[0] == '\xfe');
  } else if (text.size() >= 4 && (text[0] == 0) != (text[1] == 0) &&
             (text[0] == 0) == (text[2] == 0)) {
    text = from_wide(text, 2, text[0] == 0);  // UTF-16 without its mark.
  } else if (!is_utf8(text)) {
    text =
        from_windows_1252(std::string_view{text}.substr(text.starts_with("\xef\xbb\xbf") ? 3 : 0));
  }
  replace_all(text, "\xef\xbb\xbf", "");
  replace_all(text, "\xc2\xa0", " ");      // No-break spaces,
  replace_all(text, "\xe2\x80\xaf", " ");  // wide and narrow.
  unify_line_ends(text);
  if (text.ends_with('\x1a')) text.pop_back();  // DOS's end of file.
  return text;
}

}  // namespace anneal::detail::inline parsing

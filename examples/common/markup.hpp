#pragma once

#include <array>
#include <cstdio>
#include <string>
#include <string_view>

namespace examples {

/// `text` made safe as the content or an attribute of an HTML or SVG element.
inline std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    switch (c) {
      case '&': safe += "&amp;"; break;
      case '<': safe += "&lt;"; break;
      case '>': safe += "&gt;"; break;
      case '"': safe += "&quot;"; break;
      case '\'': safe += "&#39;"; break;
      default: safe += static_cast<unsigned char>(c) < ' ' ? ' ' : c;  // XML bans control codes.
    }
  }
  return safe;
}

inline std::string fixed(double value, int decimals = 2) {
  std::array<char, 400> text{};
  std::snprintf(text.data(), text.size(), "%.*f", decimals, value);
  return text.data();
}

}  // namespace examples

#pragma once

#include <array>
#include <cstdio>
#include <string>

namespace examples {

inline std::string fixed(double value, int decimals = 2) {
  std::array<char, 400> text{};
  std::snprintf(text.data(), text.size(), "%.*f", decimals, value);
  return text.data();
}

}  // namespace examples

#pragma once

#include <anneal/detail/base/config.hpp>

#include <charconv>
#include <initializer_list>
#include <string>

namespace anneal::detail {

/// `text` with the next of `numbers` in place of each {}, in as few digits as tell it from others.
ANNEAL_DETAIL_COLD inline std::string filled(const char* text,
                                             std::initializer_list<double> numbers) {
  std::string whole{text};
  for (const double number : numbers) {
    char digits[32];
    const char* const end = std::to_chars(digits, digits + sizeof digits, number).ptr;
    whole.replace(whole.find('{'), 2, digits, static_cast<std::size_t>(end - digits));
  }
  return whole;
}

}  // namespace anneal::detail

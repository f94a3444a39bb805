#pragma once

#include <anneal/detail/base/config.hpp>

#include <array>
#include <charconv>
#include <initializer_list>

namespace anneal::detail {

/// A short message with the next of `numbers` in place of each {}. Every run can make these, so
/// they do without the operations of `std::string`, which are slow to compile.
class filled {
 public:
  ANNEAL_DETAIL_COLD filled(const char* text, std::initializer_list<double> numbers) {
    char* out = text_.data();
    char* const end = out + text_.size() - 1;
    for (const double* next = numbers.begin(); *text != '\0' && out != end; ++text) {
      if (*text == '{') {
        out = std::to_chars(out, end, *next++).ptr;
      } else if (*text != '}') {
        *out++ = *text;
      }
    }
  }

  [[nodiscard]] const char* c_str() const { return text_.data(); }

 private:
  std::array<char, 400> text_{};
};

}  // namespace anneal::detail

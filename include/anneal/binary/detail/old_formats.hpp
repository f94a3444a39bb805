#pragma once

// How earlier formats stored this problem's moves. See <anneal/detail/storage/old_formats.hpp>.

#include <anneal/detail/base/config.hpp>

namespace anneal::binary {
class flip;
}

template <>
struct anneal::detail::old_format<anneal::binary::flip> {
  static constexpr int replaced_in = 2;
  static void transfer(auto& archive, auto& move) { archive(move.next_); }
};

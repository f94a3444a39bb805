#pragma once

#include <cstddef>

namespace anneal {

/// An argument of `run` that fills `result::top` with the best `count` distinct states visited. The
/// state needs `==`, and is copied whenever it enters the list.
struct keep_best {
  std::size_t count = 10;
};

}  // namespace anneal

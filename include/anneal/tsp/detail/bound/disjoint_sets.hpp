#pragma once

#include <anneal/tsp/tour.hpp>

namespace anneal::tsp::detail {

class disjoint_sets {
 public:
  explicit disjoint_sets(city size) : above_{identity(size)} {}

  city find(city c) {
    while (above_[c] != c) c = above_[c] = above_[above_[c]];
    return c;
  }

  /// Both must be what `find` returned.
  void put_under(city root, city new_root) { above_[root] = new_root; }

 private:
  indexed<city> above_;
};

}  // namespace anneal::tsp::detail

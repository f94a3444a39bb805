#pragma once

#include <anneal/detail/engine/audience.hpp>

namespace anneal::detail {

/// Shows observers the user's state in place of an `evaluated` one. It keeps their wish to stop
/// from the chain, which would take it as final, so that a checkpoint can go on from there.
template <class Point>
class relay final : public audience {
 public:
  bool wants_stop = false;

  explicit relay(audience& real) : audience{real}, real_{real} {}

  bool stops_at_stage(const progress& now, const inspection* look) override {
    wants_stop |= real_.stops_at_stage(now, look);
    return false;
  }

  bool stops_at_best(const progress& now, state_ref best) override {
    wants_stop |= real_.stops_at_best(now, state_ref::to(best.as<Point>().state));
    return false;
  }

 private:
  audience& real_;
};

}  // namespace anneal::detail

#pragma once

#include <utility>

namespace anneal {

/// A cooling or equilibrium policy whose settings the program worked out, and might work out
/// otherwise next time. A checkpoint gives it the saved settings, instead of refusing others.
template <class Policy>
struct derived : Policy {
  explicit derived(Policy policy) : Policy(std::move(policy)) {}

  void serialize(auto& archive) { archive.restore(static_cast<Policy&>(*this)); }
};

}  // namespace anneal

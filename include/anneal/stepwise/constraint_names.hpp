#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <string>
#include <utility>

namespace anneal {

/// Tells `ask_tell` that there are several constraints, and what to call them:
/// `constraint_names{"mass", "stress"}`. Each gets a weight of its own.
template <std::size_t Count>
struct constraint_names {
  static_assert(Count > 0, "anneal: constraint_names needs a name");

  std::array<std::string, Count> names;

  template <std::convertible_to<std::string>... Names>
  explicit constraint_names(Names... given) : names{std::string(std::move(given))...} {}
};
template <std::convertible_to<std::string>... Names>
constraint_names(Names...) -> constraint_names<sizeof...(Names)>;

}  // namespace anneal

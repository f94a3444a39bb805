#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/type_name.hpp>

#include <boost/mp11/algorithm.hpp>

#include <string>
#include <type_traits>
#include <vector>

namespace anneal::detail {

/// A type's own name, without its scopes and template arguments.
inline std::string bare_name(const std::string& full_name) {
  std::string name;
  int depth = 0;
  for (const char c : full_name) {
    depth += c == '<' || c == '(' ? 1 : 0;
    if (depth == 0) name = c == ':' || c == ' ' ? "" : name + c;
    depth -= c == '>' || c == ')' ? 1 : 0;
  }
  const bool is_lambda = name.empty() || name[0] == '{' || name[0] == '$' || name[0] == '\'';
  return is_lambda ? "a function" : name;
}

/// The place and type of each move of a mix, such as "2 (swap_items)". None for any other move.
template <class Move>
std::vector<std::string> names_of_choices() {
  std::vector<std::string> names;
  if constexpr (move_choice<Move>) {
    namespace mp11 = boost::mp11;
    mp11::mp_for_each<mp11::mp_transform<std::type_identity, typename Move::alternatives>>(
        [&]<class M>(std::type_identity<M> /*move*/) {
          names.push_back(std::to_string(names.size() + 1) + " (" + bare_name(name_of<M>()) + ")");
        });
  }
  return names;
}

}  // namespace anneal::detail

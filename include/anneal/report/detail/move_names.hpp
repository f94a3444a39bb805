#pragma once

#include <anneal/concepts.hpp>
#include <anneal/detail/base/hooks.hpp>
#include <anneal/detail/base/type_name.hpp>

#include <boost/mp11/algorithm.hpp>

#include <string>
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

template <class Move>
std::string label_of([[maybe_unused]] const Move& move) {
  if constexpr (has_name<Move>) {
    return std::string{move.name()};
  } else {
    return bare_name(name_of<Move>());
  }
}

/// The place and label of each move of a mix, such as "2 (swap_items)". None for any other move.
template <class Move>
std::vector<std::string> names_of_choices([[maybe_unused]] const Move& move) {
  std::vector<std::string> names;
  if constexpr (move_choice<Move>) {
    Move choice = move;  // Its `get` need not be const.
    boost::mp11::mp_for_each<boost::mp11::mp_iota_c<choices_in<Move>>>([&]<class Index>(Index) {
      const std::string label = detail::label_of(choice.template get<Index::value>());
      names.push_back(std::to_string(Index::value + 1) + " (" + label + ")");
    });
  }
  return names;
}

}  // namespace anneal::detail

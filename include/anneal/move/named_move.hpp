#pragma once

#include <anneal/move/detail/on_part.hpp>

#include <functional>
#include <string>
#include <utility>

namespace anneal {

/// Gives a move of a mix the name that a trace reports it by, in place of its type's:
/// `named_move{"far", swap_items{}}`. The move may be of any style, or a mix, and acts as before.
template <class Move>
class named_move : public detail::on_part<std::identity, Move> {
 public:
  named_move(std::string name, Move move)
      : detail::on_part<std::identity, Move>{{}, std::move(move)}, name_{std::move(name)} {}

  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::string name_;
};

}  // namespace anneal

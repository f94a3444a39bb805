#pragma once

#include <anneal/move/detail/on_part.hpp>

namespace anneal {

/// Applies a move of any style, or a mix, to one member of a state: `on_member{&plan::order,
/// swap_items{}}`. The move sees only that member, but any delta that it reports must be the whole
/// state's. Its optional members work as they do without the wrapper.
template <class Member, class Move>
struct on_member : detail::on_part<Member, Move> {
  using detail::on_part<Member, Move>::on_part;
};
template <class Member, class Move>
on_member(Member, Move) -> on_member<Member, Move>;

}  // namespace anneal

#pragma once

#include <anneal/binary/solver_options.hpp>

#include "common/program.hpp"

namespace examples {

/// `binary::solve` under the program's flags, compiled once for each kind of weight. Progress shows
/// the best energy times `sign`.
template <class Weight>
anneal::binary::solution<Weight> solve_model(program& flags,
                                             const anneal::binary::model<Weight>& problem,
                                             double sign, std::size_t samples = 1);

}  // namespace examples

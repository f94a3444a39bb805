#pragma once

// What a run with a slow energy may ask for. docs/slow-energies.md has the rules that they follow.

#include <cstddef>

namespace anneal {

/// A driver that evaluates `count` proposals of one chain at a time, each on a thread of its own
/// or, beside `mpi_ranks`, dealt out to the ranks. Each has its own copy of the energy function.
/// `options::steps` then counts evaluations. A `count` below 1 throws `std::invalid_argument`.
struct workers {
  using is_driver = void;

  int count = 1;
};

/// Remembers the energies of the last `states` states, so that none of them is evaluated again.
/// The state needs `==`, and each proposal is compared with all of them. It goes beside `workers`,
/// alone as for one worker, or to `ask_tell`.
struct cache {
  using is_driver = void;

  std::size_t states = 1000;
};

/// Says that the energy of one state differs from one evaluation to the next. Some of the budget
/// then goes on evaluating the current and the best states again. The result's `energy` is a mean,
/// as a `double`, and comes with a `standard_error`. It goes beside `workers`, alone as for one
/// worker, or to `ask_tell`.
struct noisy {
  using is_driver = void;
};

}  // namespace anneal

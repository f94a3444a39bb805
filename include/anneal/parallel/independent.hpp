#pragma once

namespace anneal {

/// Runs the annealer on several chains, each with its own random stream and the whole budget, and
/// keeps the best. The first chain is the run that there would have been without this.
struct independent {
  using is_driver = void;

  int chains = 1;
  int threads = 0;  ///< 0 for one for each core.
};

}  // namespace anneal

#include "common/binary.hpp"

#include <anneal/binary/solve.hpp>

// The tests link with these too.
namespace anneal::binary {
template solution<std::int64_t> solve(const model<std::int64_t>&, const options&,
                                      const solver_options&);
template solution<double> solve(const model<double>&, const options&, const solver_options&);
}  // namespace anneal::binary

namespace examples {

namespace binary = anneal::binary;

template <class Weight>
binary::solution<Weight> solve_model(program& flags, const binary::model<Weight>& problem,
                                     double sign, std::size_t samples) {
  const anneal::progress_bar bar{terminal(), sign};
  return binary::solve(problem, flags.limits(),
                       {.chains = flags.chains().value_or(0),
                        .threads = flags.parallelism().threads,
                        .samples = samples,
                        .on_progress = [&](const anneal::progress& now) { bar.stage_ended(now); },
                        .trace = &flags.trace(),
                        .checkpoint = flags.checkpoint()});
}

template binary::solution<std::int64_t> solve_model(program&, const binary::model<std::int64_t>&,
                                                    double, std::size_t);
template binary::solution<double> solve_model(program&, const binary::model<double>&, double,
                                              std::size_t);

}  // namespace examples

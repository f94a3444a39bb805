#pragma once

#include <anneal/binary/solve.hpp>

#include <cstdint>

// The solver is slow to compile, so the tests link with the one in examples/common/binary.cpp.
namespace anneal::binary {
extern template solution<std::int64_t> solve(const model<std::int64_t>&, const options&,
                                             const solver_options&);
extern template solution<double> solve(const model<double>&, const options&, const solver_options&);
}  // namespace anneal::binary

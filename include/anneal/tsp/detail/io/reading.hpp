#pragma once

#include <anneal/tsp/problem.hpp>

#include <string>

namespace anneal::tsp::detail {

/// A problem, and what its file was taken to be.
struct reading {
  problem found;
  std::string description;
};

}  // namespace anneal::tsp::detail

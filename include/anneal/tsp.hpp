#pragma once

// The travelling salesman problem: instances, tours, moves and files. For Boost.Graph graphs, add
// <anneal/tsp/graph.hpp>.

#include <anneal/tsp/candidates.hpp>
#include <anneal/tsp/double_bridge.hpp>
#include <anneal/tsp/greedy_tour.hpp>
#include <anneal/tsp/instance.hpp>
#include <anneal/tsp/lin_kernighan.hpp>
#include <anneal/tsp/lower_bound.hpp>
#include <anneal/tsp/metric.hpp>
#include <anneal/tsp/neighbours.hpp>
#include <anneal/tsp/or_opt.hpp>
#include <anneal/tsp/problem.hpp>
#include <anneal/tsp/read.hpp>
#include <anneal/tsp/read_options.hpp>
#include <anneal/tsp/solve.hpp>
#include <anneal/tsp/solver_options.hpp>
#include <anneal/tsp/tour.hpp>
#include <anneal/tsp/two_opt.hpp>
#include <anneal/tsp/two_opt_scan.hpp>
#include <anneal/tsp/write.hpp>

#pragma once

// QUBO, Ising and max-cut problems. For Boost.Graph graphs, add <anneal/binary/graph.hpp>.

#include <anneal/binary/assignment.hpp>
#include <anneal/binary/model.hpp>
#include <anneal/binary/model_builder.hpp>
#include <anneal/binary/read.hpp>
#include <anneal/binary/read_lp.hpp>
#include <anneal/binary/read_qubo.hpp>
#include <anneal/binary/replicas.hpp>
#include <anneal/binary/solve.hpp>
#include <anneal/binary/sweep.hpp>

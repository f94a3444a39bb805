#pragma once

// The quadratic assignment problem.

#include <anneal/qap/assignment.hpp>
#include <anneal/qap/problem.hpp>
#include <anneal/qap/read.hpp>
#include <anneal/qap/swap_in_turn.hpp>

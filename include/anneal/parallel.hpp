#pragma once

// Drivers: further arguments of `annealer::run` and `minimize` that put several chains or several
// evaluations to work at once, or keep a checkpoint.

#include <anneal/parallel/checkpoint.hpp>
#include <anneal/parallel/derived.hpp>
#include <anneal/parallel/detail/drive.hpp>
#include <anneal/parallel/independent.hpp>
#include <anneal/parallel/population.hpp>
#include <anneal/parallel/tempering.hpp>
#include <anneal/parallel/workers.hpp>

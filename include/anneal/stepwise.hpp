#pragma once

// Runs in which the caller keeps control: `annealer::start` gives one that the caller steps, and
// `ask_tell` one whose energies the caller evaluates.

#include <anneal/stepwise/ask_tell.hpp>
#include <anneal/stepwise/stepwise_run.hpp>

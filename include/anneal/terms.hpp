#pragma once

// Energies written as sums of terms. A run evaluates again only the terms that read what a move has
// changed, so a plain cost and a plain mutation need no deltas written by hand.

#include <anneal/anneal.hpp>
#include <anneal/terms/breakdown.hpp>
#include <anneal/terms/sum.hpp>

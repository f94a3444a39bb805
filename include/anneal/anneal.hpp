#pragma once

// The annealer and every general policy. Problems such as <anneal/tsp.hpp> are included apart.

#include <anneal/acceptance/barker.hpp>
#include <anneal/acceptance/greedy.hpp>
#include <anneal/acceptance/late_acceptance.hpp>
#include <anneal/acceptance/metropolis.hpp>
#include <anneal/acceptance/threshold_accepting.hpp>
#include <anneal/acceptance/tsallis.hpp>
#include <anneal/acceptance/uphill_when_stuck.hpp>
#include <anneal/annealer.hpp>
#include <anneal/cooling/automatic.hpp>
#include <anneal/cooling/geometric.hpp>
#include <anneal/cooling/huang.hpp>
#include <anneal/cooling/linear.hpp>
#include <anneal/cooling/logarithmic.hpp>
#include <anneal/cooling/lundy_mees.hpp>
#include <anneal/cooling/modified_lam.hpp>
#include <anneal/cooling/perturbed.hpp>
#include <anneal/cooling/reheating.hpp>
#include <anneal/cooling/subdivide.hpp>
#include <anneal/cooling/temperature_list.hpp>
#include <anneal/equilibrium/accepted_or_attempted.hpp>
#include <anneal/equilibrium/epoch_match.hpp>
#include <anneal/equilibrium/even_share.hpp>
#include <anneal/equilibrium/fixed_proposals.hpp>
#include <anneal/minimize.hpp>
#include <anneal/move/adaptive_mix.hpp>
#include <anneal/move/large_step.hpp>
#include <anneal/move/mix.hpp>
#include <anneal/move/permutation.hpp>
#include <anneal/move/real_step.hpp>

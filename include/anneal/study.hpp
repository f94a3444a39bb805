#pragma once

// Comparing combinations of policies. Brings in Boost.Math.

#include <anneal/study/combine.hpp>
#include <anneal/study/ranking.hpp>
#include <anneal/study/statistics.hpp>
#include <anneal/study/trial.hpp>

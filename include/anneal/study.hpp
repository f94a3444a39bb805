#pragma once

// Comparing combinations of policies, and tuning settings. Brings in Boost.Math.

#include <anneal/study/combine.hpp>
#include <anneal/study/ranking.hpp>
#include <anneal/study/statistics.hpp>
#include <anneal/study/trial.hpp>
#include <anneal/study/tune.hpp>
#include <anneal/study/tuning_report.hpp>
#include <anneal/study/write_report.hpp>

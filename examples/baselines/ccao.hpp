#pragma once

#include <anneal/options.hpp>
#include <anneal/result.hpp>
#include <anneal/tsp/tour.hpp>

#include <vector>

namespace examples {

/// The cities on the convex hull, in order, one for each corner.
std::vector<anneal::tsp::city> convex_hull(const anneal::tsp::instance& cities);

/// Convex hull, Cheapest insertion, greatest Angle, Or-opt (Stewart, 1977), in about quadratic
/// time. If a limit cuts the insertions short, each city left out goes next to the edge found for
/// it.
anneal::result<anneal::tsp::tour, anneal::tsp::length> ccao(const anneal::tsp::instance& cities,
                                                            const anneal::options& limits = {});

}  // namespace examples

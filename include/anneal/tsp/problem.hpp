#pragma once

#include <anneal/tsp/instance.hpp>

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace anneal::tsp {

/// An instance, what is asked of a route through it, and what else its file said.
struct problem {
  problem(instance given)
      : cities{std::move(given)} {}  // Implicit: an instance alone asks for a tour.

  instance cities;

  /// Edges that the route must have; on an asymmetric instance, in this direction.
  std::vector<std::pair<city, city>> fixed_edges{};
  bool open = false;            ///< A path, which does not come back to where it began.
  std::optional<city> first{};  ///< Where the route begins.
  std::optional<city> last{};   ///< Where an open route ends.

  std::string name{};
  std::vector<std::string> ids{};    ///< For each city, or empty.
  std::vector<std::string> names{};  ///< Likewise.
  std::vector<point> display{};      ///< Likewise: where to draw cities that have no coordinates.

  /// In units of `cities.unit()`.
  [[nodiscard]] length length_of(std::span<const city> order) const {
    return cities.length_of(order) -
           (open && !order.empty() ? cities.distance(order.back(), order.front()) : 0);
  }
};

}  // namespace anneal::tsp

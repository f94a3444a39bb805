#pragma once

#include <anneal/tsp/instance.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <stdexcept>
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

  /// For messages: its name or id in quotes, or else its number from 1.
  [[nodiscard]] std::string name_of(city c) const {
    const auto& labels = names.empty() ? ids : names;
    return c < std::ssize(labels) ? "'" + labels.begin()[c] + "'" : "city " + std::to_string(c + 1);
  }

  /// Throws `std::invalid_argument` if a route takes a forbidden edge. The message calls it `what`.
  void require_roads(std::span<const city> order, const std::string& what = "the route") const {
    for (std::size_t i = 0; i + (open ? 1 : 0) < order.size(); ++i) {
      const city to = order[(i + 1) % order.size()];
      if (cities.is_forbidden(order[i], to))
        anneal::detail::fail<std::invalid_argument>(what + " goes from " + name_of(order[i]) +
                                                    " to " + name_of(to) +
                                                    ", where there is no road");
    }
  }
};

}  // namespace anneal::tsp

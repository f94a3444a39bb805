#pragma once

#include <anneal/tsp/detail/geometry/kd_tree.hpp>
#include <anneal/tsp/instance.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace anneal::tsp::detail {

/// Calls `use` with a k-d tree in which nearer means a shorter edge. Ids are positions in `among`.
auto with_tree(const instance& cities, std::span<const city> among, thread_pool& threads,
               auto use) {
  const auto tree_of = [&]<std::size_t Dimensions>(auto place) {
    std::vector<typename kd_tree<Dimensions>::item> items;
    items.reserve(among.size());
    for (const city c : among) {
      items.push_back(
          {place(cities.points()[static_cast<std::size_t>(c)]), static_cast<city>(items.size())});
    }
    return kd_tree<Dimensions>{std::move(items), threads};
  };
  const bool spherical = is_spherical(cities.metric());
  if (spherical || std::ranges::any_of(cities.points(), [](const point& p) { return p.z != 0; })) {
    return use(tree_of.template operator()<3>([&](point p) {
      if (spherical) p = on_unit_sphere(p, cities.metric());
      return std::array{p.x, p.y, p.z};
    }));
  }
  return use(tree_of.template operator()<2>([](point p) { return std::array{p.x, p.y}; }));
}

/// No two cities whose squared distance in that tree is at least `squared` are nearer than this.
inline double least_distance(const instance& cities, double squared) {
  const metric rule = cities.metric();
  const double flat = rule == metric::att ? std::sqrt(0.1) : rule == metric::maximum ? 0.577 : 1;
  const double scale = is_spherical(rule) ? earth_radius(rule) : flat;
  return std::floor(scale * std::sqrt(squared) / cities.unit() + 0.499);
}

template <class Tree>
void nearest_in_tree(const Tree& tree, std::size_t count, std::size_t per_quadrant,
                     std::vector<city>& rows) {
  std::vector<typename Tree::coordinates> place(tree.items().size());
  for (const auto& item : tree.items()) place[static_cast<std::size_t>(item.id)] = item.at;
  const std::size_t per_orthant = (std::min)(per_quadrant, count / Tree::orthants);
  std::vector<typename Tree::match> nearby;
  std::vector<typename Tree::match> outlying;
  for (std::size_t i = 0; i < tree.items().size(); ++i) {
    const auto& origin = tree.items()[i];
    city* const row = &rows[static_cast<std::size_t>(origin.id) * count];
    city* end = row;
    tree.nearest(i, count, Tree::anywhere, nearby);
    for (int orthant = 0; per_orthant > 0 && orthant < Tree::orthants; ++orthant) {
      outlying.clear();
      for (const auto& m : nearby) {
        const bool inside =
            Tree::orthant_of(place[static_cast<std::size_t>(m.id)], origin.at) == orthant;
        if (inside && outlying.size() < per_orthant) outlying.push_back(m);
      }
      if (outlying.size() < per_orthant) tree.nearest(i, per_orthant, orthant, outlying);
      for (const auto& m : outlying) *end++ = m.id;
    }
    for (const auto& m : nearby) {
      if (end != row + count && std::find(row, end, m.id) == end) *end++ = m.id;
    }
  }
}

/// A row for each of `size` things, holding the `count` others of least `cost(thing, other)`.
std::vector<city> nearest_by_scan(std::size_t size, std::size_t count, const auto& cost) {
  std::vector<city> rows(size * count);
  std::vector<std::pair<decltype(cost(size, size)), std::size_t>> others(size - 1);
  for (std::size_t i = 0; i < size; ++i) {
    // Ties go to those just after this one, so that equal rows do not all pick the same few.
    for (std::size_t ahead = 1; ahead < size; ++ahead)
      others[ahead - 1] = {cost(i, i + ahead < size ? i + ahead : i + ahead - size), ahead};
    std::ranges::partial_sort(others, others.begin() + static_cast<std::ptrdiff_t>(count));
    for (std::size_t k = 0; k < count; ++k)
      rows[i * count + k] = static_cast<city>((i + others[k].second) % size);
  }
  return rows;
}

/// A row for each city of `among`, holding the positions in `among` of `count` others: the nearest
/// `per_quadrant` in each quadrant, if there are coordinates, and then the nearest of the rest.
inline std::vector<city> nearest(const instance& cities, std::span<const city> among,
                                 std::size_t count, std::size_t per_quadrant) {
  if (among.empty() || count == 0) return {};
  if (cities.points().empty()) {
    return nearest_by_scan(among.size(), count, [&](std::size_t a, std::size_t b) {
      return cities.distance(among[a], among[b]);
    });
  }
  std::vector<city> rows(among.size() * count);
  thread_pool alone{1};
  with_tree(cities, among, alone,
            [&](const auto& tree) { nearest_in_tree(tree, count, per_quadrant, rows); });
  return rows;
}

}  // namespace anneal::tsp::detail

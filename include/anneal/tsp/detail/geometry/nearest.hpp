#pragma once

#include <anneal/tsp/detail/geometry/kd_tree.hpp>
#include <anneal/tsp/instance.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace anneal::tsp::detail {

/// Calls `use` with a k-d tree in which nearer means a shorter edge. Ids are positions in `among`.
auto with_tree(const instance& cities, std::span<const city> among, auto use) {
  const auto tree_of = [&]<std::size_t Dimensions>(auto place) {
    std::vector<typename kd_tree<Dimensions>::item> items;
    items.reserve(among.size());
    for (const city c : among) {
      items.push_back(
          {place(cities.points()[static_cast<std::size_t>(c)]), static_cast<city>(items.size())});
    }
    return kd_tree<Dimensions>{std::move(items)};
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

inline void nearest_by_scan(const instance& cities, std::span<const city> among, std::size_t count,
                            std::vector<city>& rows) {
  const std::size_t size = among.size();
  std::vector<std::pair<length, std::size_t>> others(size - 1);
  for (std::size_t i = 0; i < size; ++i) {
    // Ties go to the cities just after this one, so that equal rows do not all pick the same few.
    for (std::size_t ahead = 1; ahead < size; ++ahead) {
      const std::size_t j = i + ahead < size ? i + ahead : i + ahead - size;
      others[ahead - 1] = {cities.distance(among[i], among[j]), ahead};
    }
    std::ranges::partial_sort(others, others.begin() + static_cast<std::ptrdiff_t>(count));
    for (std::size_t k = 0; k < count; ++k) {
      rows[i * count + k] = static_cast<city>((i + others[k].second) % size);
    }
  }
}

/// A row for each city of `among`, holding the positions in `among` of `count` others: the nearest
/// `per_quadrant` in each quadrant, if there are coordinates, and then the nearest of the rest.
inline std::vector<city> nearest(const instance& cities, std::span<const city> among,
                                 std::size_t count, std::size_t per_quadrant) {
  std::vector<city> rows(among.size() * count);
  if (rows.empty()) return rows;
  if (cities.points().empty()) {
    nearest_by_scan(cities, among, count, rows);
  } else {
    with_tree(cities, among,
              [&](const auto& tree) { nearest_in_tree(tree, count, per_quadrant, rows); });
  }
  return rows;
}

}  // namespace anneal::tsp::detail

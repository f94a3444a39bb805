#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/strategies/strategies.hpp>

#include <map>

#include "baselines/ccao.hpp"

namespace examples {

std::vector<anneal::tsp::city> convex_hull(const anneal::tsp::instance& cities) {
  namespace geometry = boost::geometry;
  using point = geometry::model::point<double, 2, geometry::cs::cartesian>;
  if (cities.points().empty()) {
    throw std::invalid_argument("CCAO needs coordinates, and this instance has only distances");
  }
  geometry::model::multi_point<point> all;
  std::map<std::pair<double, double>, anneal::tsp::city> city_at;
  for (const auto& p : cities.points()) {
    city_at.try_emplace({p.x, p.y}, static_cast<anneal::tsp::city>(all.size()));
    all.emplace_back(p.x, p.y);
  }
  geometry::model::ring<point> ring;
  geometry::convex_hull(all, ring);

  // The ring repeats its first corner, and a flat one repeats more.
  std::vector<anneal::tsp::city> corners;
  for (const point& p : ring) {
    if (const auto corner = city_at.extract({p.get<0>(), p.get<1>()}))
      corners.push_back(corner.mapped());
  }
  return corners;
}

}  // namespace examples

#include <anneal/report/html_page.hpp>

#include <algorithm>
#include <numbers>

#include "common/decimals.hpp"
#include "tsp/files.hpp"

namespace examples {
namespace {

namespace tsp = anneal::tsp;

/// Fits points into a picture 1,000 wide or high, below a caption.
class frame {
 public:
  frame(std::span<const tsp::point> points, double stretch) : stretch_{stretch} {
    const auto [left, right] = std::ranges::minmax(points, {}, &tsp::point::x);
    const auto [bottom, top] = std::ranges::minmax(points, {}, &tsp::point::y);
    const double extent = std::max((right.x - left.x) * stretch, top.y - bottom.y);
    scale_ = extent > 1e-300 ? 1000 / extent : 0;
    corner_ = {left.x, top.y};
    height_ = (top.y - bottom.y) * scale_ + 90;
  }

  [[nodiscard]] std::string view_box() const { return "0 0 1080 " + fixed(height_, 0); }
  [[nodiscard]] std::string x(const tsp::point& p) const {
    return fixed(40 + (p.x - corner_.x) * stretch_ * scale_);
  }
  [[nodiscard]] std::string y(const tsp::point& p) const {
    return fixed(65 + (corner_.y - p.y) * scale_);
  }
  [[nodiscard]] std::string at(const tsp::point& p) const { return x(p) + "," + y(p); }

 private:
  double stretch_;
  double scale_;
  tsp::point corner_;
  double height_;
};

/// On the globe a leg that crosses the date line leaves by one side and comes back by the other.
std::string path_data(const std::vector<tsp::point>& stops, const frame& view, bool globe) {
  std::string path = "M" + view.at(stops[0]);
  for (std::size_t i = 1; i < stops.size(); ++i) {
    const auto& from = stops[i - 1];
    const auto& to = stops[i];
    if (globe && std::abs(to.x - from.x) > 180) {
      const double turn = std::copysign(360.0, to.x - from.x);
      path.append("L")
          .append(view.at({to.x - turn, to.y}))
          .append("M")
          .append(view.at({from.x + turn, from.y}));
    }
    path.append("L").append(view.at(to));
  }
  return path;
}

std::string marks(const tsp::problem& given, const std::vector<tsp::point>& points,
                  const frame& view, double radius) {
  const auto& labels = given.names.empty() ? given.ids : given.names;
  std::string svg;
  for (std::size_t c = 0; c < points.size(); ++c) {
    const std::string label = labels.empty() ? "" : anneal::html_page::escaped(labels[c]);
    svg.append("<circle cx='")
        .append(view.x(points[c]))
        .append("' cy='")
        .append(view.y(points[c]))
        .append("' r='")
        .append(fixed(radius));
    svg.append(label.empty() ? "'/>\n" : "'><title>" + label + "</title></circle>\n");
    if (label.empty() || points.size() > 100) continue;
    svg.append("<text x='")
        .append(view.x(points[c]))
        .append("' y='")
        .append(view.y(points[c]))
        .append("' dy='-6' fill='#222'>")
        .append(label)
        .append("</text>\n");
  }
  return svg;
}

}  // namespace

std::vector<tsp::point> map_of(const tsp::problem& given) {
  if (given.cities.points().empty()) return given.display;
  std::vector<tsp::point> points(given.cities.points().begin(), given.cities.points().end());
  if (is_spherical(given.cities.metric())) {
    for (auto& p : points) std::swap(p.x, p.y);
  }
  return points;
}

std::string route_svg(const tsp::problem& given, std::span<const tsp::city> order,
                      const std::string& caption) {
  const auto points = map_of(given);
  const bool globe = is_spherical(given.cities.metric());
  const auto [south, north] = std::ranges::minmax(points, {}, &tsp::point::y);
  const frame view{
      points, globe ? std::max(0.1, std::cos((south.y + north.y) * std::numbers::pi / 360)) : 1};
  std::vector<tsp::point> stops;
  for (const auto c : order) stops.push_back(points[static_cast<std::size_t>(c)]);
  if (!given.open) stops.push_back(stops.front());
  const double stroke = std::min(1.5, 60 / std::sqrt(static_cast<double>(order.size())));
  return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='" + view.view_box() +
         "' font-family='sans-serif'>\n<rect width='100%' height='100%' fill='white'/>\n<text "
         "x='40' y='30' font-size='18'>" +
         anneal::html_page::escaped(caption) +
         "</text>\n<path fill='none' stroke='#2166ac' stroke-linejoin='round' stroke-width='" +
         fixed(stroke) + "' d='" + path_data(stops, view, globe) +
         "'/>\n<g fill='#b2182b' font-size='12' text-anchor='middle'>\n" +
         (order.size() <= 5000 ? marks(given, points, view, 1.6 * stroke) : "") + "</g>\n</svg>\n";
}

}  // namespace examples

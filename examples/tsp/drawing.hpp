#pragma once

#include <anneal/tsp/instance.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "common/markup.hpp"

namespace examples {

/// A picture of the closed tour through `order`. `points` has x to the right and y upwards.
inline std::string tour_svg(std::span<const anneal::tsp::point> points,
                            std::span<const anneal::tsp::city> order, const std::string& caption) {
  using anneal::tsp::point;
  constexpr double side = 1000;
  constexpr double margin = 20;
  constexpr double caption_height = 30;
  const auto [left, right] = std::ranges::minmax(points, {}, &point::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &point::y);
  const double extent = std::max(right.x - left.x, top.y - bottom.y);
  const double scale = extent > 0 ? side / extent : 0;
  const std::string width = fixed(side + 2 * margin, 0);
  const std::string height = fixed((top.y - bottom.y) * scale + 2 * margin + caption_height, 0);
  const double stroke = std::min(1.5, 60 / std::sqrt(static_cast<double>(order.size())));

  std::string line;
  std::string dots;
  for (const auto c : order) {
    const point p = points[static_cast<std::size_t>(c)];
    const std::string x = fixed(margin + (p.x - left.x) * scale);
    const std::string y = fixed(margin + caption_height + (top.y - p.y) * scale);
    line.append(x).append(",").append(y).append(" ");
    if (order.size() > 5000) continue;
    dots.append("<circle cx='").append(x).append("' cy='").append(y);
    dots.append("' r='").append(fixed(1.6 * stroke)).append("'/>\n");
  }
  return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + width + " " + height +
         "' font-family='sans-serif'>\n<rect width='100%' height='100%' fill='white'/>\n"
         "<text x='20' y='30' font-size='18'>" +
         escaped(caption) +
         "</text>\n<polygon fill='none' stroke='#2166ac' stroke-linejoin='round' stroke-width='" +
         fixed(stroke) + "' points='" + line + "'/>\n<g fill='#b2182b'>\n" + dots +
         "</g>\n</svg>\n";
}

}  // namespace examples

#pragma once

#include <anneal/report/chart.hpp>
#include <anneal/report/detail/markup.hpp>
#include <anneal/report/detail/scale.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace anneal::detail {

/// A chart as a picture and its key.
class chart_drawing {
 public:
  explicit chart_drawing(const chart& plot)
      : plot_{plot},
        x_{plot.x, extent(plot, &chart::point::x)},
        y_{plot.y, extent(plot, &chart::point::y)},
        picture_{plot.title, bottom + 42} {
    for (const auto& tick : y_.ticks())
      left_ = (std::max)(left_, 8 + digit_width * static_cast<double>(tick.label.size()));
  }

  [[nodiscard]] std::string html() && {
    draw_axes();
    picture_.begin_clip(left_, top, right, bottom);
    std::string key;
    for (std::size_t next = 0; const chart::series& line : plot_.lines) {
      const std::string colour = line.is_aside ? "aside" : "c" + std::to_string(next++ % colours);
      draw(line, colour);
      if (!line.name.empty())
        key += "<span class='key'><i class='" + colour + "'></i>" + escaped(line.name) + "</span>";
    }
    picture_.end_clip();
    return picture_.finish() + (key.empty() ? "" : "<p>" + key + "</p>");
  }

 private:
  static constexpr double top = 26;
  static constexpr double bottom = 240;
  static constexpr double right = svg::width - 16;
  static constexpr double digit_width = 8.5;
  static constexpr std::size_t most_dots = 12;

  static std::vector<double> extent(const chart& plot, double chart::point::* coordinate) {
    std::vector<double> values;
    for (const chart::series& line : plot.lines) {
      if (line.is_aside && coordinate == &chart::point::y) continue;
      for (const auto* points : {&line.points, &line.low, &line.high}) {
        for (const chart::point& p : *points) values.push_back(p.*coordinate);
      }
    }
    return values;
  }

  [[nodiscard]] double across(double x) const { return std::lerp(left_, right, x_(x)); }
  [[nodiscard]] double up(double y) const { return std::lerp(bottom, top, y_(y)); }
  [[nodiscard]] bool shows(const chart::point& p) const { return x_.shows(p.x) && y_.shows(p.y); }
  [[nodiscard]] std::string place(const chart::point& p) const {
    return svg::place(across(p.x), up(p.y));
  }

  void draw_axes() {
    for (const auto& [x, label] : x_.ticks()) {
      picture_.line("rule", across(x), top, across(x), bottom);
      picture_.label(across(x), bottom + 17, "middle", label);
    }
    for (const auto& [y, label] : y_.ticks()) {
      picture_.line("rule", left_, up(y), right, up(y));
      picture_.label(left_ - 5, up(y) + 5, "end", label);
    }
    picture_.label((left_ + right) / 2, bottom + 36, "middle", plot_.x.label);
    picture_.label(0, top - 10, "start", plot_.y.label);
  }

  void draw(const chart::series& line, const std::string& colour) {
    std::vector<chart::point> outline = line.low;
    outline.insert(outline.end(), line.high.rbegin(), line.high.rend());
    std::erase_if(outline, [&](const auto& p) { return !shows(p); });
    picture_.path(colour + " band", path_through(outline));
    picture_.path(colour, path_through(line.points));
    if (line.points.size() > most_dots) return;
    std::string dots;
    for (const chart::point& p : line.points) dots += shows(p) ? "M" + place(p) + "h0" : "";
    picture_.path(colour + " dots", dots);
  }

  /// A piece starts with a step of no length, so that a lone point still leaves a mark.
  [[nodiscard]] std::string path_through(const std::vector<chart::point>& points) const {
    std::string data;
    for (bool joined = false; const chart::point& p : points) {
      if (shows(p)) data += joined ? "L" + place(p) : "M" + place(p) + "h0";
      joined = shows(p);
    }
    return data;
  }

  const chart& plot_;
  scale x_;
  scale y_;
  svg picture_;
  double left_ = 24;
};

}  // namespace anneal::detail

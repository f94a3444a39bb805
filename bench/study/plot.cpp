#include "study/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "common/markup.hpp"

namespace bench {
namespace {

using examples::escaped;

constexpr double width = 520;
// Okabe and Ito's palette, which colour-blind readers can tell apart.
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                             "#e69f00", "#56b4e9", "#000000"};

/// Maps the values of one axis to pixels.
class scale {
 public:
  scale(const axis& shown, const std::vector<series>& all,
        double std::pair<double, double>::* coordinate, double from, double to)
      : logarithmic_{shown.logarithmic}, from_{from}, to_{to} {
    for (const auto& line : all) {
      for (const auto& point : line.points) {
        if (!shows(point.*coordinate)) continue;
        low_ = std::min(low_, warp(point.*coordinate));
        high_ = std::max(high_, warp(point.*coordinate));
      }
    }
    if (low_ > high_) low_ = high_ = 0;
    const double padding = high_ > low_ ? 0.04 * (high_ - low_) : 0.5;
    low_ -= padding;
    high_ += padding;
  }

  [[nodiscard]] bool shows(double value) const { return std::isfinite(warp(value)); }
  double operator()(double value) const {
    return std::lerp(from_, to_, (warp(value) - low_) / (high_ - low_));
  }

  /// A few round values: decades on a wide logarithmic axis, and 1, 2 and 5 within a narrow one.
  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> found;
    if (logarithmic_) {
      const double span = high_ - low_;
      for (auto power = static_cast<int>(std::floor(low_)); power <= high_;
           power += 1 + static_cast<int>(span / 7)) {
        for (int digit = 1; digit < 10; ++digit) {
          const bool round = span < 0.8 || digit == 1 || (span < 2.5 && (digit == 2 || digit == 5));
          if (round) found.push_back(digit * std::pow(10, power));
        }
      }
    } else {
      double step = std::pow(10, std::floor(std::log10((high_ - low_) / 7)));
      for (const double factor : {2.0, 2.5, 2.0}) step *= (high_ - low_) / step > 7 ? factor : 1;
      for (int k = 0; k < 9; ++k) found.push_back((std::floor(low_ / step) + k) * step + 0.0);
    }
    std::erase_if(found, [&](double tick) { return warp(tick) < low_ || warp(tick) > high_; });
    return found;
  }

 private:
  [[nodiscard]] double warp(double value) const { return logarithmic_ ? std::log10(value) : value; }

  bool logarithmic_;
  double from_;
  double to_;
  double low_ = HUGE_VAL;
  double high_ = -HUGE_VAL;
};

class canvas {
 public:
  canvas(const std::string& title, double height) {
    out_.precision(5);
    out_ << "<svg xmlns='http://www.w3.org/2000/svg' width='" << width << "' viewBox='0 0 " << width
         << ' ' << height
         << "' font-family='sans-serif' font-size='12'><rect width='100%' height='100%' "
            "fill='white'/>\n"
         << "<text x='8' y='18' font-weight='bold' font-size='13'>" << escaped(title)
         << "</text>\n";
  }

  void text(double x, double y, const char* anchor, const auto& content,
            const char* fill = "#333") {
    out_ << "<text x='" << x << "' y='" << y << "' text-anchor='" << anchor << "' fill='" << fill
         << "'>" << content << "</text>\n";
  }

  void line(const std::vector<std::pair<double, double>>& points, const char* stroke,
            double thickness) {
    out_ << "<polyline fill='none' stroke='" << stroke << "' stroke-width='" << thickness
         << "' points='";
    for (const auto& [x, y] : points) out_ << x << ',' << y << ' ';
    out_ << "'/>\n";
  }

  void dot(double x, double y, const char* fill) {
    out_ << "<circle cx='" << x << "' cy='" << y << "' r='3' fill-opacity='0.6' fill='" << fill
         << "'/>\n";
  }

  void x_axis(const axis& shown, const scale& x, double top, double bottom) {
    for (const double tick : x.ticks()) {
      line({{x(tick), top}, {x(tick), bottom}}, "#ddd", 1);
      text(x(tick), bottom + 15, "middle", tick);
    }
    text(width / 2, bottom + 32, "middle", escaped(shown.label));
  }

  [[nodiscard]] std::string finish() const { return out_.str() + "</svg>\n"; }

 private:
  std::ostringstream out_;
};

}  // namespace

std::string line_plot(const std::string& title, const axis& x, const axis& y,
                      const std::vector<series>& lines) {
  constexpr double left = 60;
  constexpr double right = width - 16;
  constexpr double top = 46;
  constexpr double bottom = 270;
  const scale to_x{x, lines, &std::pair<double, double>::first, left, right};
  const scale to_y{y, lines, &std::pair<double, double>::second, bottom, top};
  canvas picture{title, bottom + 46 + 16 * static_cast<double>(lines.size())};
  picture.x_axis(x, to_x, top, bottom);
  picture.text(8, top - 8, "start", escaped(y.label));
  for (const double tick : to_y.ticks()) {
    picture.line({{left, to_y(tick)}, {right, to_y(tick)}}, "#ddd", 1);
    picture.text(left - 5, to_y(tick) + 4, "end", tick);
  }
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const char* colour = colours[i % colours.size()];
    std::vector<std::pair<double, double>> pixels;
    for (const auto& [px, py] : lines[i].points) {
      if (to_x.shows(px) && to_y.shows(py)) pixels.emplace_back(to_x(px), to_y(py));
    }
    picture.line(pixels, colour, 1.6);
    if (pixels.size() <= 12) {
      for (const auto& [px, py] : pixels) picture.dot(px, py, colour);
    }
    const double row = bottom + 52 + 16 * static_cast<double>(i);
    picture.line({{left, row - 4}, {left + 20, row - 4}}, colour, 3);
    picture.text(left + 26, row, "start", escaped(lines[i].name));
  }
  return picture.finish();
}

std::string strip_plot(const std::string& title, const axis& x, const std::vector<series>& rows) {
  constexpr double top = 30;
  constexpr double pitch = 32;
  const double bottom = top + pitch * static_cast<double>(rows.size());
  const scale to_x{x, rows, &std::pair<double, double>::first, 16, width - 16};
  canvas picture{title, bottom + 42};
  picture.x_axis(x, to_x, top, bottom);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double row = top + pitch * static_cast<double>(i);
    picture.text(16, row + 12, "start", escaped(rows[i].name));
    for (const auto& point : rows[i].points) {
      if (to_x.shows(point.first))
        picture.dot(to_x(point.first), row + 22, colours[i % colours.size()]);
    }
  }
  return picture.finish();
}

}  // namespace bench

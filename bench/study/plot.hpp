#pragma once

#include <string>
#include <vector>

namespace bench {

struct series {
  std::string name;
  std::vector<std::pair<double, double>> points{};
};

struct axis {
  std::string label;
  bool logarithmic = false;
};

/// An SVG with a line for each series. Points that the axes cannot show are left out.
std::string line_plot(const std::string& title, const axis& x, const axis& y,
                      const std::vector<series>& lines);

/// An SVG with a row of dots for each series, at the x of its points.
std::string strip_plot(const std::string& title, const axis& x, const std::vector<series>& rows);

}  // namespace bench

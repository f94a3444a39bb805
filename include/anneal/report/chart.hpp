#pragma once

#include <optional>
#include <string>
#include <vector>

namespace anneal {

/// A plot for an `html_page`. A point that its axes cannot show breaks the line.
struct chart {
  struct point {
    double x = 0;
    double y = 0;
  };

  struct axis {
    std::string label;
    bool logarithmic = false;
    std::optional<double> lowest{};  ///< By default it reaches to the furthest point.
    std::optional<double> highest{};
  };

  struct series {
    std::string name;
    std::vector<point> points{};
    std::vector<point> low{};  ///< With `high`, the edges of a band.
    std::vector<point> high{};
    bool is_aside = false;  ///< It is drawn faintly, and the y axis does not stretch for it.
  };

  std::string title;
  axis x;
  axis y;
  std::vector<series> lines{};
  std::string note{};
};

}  // namespace anneal

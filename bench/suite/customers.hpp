#pragma once

#include <cmath>

#include "suite.hpp"

namespace suite {

/// CVRPLIB's X-n101-k25. Place 0 is the depot.
struct customers {
  static constexpr std::size_t places = 101;
  static constexpr int capacity = 206;
  static constexpr int best_known = 27591;

  std::array<std::array<int, places>, places> distance{};
  std::array<int, places> demand{};

  static const customers& get() {
    static const customers only{data_file("cvrp/X-n101-k25.vrp", "NODE_COORD_SECTION")};
    return only;
  }

 private:
  explicit customers(std::istream&& in) {
    std::array<std::array<double, 2>, places> at{};
    std::string label;
    for (auto& [x, y] : at) in >> label >> x >> y;
    in >> label;
    for (int& amount : demand) in >> label >> amount;
    for (std::size_t i = 0; i < places; ++i) {
      for (std::size_t j = 0; j < places; ++j)
        distance[i][j] =
            static_cast<int>(std::lround(std::hypot(at[i][0] - at[j][0], at[i][1] - at[j][1])));
    }
  }
};

}  // namespace suite

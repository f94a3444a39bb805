#pragma once

// Vehicle routing with capacities, and with or without time windows, and CVRPLIB's .vrp files.

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace routes {

/// The depot, which is place 0, or a customer.
struct place {
  double x = 0, y = 0;
  std::int64_t demand = 0;
  std::int64_t opens = 0, closes = INT64_MAX;  ///< Service must start between these times.
};

/// Lengths and times are whole numbers of `1 / scale`, and a unit of length takes a unit of time.
struct problem {
  std::vector<place> places;
  std::size_t vehicles = 0;  ///< 0 stands for any number.
  std::int64_t capacity = 0, service_time = 0;
  bool has_windows = false;

  [[nodiscard]] int scale() const { return has_windows ? 10 : 1; }

  /// As in the published results: cut to one decimal under time windows, and otherwise rounded.
  [[nodiscard]] int distance(std::size_t a, std::size_t b) const {
    const double dx = places[a].x - places[b].x, dy = places[a].y - places[b].y;
    const double exact = std::sqrt(dx * dx + dy * dy);
    return static_cast<int>(has_windows ? 10 * exact : std::round(exact));
  }
};

using route = std::vector<std::uint32_t>;  ///< One vehicle's customers in order, without the depot.
using plan = std::vector<route>;

/// Throws `std::runtime_error` if the file is malformed, or has a rule that is not known here.
inline problem read(std::istream& in) {
  std::string key;
  const auto refuse = [&](const std::string& why) { throw std::runtime_error(key + ": " + why); };
  const auto number = [&]<class Number>(Number least, int most) {
    Number found{};
    if (!(in >> found) || found < least || found > most) {
      refuse("expected a number from " + std::to_string(static_cast<int>(least)) + " to " +
             std::to_string(most));
    }
    return found;
  };
  const auto expect = [&](const std::string& wanted) {
    if (std::string found; !(in >> found) || found != wanted) refuse("expected " + wanted);
  };
  problem p;
  const auto section = [&](auto read_place) {
    if (p.places.empty()) refuse("DIMENSION must come first");
    for (std::size_t id = 0; place & each : p.places) {
      expect(std::to_string(++id));
      read_place(each);
    }
  };

  constexpr int largest = 10'000'000;  // This keeps a distance within an int.
  std::set<std::string> seen;
  while (in >> key && key != "EOF") {
    // A colon may be part of a key's word, or a word of its own.
    if (key.ends_with(':')) key.pop_back();
    if ((in >> std::ws).peek() == ':') in.ignore();
    if (!seen.insert(key).second) refuse("given twice");
    if (key == "NAME" || key == "COMMENT" || key == "TYPE") {
      std::getline(in, key);
    } else if (key == "EDGE_WEIGHT_TYPE") {
      expect("EUC_2D");
    } else if (key == "DIMENSION") {
      p.places.resize(static_cast<std::size_t>(number(2, 10'000)));
    } else if (key == "VEHICLES") {
      p.vehicles = static_cast<std::size_t>(number(1, 10'000));
    } else if (key == "CAPACITY") {
      p.capacity = number(1, largest);
    } else if (key == "SERVICE_TIME") {
      p.service_time = std::int64_t{10} * number(0, largest);
    } else if (key == "NODE_COORD_SECTION") {
      section([&](place& at) {
        at.x = number(double{-largest}, largest);
        at.y = number(double{-largest}, largest);
      });
    } else if (key == "DEMAND_SECTION") {
      section([&](place& at) { at.demand = number(0, largest); });
    } else if (key == "TIME_WINDOW_SECTION") {
      p.has_windows = true;
      section([&](place& at) {
        const int opens = number(0, largest);
        at.opens = std::int64_t{10} * opens;
        at.closes = std::int64_t{10} * number(opens, largest);
      });
    } else if (key == "DEPOT_SECTION") {
      expect("1");
      expect("-1");
    } else {
      refuse("not a known keyword");
    }
  }
  if (!in) throw std::runtime_error("the file ends before EOF");
  for (const std::string needed : {"CAPACITY", "NODE_COORD_SECTION", "DEMAND_SECTION"}) {
    if (!seen.contains(needed)) throw std::runtime_error("there is no " + needed);
  }
  return p;
}

}  // namespace routes

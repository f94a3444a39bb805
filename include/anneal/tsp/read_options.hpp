#pragma once

#include <cstdint>
#include <string>

namespace anneal::tsp {

enum class file_format : std::uint8_t { automatic, tsplib, points, matrix };
enum class decimal_mark : char { automatic = 0, point = '.', comma = ',' };

/// What to take an input for, where it does not say. Messages name these as `anneal-tsp` does:
/// --format, --columns and --decimal.
struct read_options {
  file_format format = file_format::automatic;
  /// What each column of points holds, such as "name,lat,lon": id, name, x, y, z, lat, lon, or -.
  std::string columns{};
  decimal_mark decimal = decimal_mark::automatic;
};

}  // namespace anneal::tsp

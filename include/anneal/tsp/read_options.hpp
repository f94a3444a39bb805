#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace anneal::tsp {

enum class file_format : std::uint8_t { automatic, tsplib, points, matrix };
enum class decimal_mark : char { automatic = 0, point = '.', comma = ',' };

/// What to take an input for, where it does not say.
struct read_options {
  file_format format = file_format::automatic;
  /// What each column holds, such as "name,lat,lon": id, name, x, y, z, lat, lon, or -. Or, for a
  /// list of pairs: from, to, distance, or -.
  std::string columns{};
  decimal_mark decimal = decimal_mark::automatic;
  /// What else stands for a missing road: a number, "negative" or "blank". With "none", -1 is a
  /// distance.
  std::string no_road{};
  std::optional<bool> both_ways{};     ///< Whether a distance that is given one way holds for both.
  std::optional<bool> labels{};        ///< Whether a matrix's first row and column are its labels.
  std::optional<bool> rounded{};       ///< Whether TSPLIB's Euclidean distances are rounded.
  bool shortest_paths = false;         ///< Replace each given distance by the shortest way there.
  std::string* description = nullptr;  ///< Gets one line on what the input was taken to be.
};

}  // namespace anneal::tsp

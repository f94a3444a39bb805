#pragma once

#include <anneal/detail/text/table.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace anneal::tsp::detail {

using anneal::detail::is_among;
using anneal::detail::is_number;
using anneal::detail::table;

/// The words of a heading in capitals, such as CUSTOMER and LAT in "customerLat".
inline std::vector<std::string> words_of(std::string_view heading) {
  std::vector<std::string> words;
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_letter = [&](char c) { return is_lower(c) || is_upper(c) || (c & 0x80) != 0; };
  for (char before = ' '; const char c : heading.substr(0, 100)) {
    if (is_letter(c) && (!is_letter(before) || (is_lower(before) && is_upper(c))))
      words.emplace_back();
    if (is_letter(c)) words.back() += anneal::detail::upper({&c, 1});
    before = c;
  }
  return words;
}

/// Which column of a table holds what.
struct columns {
  using column = std::optional<std::size_t>;

  column id, name, x, y, z, latitude, longitude, from, to, distance;
  std::string_view rival{};  ///< A heading that could as well be one of those that were chosen.

  [[nodiscard]] bool spherical() const { return latitude && longitude; }
  [[nodiscard]] bool complete() const { return spherical() || (x && y); }
  [[nodiscard]] bool are_pairs() const { return from && to; }

  /// A heading that is a known word, units in brackets apart, counts before one that only has one.
  static columns from_headings(table::row headings) {
    columns found;
    for (std::size_t i = 0; i < headings.size(); ++i)
      found.recognise(headings[i] == "#" ? "id" : headings[i], i);
    if (found.complete()) return found;
    const columns exact = found;
    for (std::size_t i = 0; i < headings.size(); ++i) {
      const auto role = role_within(headings[i]);
      if (role == nullptr || exact.*role) continue;
      if (found.*role) found.rival = headings[i];
      found.*role = i;
    }
    if (found.complete() && found.are_pairs()) found.from = found.to = std::nullopt;
    found.z = exact.z;
    return found;
  }

  static columns from_list(std::string_view list) {
    columns found;
    for (std::size_t i = 0; !list.empty(); ++i) {
      const auto item = anneal::detail::trim(list.substr(0, list.find(',')));
      anneal::detail::require(
          found.recognise(item, i) || item == "-",
          "--columns takes id, name, x, y, z, lat, lon, from, to, distance and -");
      list.remove_prefix((std::min)(list.find(','), list.size() - 1) + 1);
    }
    anneal::detail::require(found.complete() || (found.are_pairs() && found.distance),
                            "--columns needs x and y, or lat and lon, or from, to and distance");
    return found;
  }

 private:
  struct meaning {
    column columns::* role;
    std::string_view words;
  };

  /// Those that are the more telling in a longer heading come first.
  static constexpr auto meanings() {
    return std::to_array<meaning>(
        {{&columns::latitude,
          " LAT LATITUDE LATDEG STOPLAT LATITUD LATITUDINE BREITE BREITENGRAD BREEDTEGRAAD ENLEM "
          "DECIMALLATITUDE "},
         {&columns::longitude,
          " LON LNG LONG LONGITUDE LONDEG STOPLON LONGITUD LONGITUDINE L\xc3\xa4NGE "
          "L\xc3\xa4NGENGRAD LAENGE LAENGENGRAD LENGTEGRAAD BOYLAM DECIMALLONGITUDE "},
         {&columns::x, " X XCOORD XCOORDINATE COORDX EASTING "},
         {&columns::y, " Y YCOORD YCOORDINATE COORDY NORTHING "},
         {&columns::z, " Z ZCOORD ZCOORDINATE COORDZ "},
         {&columns::from, " FROM ORIGIN ORIG SOURCE SRC START VON ORIGEN "},
         {&columns::to, " TO DESTINATION DEST DST TARGET END NACH DESTINO "},
         {&columns::distance, " DISTANCE "},
         {&columns::id, " ID NO NR NUMBER INDEX NODE NODEID CITYID STOPID "},
         {&columns::name, " NAME CITY LABEL PLACE STOP TOWN LOCATION CITYNAME STOPNAME "}});
  }

  /// False if the heading is not known.
  bool recognise(std::string_view heading, std::size_t i);
  static column columns::* role_within(std::string_view heading);
};

inline bool columns::recognise(std::string_view heading, std::size_t i) {
  std::string whole;
  for (const auto& word : words_of(heading.substr(0, heading.find_first_of("([")))) whole += word;
  for (const auto& [role, words] : meanings()) {
    if (!is_among(words, whole)) continue;
    if (!(this->*role)) this->*role = i;
    return true;
  }
  return false;
}

inline columns::column columns::* columns::role_within(std::string_view heading) {
  for (const auto& [role, known] : meanings()) {
    if (role == &columns::distance) break;
    for (const auto& word : words_of(heading)) {
      if (is_among(known, word)) return role;
    }
  }
  return nullptr;
}

}  // namespace anneal::tsp::detail

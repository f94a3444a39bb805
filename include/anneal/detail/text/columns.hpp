#pragma once

#include <anneal/detail/text/labels.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace anneal::detail::inline parsing {

/// Which column of a table holds what.
struct columns {
  using column = std::optional<std::size_t>;

  column id, name, x, y, z, latitude, longitude, from, to, distance;
  std::string_view rival{};  ///< A heading that could as well be one of those that were chosen.

  [[nodiscard]] bool spherical() const { return latitude && longitude; }
  [[nodiscard]] bool complete() const { return spherical() || (x && y); }
  [[nodiscard]] bool are_pairs() const { return from && to; }
  [[nodiscard]] bool are_known() const { return complete() || are_pairs(); }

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

  /// For edges and terms, whose ends stand side by side, as they do not in "Roads from A to B".
  static columns of_entries(table::row headings) {
    columns found;
    for (std::size_t i = 0; i < headings.size(); ++i) {
      const std::string word = upper(headings[i]);
      if (is_among(" SOURCE FROM SRC ORIGIN U I ROW TAIL NODE1 ", word)) found.from = i;
      if (is_among(" TARGET TO DST DESTINATION V J COL COLUMN HEAD NODE2 ", word)) found.to = i;
      if (is_among(" WEIGHT W COST BIAS ", word)) found.distance = i;
    }
    if (found.are_pairs() && *found.from + 1 != *found.to && *found.to + 1 != *found.from)
      found.from.reset();
    return found;
  }

  static columns from_list(std::string_view list) {
    columns found;
    for (std::size_t i = 0; !list.empty(); ++i) {
      const auto item = trim(list.substr(0, list.find(',')));
      require(found.recognise(item, i) || item == "-",
              "read_options.columns takes id, name, x, y, z, lat, lon, from, to, distance and -");
      list.remove_prefix((std::min)(list.find(','), list.size() - 1) + 1);
    }
    require(found.complete() || (found.are_pairs() && found.distance),
            "read_options.columns needs x and y, or lat and lon, or from, to and distance");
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
         {&columns::id, " ID NO NR NUMBER INDEX ROWNAMES NODE NODEID CITYID STOPID "},
         {&columns::name, " NAME CITY LABEL PLACE STOP TOWN LOCATION CITYNAME STOPNAME "}});
  }

  /// False if the heading is not known.
  bool recognise(std::string_view heading, std::size_t i) {
    std::string whole;
    for (const auto& word : words_of(heading.substr(0, heading.find_first_of("([")))) whole += word;
    for (const auto& [role, words] : meanings()) {
      if (!is_among(words, whole)) continue;
      if (!(this->*role)) this->*role = i;
      return true;
    }
    return false;
  }

  static column columns::* role_within(std::string_view heading) {
    for (const auto& [role, known] : meanings()) {
      if (role == &columns::distance) break;
      for (const auto& word : words_of(heading)) {
        if (is_among(known, word)) return role;
      }
    }
    return nullptr;
  }
};

}  // namespace anneal::detail::inline parsing

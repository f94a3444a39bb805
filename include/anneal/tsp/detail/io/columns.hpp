#pragma once

#include <anneal/detail/text/table.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

namespace anneal::tsp::detail {

using anneal::detail::is_number;
using anneal::detail::table;

/// Which column of a table of points holds what.
struct columns {
  std::optional<std::size_t> id, name, x, y, z, latitude, longitude;

  [[nodiscard]] bool spherical() const { return latitude && longitude; }
  [[nodiscard]] bool complete() const { return spherical() || (x && y); }

  /// Notes what a heading such as "Latitude (deg)" means. False if it is not known.
  bool recognise(std::string_view heading, std::size_t column) {
    std::string word = " ";
    for (const char c : anneal::detail::upper(heading.substr(0, heading.find_first_of("([")))) {
      if (c >= 'A' && c <= 'Z') word += c;
    }
    word += ' ';
    using meaning = std::pair<std::optional<std::size_t>*, std::string_view>;
    for (const auto& [role, words] :
         {meaning{&id, " ID NO NR NUMBER INDEX NODE NODEID CITYID STOPID "},
          {&name, " NAME CITY LABEL PLACE STOP TOWN LOCATION CITYNAME STOPNAME "},
          {&x, " X XCOORD XCOORDINATE COORDX EASTING "},
          {&y, " Y YCOORD YCOORDINATE COORDY NORTHING "},
          {&z, " Z ZCOORD ZCOORDINATE COORDZ "},
          {&latitude, " LAT LATITUDE LATDEG STOPLAT "},
          {&longitude, " LON LNG LONG LONGITUDE LONDEG STOPLON "}}) {
      if (words.find(word) == std::string_view::npos) continue;
      if (!*role) *role = column;
      return true;
    }
    return false;
  }

  static columns from_headings(table::row headings) {
    columns found;
    // "# x y" is a comment that serves as a header; in "#,x,y" the first column is the id.
    for (std::size_t i = 0; i < headings.size(); ++i)
      found.recognise(headings[i] == "#" ? "id" : headings[i], i);
    return found;
  }

  static columns from_list(std::string_view list) {
    columns found;
    for (std::size_t column = 0; !list.empty(); ++column) {
      const auto item = anneal::detail::trim(list.substr(0, list.find(',')));
      anneal::detail::require(found.recognise(item, column) || item == "-",
                              "--columns takes id, name, x, y, z, lat, lon and -");
      list.remove_prefix((std::min)(list.find(','), list.size() - 1) + 1);
    }
    anneal::detail::require(found.complete(), "--columns needs x and y, or lat and lon");
    return found;
  }
};

}  // namespace anneal::tsp::detail

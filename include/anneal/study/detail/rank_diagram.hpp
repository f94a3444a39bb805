#pragma once

#include <anneal/report/detail/markup.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace anneal::study::detail {

/// At most `most` characters, without cutting one of UTF-8 in two.
inline std::string shortened(const std::string& text, std::size_t most) {
  std::size_t seen = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((static_cast<unsigned char>(text[i]) & 0xc0) != 0x80 && ++seen == most &&
        i + 1 < text.size())
      return text.substr(0, i) + "…";
  }
  return text;
}

/// Demsar's (2006) critical-difference diagram, of mean ranks and their names, lowest first. All
/// names go on the right, where there is room for them on a narrow screen.
inline std::string rank_diagram(const std::vector<std::pair<double, std::string>>& ranked,
                                double critical) {
  using anneal::detail::svg;
  constexpr double left = 12, right = 140, axis = 22, bar_pitch = 7, row_pitch = 19;
  constexpr std::size_t longest_name = 39;

  std::vector<std::pair<double, double>> groups;  // Those that do not differ, from rank to rank.
  for (std::size_t first = 0, last = 0; first < ranked.size(); ++first) {
    const std::size_t before = last;
    while (last + 1 < ranked.size() && ranked[last + 1].first - ranked[first].first <= critical)
      ++last;
    if (last > before && last > first) groups.emplace_back(ranked[first].first, ranked[last].first);
  }

  const double rows_from = axis + 18 + bar_pitch * static_cast<double>(groups.size());
  svg picture{"Critical-difference diagram",
              rows_from + row_pitch * static_cast<double>(ranked.size())};
  const double best = std::floor(ranked.front().first);
  const double worst = (std::max)(std::ceil(ranked.back().first), best + 1);
  const auto across = [&](double rank) {
    return std::lerp(right, left, (rank - best) / (worst - best));
  };
  picture.line("stem", left, axis, right, axis);
  for (const double rank : {best, std::round((best + worst) / 2), worst}) {
    picture.line("stem", across(rank), axis - 4, across(rank), axis);
    picture.label(across(rank), axis - 8, "middle", anneal::detail::with_decimals(rank, 0));
  }
  picture.label(right + 22, axis - 8, "start", "mean rank");
  for (double y = rows_from; const auto& [rank, name] : ranked) {
    picture.path("stem", "M" + svg::place(across(rank), axis) + " " + svg::place(across(rank), y) +
                             " " + svg::place(right + 6, y));
    picture.label(right + 10, y + 5, "start", shortened(name, longest_name));
    y += row_pitch;
  }
  for (double y = axis; const auto& [from, to] : groups) {
    y += bar_pitch;
    picture.line("c1 bar", across(from) + 2, y, across(to) - 2, y);
  }
  return picture.finish();
}

}  // namespace anneal::study::detail

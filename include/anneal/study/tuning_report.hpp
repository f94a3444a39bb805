#pragma once

#include <anneal/report/html_page.hpp>
#include <anneal/study/detail/study_tables.hpp>
#include <anneal/study/tuning.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <ostream>
#include <string>
#include <variant>
#include <vector>

namespace anneal::study {

/// In one sentence, whether the tuned settings are worth having.
inline std::string verdict_of(const tuning& tuned) {
  if (tuned.best == tuned.defaults) return "The defaults are as good: no other settings beat them.";
  int wins = 0;
  int losses = 0;
  for (std::size_t i = 0; i < tuned.best_results.size(); ++i) {
    wins += tuned.best_results[i] < tuned.default_results[i] ? 1 : 0;
    losses += tuned.best_results[i] > tuned.default_results[i] ? 1 : 0;
  }
  return std::string{tuned.defaults_are_as_good ? "The defaults are as good"
                                                : "The tuned settings are better"} +
         ": on " + std::to_string(tuned.best_results.size()) + " fresh seeds the tuned ones won " +
         std::to_string(wins) + " and lost " + std::to_string(losses) + " (p " +
         (tuned.p < 0.001 ? "" : "= ") + detail::p_value(tuned.p) + ").";
}

namespace detail {

inline rows settings_rows(const tuning& tuned) {
  rows all{{"parameter", "range", "default", "tuned"}};
  for (const parameter& p : tuned.space) {
    std::string range;
    for (const std::string& choice : p.choices()) range += (range.empty() ? "" : ", ") + choice;
    if (p.choices().empty()) range = with_digits(p.low(), 4) + " to " + with_digits(p.high(), 4);
    all.push_back({p.name(), range, tuned.defaults.text(p.name()), tuned.best.text(p.name())});
  }
  return all;
}

inline html_page::row result_row(const char* name, const std::vector<double>& results) {
  const summary s = summarize(results);
  return {name, with_digits(s.mean, 6), with_digits(s.median, 6), with_digits(s.lowest, 6),
          with_digits(s.highest, 6)};
}

/// Where the settings that entered each race had one parameter.
inline chart search_chart(const tuning& tuned, const parameter& p) {
  std::map<int, std::vector<settings::value>> by_race;
  for (const auto& [chosen, race, runs] : tuned.candidates) {
    for (const auto& [name, value] : chosen.values) {
      if (name == p.name()) by_race[race].push_back(value);
    }
  }
  chart plot{p.name(), {"race"}, {p.choices().empty() ? "" : "%", p.is_logarithmic()}};
  for (const std::string& choice : p.choices()) {
    auto& line = plot.lines.emplace_back(chart::series{choice});
    for (const auto& [race, values] : by_race) {
      const auto count = static_cast<double>(std::ranges::count(values, settings::value{choice}));
      line.points.push_back({1.0 * race, 100 * count / static_cast<double>(values.size())});
    }
  }
  if (!p.choices().empty()) return plot;
  plot.y.lowest = p.low();
  plot.y.highest = p.high();
  auto& line = plot.lines.emplace_back();
  for (const auto& [race, values] : by_race) {
    std::vector<double> numbers;
    for (const auto& value : values) {
      const auto* whole = std::get_if<std::int64_t>(&value);
      numbers.push_back(whole != nullptr ? static_cast<double>(*whole) : std::get<double>(value));
    }
    add_quartiles(line, race, numbers);
  }
  return plot;
}

}  // namespace detail

/// Writes one self-contained HTML page: the verdict, the settings, and how the search closed in.
inline void write_report(std::ostream& out, const tuning& tuned,
                         const std::string& title = "Tuning") {
  html_page page{title};
  page.paragraph(std::to_string(tuned.candidates.size()) + " settings were tried in " +
                 std::to_string(tuned.runs) + " runs.");
  page.notice(verdict_of(tuned), tuned.defaults_are_as_good ? "Keep them." : "", true);
  if (tuned.failures > 0)
    page.notice(std::to_string(tuned.failures) + " runs failed, and counted as the worst.",
                "The first had " + tuned.first_error, false);
  page.table("Settings", detail::settings_rows(tuned));
  page.table("Results on the fresh seeds", {{"", "mean", "median", "best", "worst"},
                                            detail::result_row("default", tuned.default_results),
                                            detail::result_row("tuned", tuned.best_results)});
  page.heading("The search");
  page.paragraph(
      "The new settings of each race: for a number, the median between the quartiles; for a "
      "choice, the share of each.");
  for (const parameter& p : tuned.space) page.plot(detail::search_chart(tuned, p));
  out << page.html();
}

}  // namespace anneal::study

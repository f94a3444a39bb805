#pragma once

#include <anneal/detail/containers/indexed.hpp>
#include <anneal/detail/text/format.hpp>
#include <anneal/tsp/detail/io/reading.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <string>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

using anneal::detail::indexed;
using anneal::detail::infinity;

/// The distances that a file gives, whatever its layout, and the one place that decides what the
/// gaps and the marks among them mean.
class distance_table {
 public:
  distance_table(const document& source, city size, const read_options& how)
      : source_{source}, how_{how}, size_{size}, cells_{std::int64_t{size} * size, not_given} {
    if (how.no_road.empty() || is_among(" none blank negative ", how.no_road)) return;
    mark_ = parse_plain(how.no_road);
    anneal::detail::require(mark_.has_value(),
                            "read_options.no_road takes a number, negative, blank or none");
  }

  /// An empty `text` gives nothing. The diagonal is ignored.
  void set(city from, city to, std::string_view text, char decimal) {
    if (from == to) return;
    if (text.empty() && first_blank_.data() == nullptr) first_blank_ = text;
    if (text.empty()) return;
    double value = 0;
    if (decimal != '.' || !is_plain_number(text, value) || !anneal::detail::is_finite(value)) {
      // A decimal that overflows is the largest double, printed to too few digits.
      const bool is_huge =
          !anneal::detail::is_finite(parse_number(text, decimal).value_or(0)) && text[0] != '-';
      value = is_huge || is_no_value(text) ? infinity
                                           : finite_number(source_, text, decimal, "a distance");
    }
    if (value == mark_ || (value < 0 && how_.no_road == "negative")) value = infinity;
    if (value < 0 && first_negative_.empty()) first_negative_ = text;
    double& cell = at(from, to);
    if (cell != not_given && cell != value)
      source_.fail(text, "this pair has been given another distance before");
    cell = value;
  }

  /// For a layout that is known to hold one triangle.
  void mirror() {
    for_each_cell([&](city a, city b) {
      if (at(a, b) == not_given) at(a, b) = at(b, a);
    });
  }

  /// In a list, a pair that is left out has no road. In a matrix, a lone blank may be a slip.
  reading finish(std::string description, bool is_list) && {
    notes_ = std::move(description);
    settle_negatives();
    settle_direction(is_list);
    std::ranges::replace(cells_, not_given, infinity);
    if (how_.shortest_paths) close_under_shortest_paths();
    const instance cities = source_.checked({}, [&] {
      return instance{size_, [cells = std::move(cells_), n = std::int64_t{size_}](city a, city b) {
                        return cells[a * n + b];
                      }};
    });
    std::int64_t missing = 0;
    if (inside::lacks_a_road(cities))
      for_each_cell([&](city a, city b) { missing += cities.is_forbidden(a, b) ? 1 : 0; });
    notes_ += cities.symmetric() ? ", symmetric" : ", asymmetric";
    if (missing > 0)
      notes_ += ", with no road for " + std::to_string(missing / (cities.symmetric() ? 2 : 1)) +
                " of the pairs";
    return {cities, std::move(notes_)};
  }

 private:
  static constexpr double not_given = -infinity;

  double& at(city from, city to) { return cells_[std::int64_t{from} * size_ + to]; }

  void for_each_cell(auto visit) const {
    for (city a = 0; a < size_; ++a) {
      for (city b = 0; b < size_; ++b) {
        if (a != b) visit(a, b);
      }
    }
  }

  /// One negative value among positive ones is more likely a mark than a distance.
  void settle_negatives() {
    if (first_negative_.empty()) return;
    const auto is_negative = [](double d) { return d < 0 && d != not_given; };
    const double value = *std::ranges::find_if(cells_, is_negative);
    const bool is_alone =
        std::ranges::none_of(cells_, [&](double d) { return is_negative(d) && d != value; }) &&
        std::ranges::any_of(cells_, [](double d) { return d > 0; });
    const std::string shown = anneal::detail::to_text(value);
    if (!is_alone || !how_.no_road.empty()) {
      if (how_.shortest_paths)
        source_.fail(first_negative_, "shortest paths need distances that are not negative");
      notes_ += ", some of them negative";
    } else if (value == -1) {
      std::ranges::replace(cells_, value, infinity);
      notes_ += ", taking -1 for no road";
    } else {
      source_.fail(first_negative_,
                   "the only negative distance is " + shown +
                       ", which may mean no road; say which with read_options.no_road = " + shown +
                       " or read_options.no_road = none");
    }
  }

  void settle_direction(bool is_list) {
    std::int64_t one_way = 0;
    std::int64_t agreeing = 0;
    std::int64_t differing = 0;
    std::array<bool, 2> is_filled{};  // Above the diagonal and below it, with other than zeros.
    for_each_cell([&](city a, city b) {
      if (at(a, b) == not_given) return;
      ++(at(b, a) == not_given ? one_way : at(b, a) == at(a, b) ? agreeing : differing);
      is_filled[a < b ? 0 : 1] |= at(a, b) != 0;
    });
    // With two cities a zero is as likely to be meant.
    const bool is_triangle = !is_list && is_filled[0] != is_filled[1] && (size_ > 2 || one_way > 0);
    if (is_triangle && how_.both_ways.value_or(true)) {
      for_each_cell([&](city a, city b) {
        if (is_filled[a < b ? 0 : 1]) at(b, a) = at(a, b);
      });
      notes_ += ", in one triangle that holds both ways";
    } else if (one_way > 0 && how_.both_ways.value_or(is_list && agreeing + differing == 0)) {
      mirror();
      notes_ += ", each holding both ways";
    } else if (one_way > 0 && !how_.both_ways && is_list && differing == 0) {
      source_.fail(
          {},
          "some pairs are given both ways and some one way only; say whether those are one-way "
          "roads with read_options.both_ways = false or read_options.both_ways = true");
    } else if (one_way > 0 && !how_.both_ways && !is_list && how_.no_road != "blank") {
      source_.fail(first_blank_,
                   "a distance is blank one way and given the other; use read_options.both_ways = "
                   "true to copy "
                   "it, or read_options.no_road = blank");
    }
  }

  /// By Dijkstra's method from each city.
  void close_under_shortest_paths() {
    magnitudes seen;
    for_each_cell([&](city a, city b) { seen.add(at(a, b)); });
    seen.settle();
    using way = std::pair<double, city>;
    indexed<std::vector<way>> roads{size_};
    bool is_symmetric = true;
    for_each_cell([&](city a, city b) {
      if (!seen.is_no_road(at(a, b))) roads[a].emplace_back(at(a, b), b);
      is_symmetric = is_symmetric && at(a, b) == at(b, a);
    });
    std::ranges::fill(cells_, infinity);
    for (city from = 0; from < size_; ++from) {
      std::priority_queue<way, std::vector<way>, std::greater<>> open;
      for (open.emplace(at(from, from) = 0, from); !open.empty();) {
        const auto [reached, c] = open.top();
        open.pop();
        if (reached > at(from, c)) continue;
        for (const auto& [distance, to] : roads[c]) {
          if (reached + distance < at(from, to))
            open.emplace(at(from, to) = reached + distance, to);
        }
      }
    }
    // Sums of fractions round differently each way.
    if (is_symmetric) for_each_cell([&](city a, city b) { at(b, a) = at(a, b); });
    notes_ += ", closed under shortest paths";
  }

  const document& source_;
  const read_options& how_;
  city size_;
  indexed<double> cells_;
  std::optional<double> mark_;
  std::string_view first_blank_;
  std::string_view first_negative_;
  std::string notes_;
};

}  // namespace anneal::tsp::detail

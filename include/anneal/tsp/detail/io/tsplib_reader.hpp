#pragma once

#include <anneal/detail/text/scanner.hpp>
#include <anneal/tsp/detail/io/distance_table.hpp>
#include <anneal/tsp/tour.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

struct weight_type {
  std::string_view name;
  metric rule;
  int dimensions;
};

inline constexpr std::array<weight_type, 10> weight_types{{{"EUC_2D", metric::euc, 2},
                                                           {"EUC_3D", metric::euc, 3},
                                                           {"MAN_2D", metric::man, 2},
                                                           {"MAN_3D", metric::man, 3},
                                                           {"MAX_2D", metric::maximum, 2},
                                                           {"MAX_3D", metric::maximum, 3},
                                                           {"CEIL_2D", metric::ceil, 2},
                                                           {"ATT", metric::att, 2},
                                                           {"GEO", metric::geo, 2},
                                                           {"GEOM", metric::geom, 2}}};

/// Takes the numbers of `size` cities, each once, counted from 1 or from 0.
class city_numbers {
 public:
  explicit city_numbers(city size) : size_{size}, seen_{size + 1} {}

  city read(const document& source, std::string_view word, char decimal) {
    const auto id = whole_number(source, word, decimal, "a city's number");
    const bool other_end_seen = (id == 0 && seen_[size_] != 0) || (id == size_ && seen_[0] != 0);
    if (id < 0 || id > size_ || other_end_seen) {
      source.fail(word, "city " + std::to_string(id) + " is not from " + std::to_string(base()) +
                            " to " + std::to_string(size_ - 1 + base()));
    }
    if (std::exchange(seen_[id], 1) != 0)
      source.fail(word, "city " + std::to_string(id) + " is repeated");
    return static_cast<city>(id);
  }

  [[nodiscard]] city base() const { return seen_[0] != 0 ? 0 : 1; }

 private:
  city size_;
  indexed<char> seen_;
};

class tsplib_reader {
 public:
  tsplib_reader(const document& source, const read_options& how)
      : source_{source}, how_{how}, in_{source} {}

  reading read() {
    while (!in_.peek().empty() && upper(in_.peek()) != "EOF") read_entry();
    reading read = cities();
    problem& found = read.found;
    for (auto& [a, b] : fixed_) {
      a -= base_, b -= base_;
      if ((std::min)(a, b) < 0 || (std::max)(a, b) >= size_)
        in_.fail("a fixed edge names a city that is not there");
    }
    found.fixed_edges = std::move(fixed_);
    found.name = name_;
    if (found.cities.points().empty())
      found.display = display_.empty() ? std::move(points_) : std::move(display_);
    return read;
  }

 private:
  void read_entry() {
    if (in_.at_number() && has_data_)
      in_.fail("there are more rows than DIMENSION " + std::to_string(size_) + " says");
    const std::string key = upper(in_.word());
    if (key.ends_with("_SECTION")) return read_section(key);
    if (key == "DIMENSION") {
      read_dimension();
    } else if (key == "TYPE") {
      const std::string type = upper(in_.peek());
      if (type != "TSP" && type != "ATSP")
        in_.fail("TYPE " + in_quotes(type) + " is not supported, only TSP and ATSP");
    } else if (key == "EDGE_WEIGHT_TYPE") {
      type_name_ = upper(in_.word());
      for (const weight_type& known : weight_types)
        type_ = known.name == type_name_ ? known : type_;
      if (type_.name != type_name_ && type_name_ != "EXPLICIT")
        in_.fail("EDGE_WEIGHT_TYPE " + in_quotes(type_name_) + " is not supported");
    } else if (key == "EDGE_WEIGHT_FORMAT") {
      layout_ = upper(in_.word());
    } else if (key == "NAME") {
      name_ = in_.rest_of_line();
    }
    in_.rest_of_line();  // What is not known is a title or a comment.
  }

  void read_dimension() {
    if (has_data_) in_.fail("DIMENSION comes after the data");
    const auto size = in_.integer("the number of cities");
    if (size < 1 || size > max_cities) in_.fail("DIMENSION must be from 1 to 100,000,000");
    if (!in_.at_line_end() && in_.at_number())
      in_.fail("DIMENSION must be one number, with no mark between thousands");
    size_ = static_cast<city>(size);
  }

  void read_section(const std::string& key) {
    if (size_ == 0) in_.fail("DIMENSION must come before " + in_quotes(key));
    has_data_ = true;
    in_.begin_numbers();
    if (key == "EDGE_WEIGHT_SECTION") return read_matrix();
    if (key == "FIXED_EDGES_SECTION") return read_fixed_edges();
    const bool is_display = key == "DISPLAY_DATA_SECTION";
    if (!is_display && key != "NODE_COORD_SECTION") in_.fail(in_quotes(key) + " is not supported");
    (is_display ? display_ : points_) = read_points(!is_display);
  }

  void require_room(double numbers) const {
    if (!in_.could_hold(numbers))
      in_.fail("too few rows: DIMENSION " + std::to_string(size_) + " is more than the file holds");
  }

  indexed<point> read_points(bool for_distances) {
    require_room(size_ *
                 (size_ > 1000 ? 3.0 : 1.0));  // A small file gets the exact complaint below.
    indexed<point> points{size_ + 1};
    city_numbers ids{size_};
    for (city row = 0; row < size_; ++row) {
      in_.skip_comments();
      const std::string next =
          in_.peek().empty() || is_digit(in_.peek()[0]) ? "" : upper(in_.peek());
      if (in_.peek().empty() || next == "EOF" || next.ends_with("_SECTION"))
        in_.fail("too few rows: " + std::to_string(row) + " where DIMENSION says " +
                 std::to_string(size_));
      point& p = points[ids.read(source_, in_.word(), in_.decimal())];
      int count = 0;
      for (double* coordinate : {&p.x, &p.y, &p.z}) {
        if (!in_.at_row_end()) *coordinate = in_.number("a coordinate"), ++count;
      }
      const bool typed = for_distances && !type_.name.empty();
      if (count < 2 || !in_.at_row_end() || (typed && count != type_.dimensions)) {
        in_.fail("a row must be a city's number and " +
                 std::to_string(typed ? type_.dimensions : 2) + " coordinates");
      }
      if (typed && is_spherical(type_.rule) && std::abs(p.x) > 90)
        in_.fail("a latitude must be from -90 to 90");
    }
    base_ = ids.base();
    points.erase(base_ == 0 ? points.end() - 1 : points.begin());
    return points;
  }

  void read_matrix() {
    const std::int64_t n = size_;
    const bool full = layout_ == "FULL_MATRIX";
    const bool diagonal = full || layout_.find("_DIAG_") != std::string::npos;
    const bool triangle = (layout_.starts_with("UPPER_") || layout_.starts_with("LOWER_")) &&
                          (layout_.ends_with("_ROW") || layout_.ends_with("_COL")) &&
                          layout_.size() == (diagonal ? 14U : 9U);
    if (!full && !triangle)
      in_.fail("EDGE_WEIGHT_FORMAT " + in_quotes(layout_) + " is not supported");
    // A triangle by columns is the other triangle by rows.
    const bool above = layout_.starts_with("UPPER") == layout_.ends_with("ROW");
    require_room(static_cast<double>(n) * static_cast<double>(n - 1) / (full ? 1 : 2));
    matrix_.emplace(source_, size_, how_);
    for (std::int64_t i = 0; i < n; ++i) {
      for (std::int64_t j = 0; j < n; ++j) {
        if (!full && (i == j ? !diagonal : (j > i) != above)) continue;
        in_.skip_comments();
        const auto word = in_.word();
        if (word.empty() || (word.size() == 3 && upper(word) == "EOF"))
          in_.fail("too few distances for DIMENSION " + std::to_string(n));
        if (i == j && !is_no_value(word) && !is_number(word))
          in_.fail("expected a distance, found " + in_quotes(word));
        matrix_->set(static_cast<city>(i), static_cast<city>(j), word, in_.decimal());
      }
    }
    if (!full) matrix_->mirror();
  }

  void read_fixed_edges() {
    const auto next = [&] {
      return static_cast<city>(
          std::clamp<std::int64_t>(in_.integer("a city's number"), -2, max_cities + 1));
    };
    while (in_.skip_comments(), in_.at_number()) {
      const city a = next();
      if (a == -1) break;
      fixed_.emplace_back(a, next());
    }
  }

  /// Whether it is symmetric is up to the numbers, whatever TYPE says.
  reading cities() {
    const std::string description = "TSPLIB, " + std::to_string(size_) + " cities with ";
    if (matrix_ && (type_name_ == "EXPLICIT" || points_.empty()))
      return std::move(*matrix_).finish(description + "a matrix of distances", /*is_list=*/false);
    if (type_name_ == "EXPLICIT") in_.fail("there is no EDGE_WEIGHT_SECTION");
    if (points_.empty()) in_.fail("there is no NODE_COORD_SECTION or EDGE_WEIGHT_SECTION");
    if (type_name_.empty()) in_.fail("there is no EDGE_WEIGHT_TYPE");
    const bool is_exact = how_.rounded == false;
    if (is_exact && type_.rule != metric::euc && type_.rule != metric::ceil)
      in_.fail("read_options.rounded = false is only for EUC and CEIL, not " + type_name_);
    const double spacing = spacing_of_fractions();
    if (!how_.rounded && spacing < 0.5) {
      source_.fail({}, type_name_ +
                           " rounds distances to integers, and most of these would be lost in the "
                           "rounding; use read_options.rounded = false, or read_options.rounded = "
                           "true to keep to TSPLIB");
    }
    return {
        in_.checked([&] { return instance{points_, is_exact ? metric::euclidean : type_.rule}; }),
        description + type_name_ +
            (is_exact       ? " distances, not rounded"
             : spacing < 10 ? " distances, coarsely rounded to integers"
                            : " distances")};
  }

  /// About the distance between neighbours. Whole coordinates were meant for rounding, as degrees
  /// are, and count as far apart.
  [[nodiscard]] double spacing_of_fractions() const {
    const auto is_on_grid = [](const point& p) {
      return p.x == std::floor(p.x) && p.y == std::floor(p.y);
    };
    if (is_spherical(type_.rule) || size_ < 2 || std::ranges::all_of(points_, is_on_grid))
      return infinity;
    double extent = 0;
    for (const auto axis : {&point::x, &point::y, &point::z}) {
      const auto [low, high] = std::ranges::minmax(points_, {}, axis);
      extent = (std::max)(extent, high.*axis - low.*axis);
    }
    return extent <= 1 ? 0 : extent / std::sqrt(size_);
  }

  const document& source_;
  const read_options& how_;
  scanner in_;
  std::string name_;
  std::string type_name_;
  weight_type type_{};
  std::string layout_;
  city size_ = 0;
  city base_ = 1;
  bool has_data_ = false;
  indexed<point> points_;
  indexed<point> display_;
  std::optional<distance_table> matrix_;
  city_pairs fixed_;
};

}  // namespace anneal::tsp::detail

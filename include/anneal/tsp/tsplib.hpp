#pragma once

#include <anneal/detail/format.hpp>
#include <anneal/detail/scanner.hpp>
#include <anneal/tsp/instance.hpp>
#include <anneal/tsp/tour.hpp>

#include <array>
#include <istream>
#include <ostream>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace anneal::tsp {

/// An instance with what else a TSPLIB file says of it.
struct problem {
  tsp::instance instance;
  std::string name{};
};

namespace detail {

using anneal::detail::in_quotes;
using anneal::detail::scanner;
using anneal::detail::upper;

inline constexpr std::array<std::pair<std::string_view, metric>, 4> metric_names{
    {{"EUC_2D", metric::euc_2d},
     {"CEIL_2D", metric::ceil_2d},
     {"ATT", metric::att},
     {"GEO", metric::geo}}};

inline std::string read_keyword(scanner& in) {
  auto keyword = upper(in.word(" \t\r\n:"));
  if (keyword.empty() && in.bytes_left() > 0) in.fail("expected a keyword before ':'");
  in.skip(':');
  return keyword;
}

/// Reads a city's number from 1, which `seen` must not hold yet, and returns it from 0.
inline city read_new_city(scanner& in, indexed<char>& seen) {
  const auto id = in.number<std::int64_t>("a city number");
  if (id < 1 || id > std::ssize(seen)) {
    in.fail("city " + std::to_string(id) + " is not from 1 to " + std::to_string(seen.size()));
  }
  if (std::exchange(seen[id - 1], 1) != 0) in.fail("city " + std::to_string(id) + " is repeated");
  return static_cast<city>(id - 1);
}

class tsplib_reader {
 public:
  explicit tsplib_reader(scanner& in) : in_{in} {}

  problem read() {
    for (auto key = read_keyword(in_); !key.empty() && key != "EOF"; key = read_keyword(in_)) {
      read_entry(key);
    }
    try {
      if (weight_type_ == "EXPLICIT" && !matrix_.empty())
        return {{size_, std::move(matrix_)}, name_};
      if (points_.empty()) in_.fail("no NODE_COORD_SECTION or EDGE_WEIGHT_SECTION");
      for (const auto& [name, rule] : metric_names) {
        if (name == weight_type_) return {instance{std::move(points_), rule}, name_};
      }
    } catch (const std::invalid_argument& error) {
      in_.fail(error.what());
    }
    in_.fail("EDGE_WEIGHT_TYPE " + in_quotes(weight_type_) + " is not supported");
  }

 private:
  void read_entry(const std::string& key) {
    if (key == "NODE_COORD_SECTION") {
      points_ = read_points();
    } else if (key == "DISPLAY_DATA_SECTION") {
      read_points();
    } else if (key == "EDGE_WEIGHT_SECTION") {
      read_matrix();
    } else if (key == "DIMENSION") {
      size_ = in_.number<city>("the number of cities");
    } else if (key == "NAME") {
      name_ = in_.rest_of_line();
    } else if (key == "EDGE_WEIGHT_TYPE") {
      weight_type_ = upper(in_.word());
    } else if (key == "EDGE_WEIGHT_FORMAT") {
      layout_ = upper(in_.word());
    } else if (key == "TYPE") {
      if (upper(in_.peek()) != "TSP")
        in_.fail("TYPE " + in_quotes(in_.peek()) + " is not supported");
      in_.rest_of_line();
    } else if (key == "COMMENT" || key == "DISPLAY_DATA_TYPE" || key == "NODE_COORD_TYPE") {
      in_.rest_of_line();
    } else {
      in_.fail("unexpected " + in_quotes(key));
    }
  }

  void require_room(std::int64_t numbers) const {
    if (size_ < 1) in_.fail("a positive DIMENSION must come before the data");
    if (std::cmp_greater(numbers, in_.bytes_left()))
      in_.fail("DIMENSION is more than the file holds");
  }

  indexed<point> read_points() {
    require_room(size_);
    indexed<point> points{size_};
    indexed<char> seen{size_};
    for (city row = 0; row < size_; ++row) {
      point& p = points[read_new_city(in_, seen)];
      p.x = in_.number<double>("a coordinate");
      p.y = in_.number<double>("a coordinate");
    }
    return points;
  }

  void read_matrix() {
    const std::int64_t n = size_;
    require_room(n * (n - 1) / 2);
    const bool full = layout_ == "FULL_MATRIX";
    const bool diagonal = full || layout_.find("_DIAG_") != std::string::npos;
    // A triangle by columns is the other triangle by rows.
    const bool above = full || layout_.starts_with("UPPER") == layout_.ends_with("ROW");
    const bool triangle = (layout_.starts_with("UPPER_") || layout_.starts_with("LOWER_")) &&
                          (layout_.ends_with("_ROW") || layout_.ends_with("_COL"));
    if (!full && !triangle)
      in_.fail("EDGE_WEIGHT_FORMAT " + in_quotes(layout_) + " is not supported");
    matrix_ = indexed<length>{n * n};
    for (std::int64_t i = 0; i < n; ++i) {
      for (std::int64_t j = 0; j < n; ++j) {
        if (!full && (i == j ? !diagonal : (j > i) != above)) continue;
        matrix_[i * n + j] = in_.number<length>("an integer distance");
        if (!full) matrix_[j * n + i] = matrix_[i * n + j];
      }
    }
  }

  scanner& in_;
  std::string name_;
  std::string weight_type_;
  std::string layout_;
  city size_ = 0;
  indexed<point> points_;
  indexed<length> matrix_;
};

}  // namespace detail

/// Reads a TSPLIB instance. Throws `input_error`, which names `source` and the line.
inline problem read_tsplib(std::istream& in, const std::string& source = "input") {
  detail::scanner text{in, source};
  return detail::tsplib_reader{text}.read();
}

inline void write_tsplib(std::ostream& out, const problem& given) {
  using anneal::detail::to_text;
  const instance& cities = given.instance;
  out << "NAME: " << given.name << "\nTYPE: TSP\nDIMENSION: " << std::to_string(cities.size());
  if (cities.points().empty()) {
    out << "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
    for (city a = 0; a < cities.size(); ++a) {
      for (city b = 0; b < cities.size(); ++b) {
        out << std::to_string(cities.distance(a, b)) << (b + 1 < cities.size() ? ' ' : '\n');
      }
    }
  } else {
    out << "\nEDGE_WEIGHT_TYPE: "
        << detail::metric_names[static_cast<std::size_t>(cities.metric())].first
        << "\nNODE_COORD_SECTION\n";
    city id = 0;
    for (const point& p : cities.points()) {
      out << std::to_string(++id) << ' ' << to_text(p.x) << ' ' << to_text(p.y) << '\n';
    }
  }
  out << "EOF\n";
}

/// Reads a TSPLIB tour of `size` cities, and numbers them from 0.
inline std::vector<city> read_tour(std::istream& in, city size,
                                   const std::string& source = "input") {
  detail::scanner text{in, source};
  for (auto key = detail::read_keyword(text); key != "TOUR_SECTION";
       key = detail::read_keyword(text)) {
    if (key.empty()) text.fail("no TOUR_SECTION");
    text.rest_of_line();
  }
  std::vector<city> order;
  detail::indexed<char> seen{size};
  while (!text.peek().empty() && text.peek() != "-1" && detail::upper(text.peek()) != "EOF") {
    order.push_back(detail::read_new_city(text, seen));
  }
  if (std::ssize(order) != size) {
    text.fail("the tour has " + std::to_string(order.size()) + " of " + std::to_string(size) +
              " cities");
  }
  return order;
}

inline void write_tour(std::ostream& out, std::span<const city> order, const std::string& name) {
  out << "NAME: " << name << "\nTYPE: TOUR\nDIMENSION: " << std::to_string(order.size())
      << "\nTOUR_SECTION\n";
  for (const city c : order) out << std::to_string(c + 1) << '\n';
  out << "-1\nEOF\n";
}

}  // namespace anneal::tsp

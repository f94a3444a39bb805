#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/errors.hpp>
#include <anneal/tsp/detail/geometry/distances.hpp>
#include <anneal/tsp/detail/geometry/magnitudes.hpp>
#include <anneal/tsp/detail/geometry/with_marks.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp {

inline constexpr city max_cities = 100'000'000;

namespace detail {

/// Shared ownership of an array, with its first element one load away.
template <class T>
std::shared_ptr<const T> share(std::vector<T> values) {
  const auto owner = std::make_shared<const std::vector<T>>(std::move(values));
  return {owner, owner->data()};
}

using city_pairs = std::vector<std::pair<city, city>>;

/// How the solver is told of constraints: edges that a tour must have cost `pin` less than they
/// would, and those that it must not have cost `pin`.
struct pins {
  length pin = INT64_MAX;
  city_pairs fixed{};
  city hub = -1;  ///< A city that is equally far from all others.
  /// Cities 2c and 2c + 1 are the entrance and the exit of an asymmetric one.
  bool has_doors = false;
};

class reduction;
struct inside;

}  // namespace detail

/// Cities and the distances between them. Immutable and cheap to copy: copies share their data.
///
/// Distances are held as integers, so that deltas are exact and no search can cycle on rounding
/// errors. Real ones are counted in a `unit()` of about a trillionth of the longest.
class instance {
 public:
  /// From a range of `point`, of anything with members x and y, or of pairs, tuples or arrays.
  /// Distances are computed as they are needed, so memory is linear in the number of cities.
  template <std::ranges::input_range Points>
  explicit instance(const Points& points, tsp::metric rule = metric::euclidean) : metric_{rule} {
    std::vector<point> copies;
    if constexpr (std::ranges::sized_range<Points>) copies.reserve(std::ranges::size(points));
    for (const auto& p : points) copies.push_back(detail::to_point(p));
    size_ = checked_size(std::ssize(copies));
    place(std::move(copies));
  }

  /// From the distance `between(from, to)`, which need not be symmetric, and is not asked about the
  /// diagonal. It is called for every pair at once. Beyond 4,096 cities it is kept, and called
  /// again as needed. `infeasible<T>`, or a huge value far above all the others, forbids an edge.
  template <std::invocable<city, city> Distance>
  instance(std::int64_t size, Distance between) : size_{checked_size(size)} {
    if (size_ <= table_limit) {
      std::vector<decltype(+between(0, 0))> cells(cell(size_, 0));
      for_each_pair([&](city a, city b) {
        cells[cell(a, b)] = between(a, b), cells[cell(b, a)] = between(b, a);
      });
      measure([cells = std::move(cells), width = cell(1, 0)](city a, city b) {
        return cells[static_cast<std::size_t>(a) * width + static_cast<std::size_t>(b)];
      });
      tabulate();
    } else {
      measure(std::move(between));
    }
  }

  /// From a square range of ranges, such as a vector of vectors.
  template <std::ranges::random_access_range Rows>
  static instance from_matrix(Rows rows) {
    const auto size = std::ranges::ssize(rows);
    for (const auto& row : rows)
      anneal::detail::require(std::ranges::ssize(row) == size, "the matrix must be square");
    return {size, [rows = std::move(rows)](city a, city b) {
              return std::ranges::begin(std::ranges::begin(rows)[a])[b];
            }};
  }

  [[nodiscard]] city size() const { return size_; }
  [[nodiscard]] bool symmetric() const { return symmetric_; }

  /// What a `length` of 1 stands for: 1 if the distances are integers, else a power of two.
  [[nodiscard]] double unit() const { return 1 / per_unit_; }

  /// Empty unless the instance was made from points.
  [[nodiscard]] std::span<const point> points() const {
    return {points_.get(), points_ ? static_cast<std::size_t>(size_) : 0};
  }
  [[nodiscard]] tsp::metric metric() const { return metric_; }

  [[nodiscard]] BOOST_FORCEINLINE length distance(city a, city b) const {
    if (route_ == route::table) return table_.get()[cell(a, b)];
    if (route_ == route::other) return rarer_distance(a, b);
    const point& p = points_.get()[a];
    const point& q = points_.get()[b];
    const double real = std::sqrt((p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y));
    return route_ == route::plane ? detail::round_nearest(real * per_unit_)
                                  : detail::round_up(real);
  }

  /// Whether there is no road from `a` to `b`. Its `distance` is then more than any tour could
  /// save.
  [[nodiscard]] bool is_forbidden(city a, city b) const {
    return no_road_ > 0 && a != b && distance(a, b) == no_road_;
  }

  /// The length of the closed tour through `order`.
  [[nodiscard]] length length_of(std::span<const city> order) const {
    length total = 0;
    city previous = order.empty() ? 0 : order.back();
    for (const city next : order) total += distance(std::exchange(previous, next), next);
    return total;
  }

 private:
  friend class detail::reduction;
  friend struct detail::inside;

  enum class route : std::uint8_t { table, plane, plane_rounded_up, other };
  static constexpr city table_limit = 4096;

  instance() = default;

  static city checked_size(std::int64_t size) {
    anneal::detail::require(size >= 1 && size <= max_cities,
                            "an instance needs from 1 to 100,000,000 cities");
    return static_cast<city>(size);
  }

  [[nodiscard]] std::size_t cell(city row, city column) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(size_) +
           static_cast<std::size_t>(column);
  }

  void for_each_pair(auto visit) const {
    for (city a = 0; a < size_; ++a) {
      for (city b = 0; b < a; ++b) visit(a, b);
    }
  }

  /// Leaves room for a tour of `highest` edges, even with the pins that constraints add.
  void choose_unit(double longest, double highest, bool integers) {
    anneal::detail::require(
        anneal::detail::is_finite(highest) && (!integers || highest <= 0x1p57 / size_),
        "the distances are so large that a tour's length could overflow");
    if (!integers && longest > 0) {
      const double most_units = (std::min)(0x1p40, 0x1p55 / size_ * (longest / highest));
      per_unit_ = std::ldexp(1.0, (std::min)(1000, std::ilogb(most_units) - std::ilogb(longest)));
    }
    longest_ = detail::round_up(longest * per_unit_) + 1;
  }

  void measure(auto between) {
    detail::magnitudes seen;
    for_each_pair([&](city a, city b) {
      const auto there = between(a, b);
      const auto back = between(b, a);
      symmetric_ = symmetric_ && there == back;
      seen.add(static_cast<double>(there));
      seen.add(static_cast<double>(back));
    });
    seen.settle();
    const double longest = seen.longest();
    const double highest =
        seen.lack_a_road() ? (2.0 * size_ + 1) * (longest > 0 ? longest : 1) : longest;
    const bool integers =
        std::integral<decltype(between(0, 0))> || (seen.are_whole && highest <= 0x1p57 / size_);
    choose_unit(longest, highest, integers);
    if (seen.lack_a_road()) {
      with_marks_ = detail::fingerprint_with_marks(size_, between);
      // A mark that can serve as the price stays, so that the instance's checkpoints know it.
      const bool serves =
          integers && seen.least_mark() >= highest && seen.least_mark() <= 0x1p57 / size_;
      no_road_ = detail::round_up(serves ? seen.least_mark() : highest * per_unit_);
      longest_ = no_road_ + 1;
    }
    function_ = std::make_shared<const std::function<length(city, city)>>(
        [between = std::move(between), seen, scale = per_unit_, no_road = no_road_](
            city a, city b) -> length {
          const auto given = between(a, b);
          if (no_road > 0 && seen.is_no_road(static_cast<double>(given))) return no_road;
          if constexpr (std::integral<decltype(between(a, b))>) return static_cast<length>(given);
          return std::llround(static_cast<double>(given) * scale);
        });
  }

  void place(std::vector<point> points) {
    point low = points.front();
    point high = low;
    for (const point& p : points) {
      anneal::detail::require(std::abs(p.x) + std::abs(p.y) + std::abs(p.z) < 1e150,
                              "a coordinate is NaN, infinite or beyond 1e150");
      anneal::detail::require(metric_ != metric::great_circle || std::abs(p.x) <= 90,
                              "a latitude is not from -90 to 90");
      low = {(std::min)(low.x, p.x), (std::min)(low.y, p.y), (std::min)(low.z, p.z)};
      high = {(std::max)(high.x, p.x), (std::max)(high.y, p.y), (std::max)(high.z, p.z)};
    }
    const double across = high.x - low.x + high.y - low.y + high.z - low.z;
    const double longest =
        is_spherical(metric_) ? 4 * detail::earth_radius(metric_) : std::abs(across);
    choose_unit(longest, longest, metric_ > metric::great_circle);
    if (is_spherical(metric_)) {
      std::vector<point> directions = points;
      for (point& p : directions) p = detail::on_unit_sphere(p, metric_);
      directions_ = detail::share(std::move(directions));
    }
    points_ = detail::share(std::move(points));
    if (low.z == high.z && (metric_ == metric::euclidean || metric_ == metric::euc))
      route_ = route::plane;
    if (low.z == high.z && metric_ == metric::ceil) route_ = route::plane_rounded_up;
    // Trigonometry is slow enough that a table repays itself, as long as it is small.
    if (is_spherical(metric_) && size_ <= 1024) tabulate();
  }

  void tabulate() {
    std::vector<length> cells(cell(size_, 0));
    for_each_pair([&](city a, city b) {
      cells[cell(a, b)] = distance(a, b);
      cells[cell(b, a)] = symmetric_ ? cells[cell(a, b)] : distance(b, a);
    });
    table_ = detail::share(std::move(cells));
    route_ = route::table;
    function_ = nullptr;
  }

  [[nodiscard]] BOOST_NOINLINE length rarer_distance(city a, city b) const {
    if (a == b) return 0;
    if (function_) return (*function_)(a, b);
    const point& p = points_.get()[a];
    const point& q = points_.get()[b];
    const auto arc = [&] {
      return detail::earth_radius(metric_) *
             detail::angle_between(directions_.get()[a], directions_.get()[b]);
    };
    const std::array gaps{std::abs(p.x - q.x), std::abs(p.y - q.y), std::abs(p.z - q.z)};
    switch (metric_) {
      case metric::great_circle: return detail::round_nearest(arc() * per_unit_);
      case metric::geom: return static_cast<length>(arc() + 1);
      case metric::geo: return detail::geo_distance(p, q);
      case metric::man: return detail::round_nearest(gaps[0] + gaps[1] + gaps[2]);
      case metric::maximum: return detail::round_nearest((std::ranges::max)(gaps));
      case metric::att: return detail::round_up(std::sqrt(detail::squared_distance(p, q) / 10.0));
      case metric::ceil: return detail::round_up(std::sqrt(detail::squared_distance(p, q)));
      default: return detail::round_nearest(std::sqrt(detail::squared_distance(p, q)) * per_unit_);
    }
  }

  city size_ = 0;
  tsp::metric metric_ = metric::euclidean;
  route route_ = route::other;
  bool symmetric_ = true;
  double per_unit_ = 1;
  length longest_ = 0;  // No distance is greater in size.
  length no_road_ = 0;  // The distance of a forbidden edge, if there is one.
  std::optional<std::uint64_t> with_marks_;
  std::shared_ptr<const point> points_;
  std::shared_ptr<const point> directions_;
  std::shared_ptr<const length> table_;
  std::shared_ptr<const std::function<length(city, city)>> function_;
  std::shared_ptr<const detail::pins> pins_ = std::make_shared<const detail::pins>();
};

namespace detail {

/// What the solver needs to know of an instance, and its users do not.
struct inside {
  static length longest(const instance& cities) { return cities.longest_; }
  static bool lacks_a_road(const instance& cities) { return cities.no_road_ > 0; }
  static auto fingerprint_with_marks(const instance& cities) { return cities.with_marks_; }
  static const detail::pins& pins(const instance& cities) { return *cities.pins_; }

  /// Some of the cities, numbered in this order. Both arguments must outlive it.
  static instance part(const instance& whole, std::span<const city> members) {
    instance some = whole;
    some.size_ = static_cast<city>(members.size());
    if (whole.function_ || whole.table_) {
      some.route_ = instance::route::other;
      some.function_ = std::make_shared<const std::function<length(city, city)>>(
          [&whole, names = members.data()](city a, city b) {
            return whole.distance(names[a], names[b]);
          });
    }
    for (auto* const places : {&some.points_, &some.directions_}) {
      if (!*places) continue;
      std::vector<point> chosen;
      chosen.reserve(members.size());
      for (const city c : members) chosen.push_back(places->get()[c]);
      *places = share(std::move(chosen));
    }
    return some;
  }
};

/// Edges shorter than this must stay in the tour.
inline length fixed_below(const instance& cities) { return -inside::pins(cities).pin / 2; }

}  // namespace detail

}  // namespace anneal::tsp

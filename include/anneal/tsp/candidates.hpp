#pragma once

#include <anneal/tsp/detail/bound/relaxation.hpp>
#include <anneal/tsp/greedy_tour.hpp>
#include <anneal/tsp/neighbours.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <span>
#include <tuple>
#include <vector>

namespace anneal::tsp {

namespace detail {

struct stretch;

/// The dearest edge on the tree's path between two cities: the cost at which Kruskal's method would
/// first have connected them, read from a union-find forest that is never compressed.
class bottlenecks {
 public:
  explicit bottlenecks(const one_tree& tree) : links_{std::ssize(tree.parent)} {
    indexed<city> size{std::ssize(links_), 1};
    city turn = 0;
    for (const auto& [cost, c] : tree.sorted_edges()) {
      city smaller = root_of(c);
      city larger = root_of(tree.parent[c]);
      if (size[smaller] > size[larger]) std::swap(smaller, larger);
      size[larger] += size[smaller];
      links_[smaller] = {cost, larger, turn++};
    }
  }

  [[nodiscard]] double between(city a, city b) const {
    double cost = 0;
    for (; a != b; a = links_[a].above) {
      if (links_[a].turn > links_[b].turn) std::swap(a, b);
      cost = links_[a].cost;
    }
    return cost;
  }

 private:
  struct link {
    double cost = 0;
    city above = -1;
    city turn = INT32_MAX;
  };

  [[nodiscard]] city root_of(city c) const {
    while (links_[c].above >= 0) c = links_[c].above;
    return c;
  }

  indexed<link> links_;
};

}  // namespace detail

/// For each city, the five edges most likely to be in an optimal tour: those that would lengthen a
/// minimum 1-tree least (alpha-nearness; Helsgaun, 2000). Copies share their data.
///
/// Its costs are scaled distances plus a penalty for each end. They rank tours as distances do, but
/// tell a local search much better which way to go.
class candidates {
 public:
  struct entry {
    length cost;
    city to;

    friend auto operator<=>(const entry&, const entry&) = default;
  };

  /// `order` is any tour of at least 3 cities. Each of `rounds` improves the penalties, at the
  /// price of one spanning tree, unless `must_stop` says otherwise.
  candidates(
      const instance& cities, std::span<const city> order, int rounds = 200,
      const std::function<bool()>& must_stop = [] { return false; })
      : size_{cities.size()} {
    anneal::detail::require(size_ >= 3 && std::ssize(order) == size_,
                            "candidates need a tour of at least 3 cities");
    anneal::detail::require(cities.symmetric(), "candidates need symmetric distances");
    detail::thread_pool alone{1};
    detail::relaxation relaxed{cities, /*thorough=*/true, alone, must_stop};
    relaxed.connect(order);
    relaxed.climb(rounds, must_stop);
    *this = {cities, relaxed, alone};
  }

  /// For the solver, which has taken those steps itself.
  candidates(const instance& cities, const detail::relaxation& relaxed,
             detail::thread_pool& threads)
      : size_{cities.size()}, count_{relaxed.choices()} {
    set_penalties(cities, relaxed.penalty);
    choose(relaxed.graph(), relaxed.penalty, cities, threads);
  }

  [[nodiscard]] city size() const { return size_; }

  /// Cheapest first.
  [[nodiscard]] std::span<const entry> of(city c) const {
    return {lists_.get() + std::ptrdiff_t{c} * count_, static_cast<std::size_t>(count_)};
  }

  /// `cities` is the instance, or a tour of it.
  [[nodiscard]] BOOST_FORCEINLINE length cost(const auto& cities, city a, city b) const {
    return cost(cities.distance(a, b), a, b);
  }
  [[nodiscard]] BOOST_FORCEINLINE length cost(length distance, city a, city b) const {
    return scale_ * distance + penalties_.get()[a] + penalties_.get()[b];
  }

  /// The cost of one unit of distance.
  [[nodiscard]] length scale() const { return scale_; }

 private:
  friend struct detail::stretch;

  void set_penalties(const instance& cities, const detail::indexed<double>& penalty) {
    // Short integer distances need finer penalties; long ones could overflow if they were scaled.
    scale_ = detail::inside::longest(cities) > 100'000'000'000 ? 1 : 100;
    std::vector<length> scaled;
    scaled.reserve(penalty.size());
    for (const double p : penalty) scaled.push_back(std::llround(p * static_cast<double>(scale_)));
    penalties_ = detail::share(std::move(scaled));
  }

  void choose(const detail::sparse_graph& graph, const detail::indexed<double>& penalty,
              const instance& cities, detail::thread_pool& threads) {
    detail::one_tree tree{size_};
    tree.grow(graph, penalty);
    const detail::bottlenecks dearest{tree};
    detail::indexed<entry> lists{std::int64_t{size_} * count_};
    constexpr city block = 2048;
    threads.for_each(static_cast<std::size_t>(size_ - 1) / block + 1, [&](std::size_t k) {
      std::vector<std::tuple<double, double, city>> ranked;
      const city first = static_cast<city>(k) * block;
      for (city c = first; c < (std::min)(size_, first + block); ++c) {
        ranked.clear();
        for (const auto& [distance, to] : graph.of(c)) {
          const double penalised = distance + (penalty[c] + penalty[to]);
          const bool in_tree = tree.parent[c] == to || tree.parent[to] == c;
          ranked.emplace_back(in_tree ? 0 : penalised - dearest.between(c, to), penalised, to);
        }
        std::sort(ranked.begin(), ranked.end());
        entry* const row = &lists[std::int64_t{c} * count_];
        std::transform(ranked.begin(), ranked.begin() + count_, row, [&](const auto& each) {
          return entry{cost(cities, c, std::get<2>(each)), std::get<2>(each)};
        });
        std::sort(row, row + count_);
      }
    });
    lists_ = detail::share<entry>(std::move(lists));
  }

  city size_;
  city count_ = 0;
  length scale_ = 1;
  std::shared_ptr<const length> penalties_;
  std::shared_ptr<const entry> lists_;
};

}  // namespace anneal::tsp

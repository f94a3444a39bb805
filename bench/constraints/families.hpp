#pragma once

// Problems as the textbooks write them for a QUBO solver.

#include <anneal/binary.hpp>
#include <anneal/qap/read.hpp>
#include <anneal/tsp/read.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace bench {

struct linear_constraint {
  std::vector<anneal::binary::multiple> sum;
  std::int64_t bound;
  bool is_equality;  ///< Otherwise the sum is at most the bound.
};

struct constrained_case {
  int size;
  std::int64_t optimum;  ///< Or the best known.
  std::int64_t weak_penalty = 1;
  std::vector<anneal::binary::edge<std::int64_t>> terms{};
  std::vector<linear_constraint> constraints{};
  std::string name{};

  void add(int u, int v, std::int64_t weight) {
    if (weight != 0) terms.push_back({u, v, weight});
  }

  /// Of `count` variables, `stride` apart, just `ones` are 1.
  void add_count(int first, int stride, int count, int ones) {
    auto& added = constraints.emplace_back(linear_constraint{{}, ones, true});
    for (int k = 0; k < count; ++k) added.sum.push_back({first + k * stride});
  }

  void add_permutation(int n) {
    for (int k = 0; k < n; ++k) add_count(k * n, 1, n, 1), add_count(k, n, n, 1);
  }
};

inline std::ifstream data_file(const std::string& path) {
  return std::ifstream{ANNEAL_DATA_DIR "/" + path};
}

/// A variable for each city and position.
inline constrained_case tour(const std::string& file, std::int64_t optimum) {
  auto in = data_file("tsplib/" + file);
  const auto cities = anneal::tsp::read_problem(in, file).cities;
  const int n = cities.size();
  constrained_case made{n * n, optimum};
  for (int a = 0; a < n; ++a) {
    for (int b = 0; b < n; ++b) {
      if (a == b) continue;
      made.weak_penalty = std::max<std::int64_t>(made.weak_penalty, cities.distance(a, b));
      for (int t = 0; t < n; ++t) made.add(a * n + t, b * n + (t + 1) % n, cities.distance(a, b));
    }
  }
  made.add_permutation(n);
  return made;
}

inline constrained_case assignment(const std::string& name, std::int64_t optimum) {
  auto in = data_file("qaplib/" + name + ".dat");
  const auto given = anneal::qap::read_qaplib(in, name);
  const auto n = static_cast<int>(given.size);
  // A facility's share of the optimum is about twice the mean, as each pair counts for both.
  constrained_case made{n * n, optimum, 3 * optimum / n};
  const auto at = [n](const auto& matrix, int i, int j) { return matrix.begin()[i * n + j]; };
  for (int u = 0; u < n * n; ++u) {
    made.add(u, u, at(given.flow, u / n, u / n) * at(given.distance, u % n, u % n));
    for (int v = 0; v < u; ++v) {
      if (u / n == v / n || u % n == v % n) continue;
      made.add(u, v,
               at(given.flow, u / n, v / n) * at(given.distance, u % n, v % n) +
                   at(given.flow, v / n, u / n) * at(given.distance, v % n, u % n));
    }
  }
  made.add_permutation(n);
  return made;
}

/// The objective counts clashes.
inline constrained_case colouring(const std::string& name, int vertices, int colours) {
  auto in = data_file("colouring/" + name + ".col");
  constrained_case made{vertices * colours, 0};
  for (std::string word; in >> word; std::getline(in, word)) {
    int u = 0;
    int v = 0;
    if (word != "e" || !(in >> u >> v)) continue;
    for (int c = 0; c < colours; ++c) made.add((u - 1) * colours + c, (v - 1) * colours + c, 1);
  }
  for (int v = 0; v < vertices; ++v) made.add_count(v * colours, 1, colours, 1);
  return made;
}

enum class sizes : std::uint8_t { uniform, like_values, of_all_scales };

/// Room for a third of the total size. The optimum is by dynamic programming over the values.
inline constrained_case knapsack(int items, std::int64_t largest, sizes kind = sizes::uniform) {
  constexpr std::int64_t dearest = 100;
  anneal::default_engine rng{static_cast<std::uint64_t>(items)};
  constrained_case made{items, 0, dearest / 10};
  linear_constraint room{{}, 0, false};
  std::vector<std::int64_t> least_size{0};  // For each total value.
  for (int i = 0; i < items; ++i) {
    const double share = anneal::uniform_real(rng);
    const auto top = static_cast<double>(largest);
    const auto size = 1 + static_cast<std::int64_t>(
                              kind == sizes::of_all_scales ? std::pow(top, share) : top * share);
    const std::int64_t value = kind == sizes::like_values ? dearest / 10 + dearest * size / largest
                                                          : 1 + anneal::uniform_index(rng, dearest);
    made.add(i, i, -value);
    room.sum.push_back({i, size});
    room.bound += size;
    least_size.resize(least_size.size() + static_cast<std::size_t>(value), INT64_MAX / 2);
    for (auto total = least_size.end() - 1; total >= least_size.begin() + value; --total)
      *total = std::min(*total, total[-value] + size);
  }
  room.bound /= kind == sizes::of_all_scales ? 1000 : 3;
  while (least_size.back() > room.bound) least_size.pop_back();
  made.optimum = 1 - std::ssize(least_size);
  made.constraints.push_back(std::move(room));
  return made;
}

inline constrained_case multiple_knapsack() {
  auto in = data_file("knapsack/mknapcb5.txt");
  std::size_t count = 0;
  constrained_case made{0, 0, 100};
  in >> count >> made.size >> count >> made.optimum;
  made.optimum = -made.optimum;
  const auto next = [&] {
    std::int64_t number = 0;
    return in >> number, number;
  };
  for (int i = 0; i < made.size; ++i) made.add(i, i, -next());
  made.constraints.resize(count);
  for (auto& each : made.constraints) {
    for (int i = 0; i < made.size; ++i) each.sum.push_back({i, next()});
  }
  for (auto& each : made.constraints) each.bound = next();
  return made;
}

/// The `k` of `n` with the greatest sum of random weights from `least` to 100 among them.
inline constrained_case choice(int n, int k, int least, std::int64_t best_known) {
  anneal::default_engine rng{static_cast<std::uint64_t>(n)};
  constrained_case made{n, best_known, std::int64_t{100} * k};
  for (int u = 0; u < n; ++u) {
    for (int v = 0; v < u; ++v) made.add(u, v, -least - anneal::uniform_index(rng, 101 - least));
  }
  made.add_count(0, 1, n, k);
  return made;
}

inline std::vector<std::pair<std::string, std::function<constrained_case()>>> constrained_cases() {
  return {
      {"tour-gr24", [] { return tour("gr24.tsp", 1272); }},
      {"tour-fri26", [] { return tour("fri26.tsp", 937); }},
      {"tour-bays29", [] { return tour("bays29.tsp", 2020); }},
      {"qap-nug12", [] { return assignment("nug12", 578); }},
      {"qap-chr25a", [] { return assignment("chr25a", 3796); }},
      {"qap-bur26a", [] { return assignment("bur26a", 5'426'670); }},
      {"qap-nug30", [] { return assignment("nug30", 6124); }},
      {"colouring-DSJC125.1", [] { return colouring("DSJC125.1", 125, 5); }},
      {"knapsack-50", [] { return knapsack(50, 100); }},
      {"knapsack-20-1e6", [] { return knapsack(20, 1'000'000); }},
      {"knapsack-200-correlated", [] { return knapsack(200, 1000, sizes::like_values); }},
      {"knapsack-300-all-scales", [] { return knapsack(300, 1e12, sizes::of_all_scales); }},
      {"knapsack-5000-1e9", [] { return knapsack(5000, 1'000'000'000); }},
      {"knapsack-mknapcb5", multiple_knapsack},
      {"choice-20-of-100", [] { return choice(100, 20, -100, -6823); }},
      {"choice-50-of-500", [] { return choice(500, 50, 0, -77997); }},
  };
}

}  // namespace bench

// Saves runs part way, or resumes them: drivers save|resume FOLDER TSPLIB_FILE
// tests/releases.sh saves with a release's headers and resumes with today's, so change no run here.

#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <numeric>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <type_traits>
#include <vector>

#ifndef RELEASE
#define RELEASE 1000  // The number of the release whose headers these are, from 1.
#endif

namespace {

using order = std::vector<int>;

struct point {
  double x, y;
};

std::vector<point> read_points(const std::string& path) {
  std::ifstream in{path};
  for (std::string word; in >> word && word != "NODE_COORD_SECTION";) {
  }
  std::vector<point> points;
  for (double id = 0, x = 0, y = 0; in >> id >> x >> y;) points.push_back({x, y});
  return points;
}

template <class Length>
struct path_length {
  const std::vector<point>* points;

  [[nodiscard]] Length between(int a, int b) const {
    const point& p = points->begin()[a];
    const point& q = points->begin()[b];
    return static_cast<Length>(std::sqrt((p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y)));
  }
  Length operator()(const order& path) const {
    Length total = 0;
    for (std::size_t i = 1; i < path.size(); ++i) total += between(path[i - 1], path[i]);
    return total;
  }
};

/// Reverses a stretch of the path that holds neither of its ends.
template <class Length>
struct priced {
  struct proposal {
    int first, last;
    Length delta;
  };

  path_length<Length> length;

  proposal propose(const order& path, auto& rng) const {
    const int inner = static_cast<int>(path.size()) - 2;
    const int a = 1 + anneal::uniform_index(rng, inner);
    const int b = 1 + anneal::uniform_index(rng, inner);
    const int i = std::min(a, b);
    const int j = std::max(a, b);
    const auto link = [&](int from, int to) {
      return length.between(path.begin()[from], path.begin()[to]);
    };
    return {i, j, link(i - 1, j) + link(i, j + 1) - link(i - 1, i) - link(j, j + 1)};
  }
  void apply(order& path, const proposal& chosen) const {
    std::reverse(path.begin() + chosen.first, path.begin() + chosen.last + 1);
  }
};

template <class Length>
struct undoable {
  priced<Length> reversal;

  auto change(order& path, auto& rng) const {
    const auto chosen = reversal.propose(path, rng);
    reversal.apply(path, chosen);
    return chosen;
  }
  void undo(order& path, const typename priced<Length>::proposal& made) const {
    reversal.apply(path, made);
  }
};

void require(bool holds, const char* fault) {
  if (!holds) throw std::runtime_error(fault);
}

struct campaign {
  bool saves;
  std::filesystem::path folder;
  order start;
  int failures = 0;

  void run(const std::string& name, auto move, auto energy, auto driver) {
    const auto run_until = [&](double fraction) {
      std::stop_source source;
      if (fraction == 0) source.request_stop();
      const anneal::on_stage watch{[&](const anneal::progress& now) {
        if (now.fraction >= fraction) source.request_stop();
      }};
      return anneal::annealer{move}.run(start, energy,
                                        {.steps = 6000, .seed = 3, .stop = source.get_token()},
                                        driver, anneal::checkpoint{.path = folder / name}, watch);
    };
    const auto note = folder / (name + ".result");
    try {
      if (saves) return save(run_until, note);
      // A release saves no run that needs a later feature.
      if (std::filesystem::exists(note)) resume(run_until, note);
    } catch (const std::exception& error) {
      std::cerr << name << ": " << error.what() << '\n';
      ++failures;
    }
  }

  static void save(auto run_until, const std::filesystem::path& note) {
    const auto saved = run_until(0.4);
    require(saved.reason == anneal::stop_reason::stop_requested, "it did not stop part way");
    std::ofstream out{note};
    out.precision(17);
    out << saved.energy << ' ' << saved.counts.steps << '\n';
  }

  static void resume(auto run_until, const std::filesystem::path& note) {
    double energy = 0;
    std::int64_t steps = 0;
    require(!(std::ifstream{note} >> energy >> steps).fail(), "its saved result is unreadable");
    const auto opened = run_until(0);
    require(opened.counts.steps == steps, "it opened with other steps than it was saved with");
    const auto ended = run_until(2);
    require(ended.reason == anneal::stop_reason::steps, "it did not run to its end");
    require(static_cast<double>(std::max(opened.energy, ended.energy)) <= energy * (1 + 1e-12),
            "it is worse than it was saved");
  }
};

template <class Length>
void run_each_move(campaign& runs, const std::string& name, const std::vector<point>& points,
                   auto driver) {
  const path_length<Length> length{&points};
  const std::string prefix = name + (std::is_integral_v<Length> ? "-integer" : "-real");
  runs.run(prefix + "-mutation", anneal::reverse_items{}, length, driver);
  runs.run(prefix + "-priced", priced<Length>{length}, length, driver);
  runs.run(prefix + "-undoable", undoable<Length>{{length}}, length, driver);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const auto points = read_points(argv[3]);
  campaign runs{std::string{argv[1]} == "save", argv[2], order(points.size())};
  std::iota(runs.start.begin(), runs.start.end(), 0);

  const auto run_all = [&](const std::string& name, auto driver) {
    run_each_move<std::int64_t>(runs, name, points, driver);
    run_each_move<double>(runs, name, points, driver);
  };
  run_all("single", anneal::independent{.chains = 1});
  run_all("independent", anneal::independent{.chains = 2});
  run_all("tempering", anneal::tempering{.chains = 3});
  run_all("population", anneal::population{.chains = 3});
#if RELEASE >= 2
  const anneal::constrained zero_first{path_length<std::int64_t>{&points},
                                       [](const order& path) { return path[0]; }};
  runs.run("constrained-keep_best", anneal::reverse_items{}, zero_first, anneal::keep_best{3});
#endif
  return runs.failures > 0 ? 1 : 0;
}

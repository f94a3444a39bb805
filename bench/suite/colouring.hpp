#pragma once

// Graph colouring with a fixed number of colours. The energy counts the edges whose ends match, and
// a table of each vertex's neighbours by colour prices a move in constant time.

#include "suite.hpp"

namespace suite::paint {

using graph = std::vector<std::vector<std::size_t>>;
inline constexpr std::size_t colours = 28;

class painting {
 public:
  explicit painting(const graph& neighbours)
      : neighbours_{&neighbours}, colour_(neighbours.size()), seen_(neighbours.size()) {
    for (std::size_t v = 0; v < size(); ++v) seen_[v][0] = static_cast<int>(neighbours[v].size());
  }

  [[nodiscard]] std::size_t size() const { return colour_.size(); }
  [[nodiscard]] std::size_t colour(std::size_t v) const { return colour_[v]; }
  [[nodiscard]] int clashes(std::size_t v, std::size_t colour) const { return seen_[v][colour]; }

  [[nodiscard]] int energy() const {
    int ends = 0;
    for (std::size_t v = 0; v < size(); ++v) ends += clashes(v, colour_[v]);
    return ends / 2;
  }

  void paint(std::size_t v, std::size_t colour) {
    const std::size_t old = std::exchange(colour_[v], colour);
    for (const std::size_t u : (*neighbours_)[v]) --seen_[u][old], ++seen_[u][colour];
  }

 private:
  const graph* neighbours_;
  std::vector<std::size_t> colour_;
  std::vector<std::array<int, colours>> seen_;
};

struct recolour {
  struct proposal {
    std::size_t vertex, colour;
    int delta;
  };

  static proposal propose(const painting& p, auto& rng) {
    const std::size_t v = anneal::uniform_index(rng, p.size());
    const std::size_t colour =
        (p.colour(v) + 1 + anneal::uniform_index(rng, colours - 1)) % colours;
    return {v, colour, p.clashes(v, colour) - p.clashes(v, p.colour(v))};
  }
  static void apply(painting& p, const proposal& chosen) { p.paint(chosen.vertex, chosen.colour); }
};

inline graph read_dimacs(std::istream&& in) {
  std::size_t vertices = 0, edges = 0;
  in >> vertices >> edges;
  graph neighbours(vertices);
  std::string tag;
  for (std::size_t u = 0, v = 0; in >> tag >> u >> v;) {
    neighbours[u - 1].push_back(v - 1);
    neighbours[v - 1].push_back(u - 1);
  }
  return neighbours;
}

inline const graph& dsjc250() {
  static const graph neighbours = read_dimacs(data_file("colouring/DSJC250.5.col", "edge"));
  return neighbours;
}

inline painting any_painting(anneal::default_engine& rng) {
  painting p{dsjc250()};
  for (std::size_t v = 0; v < p.size(); ++v) p.paint(v, anneal::uniform_index(rng, colours));
  return p;
}

}  // namespace suite::paint

#include <anneal/binary.hpp>

#include "harness.hpp"
#include "suite/suite.hpp"

namespace terms::max_cut {

using sides = std::vector<int>;

struct link {
  std::size_t u, v;
  int weight;
};

// [plain]
int plain(const sides& x, const std::vector<link>& links) {
  int total = 0;
  for (const auto& [u, v, weight] : links) total -= weight * (x[u] ^ x[v]);
  return total;
}

// [sums]
auto sums(const std::vector<link>& links) {
  return anneal::sum_over(links.size(), [&](const auto& x, std::size_t k) {
    return -links[k].weight * (x[links[k].u] ^ x[links[k].v]);
  });
}

// [both]
/// Like `binary::flip`, it takes the vertices in turn and now and then passes one over.
struct flip_in_turn {
  std::size_t next = 0;

  std::size_t advance(std::size_t size, auto& rng) {
    next += anneal::uniform_index(rng, 256) == 0 ? 2U : 1U;
    return next -= next < size ? 0 : size;
  }
  void operator()(auto& x, auto& rng) { x[advance(x.size(), rng)] ^= 1; }
};
// [end]

struct flip_by_loop {
  struct proposal {
    std::size_t vertex;
    int delta;
  };
  const std::vector<std::vector<std::pair<std::size_t, int>>>* neighbours;
  flip_in_turn order{};

  proposal propose(const sides& x, auto& rng) {
    const std::size_t v = order.advance(x.size(), rng);
    int delta = 0;
    for (const auto& [u, weight] : (*neighbours)[v]) delta += weight * (2 * (x[u] ^ x[v]) - 1);
    return {v, delta};
  }
  static void apply(sides& x, const proposal& p) { x[p.vertex] ^= 1; }
  static void redo(sides& x, const proposal& p) { apply(x, p); }
};

test_case make() {
  auto in = suite::data_file("gset/G22.txt");
  std::size_t vertices = 0, count = 0;
  in >> vertices >> count;
  static std::vector<link> links(count);
  static std::vector<std::vector<std::pair<std::size_t, int>>> neighbours(vertices);
  for (auto& [u, v, weight] : links) {
    in >> u >> v >> weight;
    --u, --v;
    neighbours[u].emplace_back(v, weight);
    neighbours[v].emplace_back(u, weight);
  }
  using cut = anneal::binary::assignment<std::int64_t>;
  const auto by_hand = [uncut = cut{anneal::binary::read_gset(in.seekg(0), "G22")}](auto&) {
    return uncut;
  };
  const auto start = [=](auto&) { return sides(vertices); };
  const auto judge = [](const sides& x) { return plain(x, links); };
  return {1'000'000, make_form(start, judge, flip_in_turn{}),
          make_form(start, sums(links), flip_in_turn{}, judge),
          make_form(by_hand, &cut::energy, anneal::binary::flip{}),
          make_form(start, judge, flip_by_loop{&neighbours})};
}

const registration added{"max-cut", make};

}  // namespace terms::max_cut

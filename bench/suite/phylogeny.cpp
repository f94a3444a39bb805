// The tree of descent that explains some genes by the fewest mutations (W. Fitch, 1971).

#include <bit>

#include "suite.hpp"

namespace suite::ancestry {

constexpr std::size_t species = 48, nodes = 2 * species - 1, root = nodes - 1;

/// For each of the four bases, the sites that may have it.
using gene = std::array<std::uint64_t, 4>;

/// The species are the first nodes.
struct tree {
  std::array<std::array<std::uint8_t, 2>, nodes> children{};
  std::array<std::uint8_t, nodes> parent{};

  [[nodiscard]] bool descends(std::size_t node, std::size_t from) const {
    while (node != from && node != root) node = parent[node];
    return node == from;
  }
  std::uint8_t& link_to(std::size_t node) {
    auto& pair = children[parent[node]];
    return pair[pair[0] == node ? 0 : 1];
  }
};

tree any_tree(anneal::default_engine& rng) {
  tree t;
  std::vector<std::uint8_t> orphans(species);
  std::iota(orphans.begin(), orphans.end(), std::uint8_t{0});
  for (std::uint8_t node = species; node < nodes; ++node) {
    for (std::uint8_t& child : t.children[node]) {
      std::swap(orphans[anneal::uniform_index(rng, orphans.size())], orphans.back());
      t.parent[child = orphans.back()] = node;
      orphans.pop_back();
    }
    orphans.push_back(node);
  }
  return t;
}

/// Swaps a subtree with its parent's sibling, or with any that it does not overlap.
void swap_subtrees(tree& t, anneal::default_engine& rng) {
  const std::size_t a = anneal::uniform_index(rng, root), above = t.parent[a];
  std::size_t b = anneal::uniform_index(rng, root);
  if (above != root && anneal::uniform_index(rng, 2) == 0) {
    const auto [left, right] = t.children[t.parent[above]];
    b = left == above ? right : left;
  }
  if (t.descends(a, b) || t.descends(b, a)) return;
  std::swap(t.link_to(a), t.link_to(b));
  std::swap(t.parent[a], t.parent[b]);
}

class parsimony {
 public:
  /// The genes come down a random tree, and mutate so often that they blur it.
  parsimony() {
    anneal::default_engine rng{1};
    const tree truth = any_tree(rng);
    genes_[root][0] = ~std::uint64_t{0};
    for (std::size_t node = root; node-- > 0;) {
      gene& g = genes_[node] = genes_[truth.parent[node]];
      for (int k = 0; k < 24; ++k) {
        const std::uint64_t site = std::uint64_t{1} << anneal::uniform_index(rng, 64);
        for (std::uint64_t& sites : g) sites &= ~site;
        g[anneal::uniform_index(rng, g.size())] |= site;
      }
    }
  }

  int operator()(const tree& t) const {
    int mutations = 0;
    ancestor(t, root, mutations);
    return mutations;
  }

 private:
  gene ancestor(const tree& t, std::size_t node, int& mutations) const {
    if (node < species) return genes_[node];
    gene a = ancestor(t, t.children[node][0], mutations);
    const gene b = ancestor(t, t.children[node][1], mutations);
    const std::uint64_t differ = ~((a[0] & b[0]) | (a[1] & b[1]) | (a[2] & b[2]) | (a[3] & b[3]));
    mutations += std::popcount(differ);
    for (std::size_t k = 0; k < a.size(); ++k) a[k] = (a[k] & b[k]) | ((a[k] | b[k]) & differ);
    return a;
  }

  std::array<gene, nodes> genes_{};
};

}  // namespace suite::ancestry

suite::cases suite::phylogeny() {
  using namespace ancestry;
  cases all;
  for (const std::int64_t steps : {20'000, 300'000})
    all.push_back(
        make_case("48 species", steps, {1106, 1}, {2}, any_tree, parsimony{}, swap_subtrees));
  return all;
}

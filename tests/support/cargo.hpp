#pragma once

#include <anneal/terms.hpp>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <memory>
#include <vector>

namespace support {

// A knapsack that has a little of everything: constant data behind a pointer, a constraint,
// forbidden states, and the same move in each style.

struct manifest {
  std::vector<int> prices;
  std::vector<int> weights;
  int capacity = 0;
  /// Only full evaluations take time.
  mutable std::atomic<int> evaluations = 0;
};

struct cargo {
  std::shared_ptr<const manifest> items;
  std::vector<int> taken;

  [[nodiscard]] int sum_of(const std::vector<int>& amounts) const {
    int sum = 0;
    for (std::size_t i = 0; i < taken.size(); ++i) sum += taken[i] * amounts[i];
    return sum;
  }
  [[nodiscard]] int price() const { return sum_of(items->prices); }
  [[nodiscard]] int overweight() const {
    return std::max(0, sum_of(items->weights) - items->capacity);
  }
  [[nodiscard]] bool is_forbidden() const { return taken[0] + taken[1] == 2; }

  // As a container, for sums.
  [[nodiscard]] std::size_t size() const { return taken.size(); }
  auto begin() { return taken.begin(); }
  auto end() { return taken.end(); }
  [[nodiscard]] auto begin() const { return taken.begin(); }
  [[nodiscard]] auto end() const { return taken.end(); }
  int operator[](std::size_t i) const { return taken[i]; }

  void serialize(auto& archive) { archive(taken); }
  friend bool operator==(const cargo& a, const cargo& b) { return a.taken == b.taken; }
};

inline cargo random_cargo(anneal::default_engine& rng, std::size_t size = 24) {
  auto items = std::make_shared<manifest>();
  cargo load{items, std::vector<int>(size)};
  for (std::size_t i = 0; i < size; ++i) {
    items->prices.push_back(1 + anneal::uniform_index(rng, 90));
    items->weights.push_back(1 + anneal::uniform_index(rng, 30));
    if (i > 0) load.taken[i] = anneal::uniform_index(rng, 2);
  }
  items->capacity = static_cast<int>(6 * size);
  return load;
}

/// The price as a score, or what is left behind as an energy. Neither is ever negative.
template <class Number, bool IsScore>
struct worth {
  using delta_type =
      std::conditional_t<std::integral<Number>, int, float>;  // Coarser than a double.
  static constexpr Number base =
      sizeof(Number) == 8 && std::integral<Number> ? Number(1ULL << 62) : 0;
  static constexpr auto unit = static_cast<delta_type>(std::integral<Number> ? 1 : 0.1);

  static Number of(const cargo& load) {
    if (load.is_forbidden()) return anneal::infeasible<Number>;
    return base + static_cast<Number>(unit) *
                      static_cast<Number>(IsScore ? load.price() : 9999 - load.price());
  }

  Number operator()(const cargo& load) const {
    ++load.items->evaluations;
    return of(load);
  }

  /// The same as a sum. Its last part is a plain function, so that its steps take time too.
  static auto as_sum(const manifest& items) {
    const auto price = [&](const auto& x, std::size_t i) { return x[i] * items.prices[i]; };
    const auto ban = [](const auto& x, std::size_t) {
      return x[0] + x[1] == 2 ? anneal::infeasible<int> : 0;
    };
    const auto offset = [&](const cargo&) {
      ++items.evaluations;
      return base + static_cast<Number>(unit) * (IsScore ? 0 : 9999);
    };
    return anneal::sum_over(1, ban) +
           (IsScore ? unit : -unit) * anneal::sum_over(items.prices.size(), price) + offset;
  }

  static delta_type delta(const cargo& load, std::size_t i) {
    if (i < 2 && load.taken[i] == 0 && load.taken[1 - i] == 1)
      return anneal::infeasible<delta_type>;
    const int gain = (1 - 2 * load.taken[i]) * load.items->prices[i];
    return unit * static_cast<delta_type>(IsScore ? gain : -gain);
  }
};

inline auto overweight_as_sum(const manifest& items) {
  return anneal::sum_over_groups(
      items.weights.size(), 2,
      [&](const auto& x, std::size_t i) { return std::pair{x[i], items.weights[i]}; },
      [&](std::size_t is_taken, int weight) {
        return is_taken == 1 ? std::max(0, weight - items.capacity) : 0;
      });
}

template <class Worth>
struct priced_toggle {
  struct proposal {
    std::size_t item;
    typename Worth::delta_type delta;
  };
  static proposal propose(const cargo& load, auto& rng) {
    const auto item = anneal::uniform_index(rng, load.taken.size());
    return {item, Worth::delta(load, item)};
  }
  static void apply(cargo& load, const proposal& p) { load.taken[p.item] ^= 1; }
};

template <class Worth>
struct undoable_toggle {
  struct record : priced_toggle<Worth>::proposal {
    int violation_delta;
  };
  static record change(cargo& load, auto& rng) {
    const int before = load.overweight();
    const auto p = priced_toggle<Worth>::propose(load, rng);
    load.taken[p.item] ^= 1;
    return {p, load.overweight() - before};
  }
  static void undo(cargo& load, const record& made) { load.taken[made.item] ^= 1; }
};

template <class Worth>
struct redoable_toggle : undoable_toggle<Worth> {
  static void redo(cargo& load, const auto& made) { load.taken[made.item] ^= 1; }
};

inline void toggle(cargo& load, anneal::default_engine& rng) {
  load.taken[anneal::uniform_index(rng, load.taken.size())] ^= 1;
}

}  // namespace support

#pragma once

#include <anneal/random.hpp>
#include <anneal/tsp/candidates.hpp>
#include <anneal/tsp/detail/order/reconnection.hpp>

#include <algorithm>
#include <span>
#include <utility>

namespace anneal::tsp {

namespace detail {
class focused_bridge;
}

/// The kick of a `large_step`: the 4-opt change that no sequential move can make or take back in
/// one go. Its four edges lie a walk of random length apart, along the tour or over the candidates.
class double_bridge {
 public:
  using edit = detail::flip;

  explicit double_bridge(const candidates& nearby) : double_bridge{nearby, 0, nearby.size()} {}

  /// Strikes only at or near the cities from `first` up to `last`.
  double_bridge(candidates nearby, city first, city last)
      : near_{std::move(nearby)}, first_{first}, count_{last - first} {
    anneal::detail::require(0 <= first && first < last && last <= near_.size(),
                            "double_bridge needs a range of the instance's cities");
  }

  std::span<const city> operator()(auto& editor, random_engine auto& rng) {
    const auto& t = editor.state();
    anneal::detail::require(t.size() == near_.size(),
                            "the candidates are of another instance than the tour");
    if (t.size() < 4) return {};
    // Creeping through the cities keeps the work in the cache, if near cities have near numbers.
    offset_ = (offset_ + 1 + uniform_index(rng, 16)) % count_;
    return strike_at(first_ + offset_, editor, rng);
  }

  void serialize(auto& archive) {
    archive.expect("kick than double_bridge", first_, count_);
    archive(offset_);
  }

 private:
  friend class detail::focused_bridge;

  std::span<const city> strike_at(city c, auto& editor, random_engine auto& rng) {
    const auto& t = editor.state();
    const bool along_tour = uniform_index(rng, 2) == 0;
    const int reach = along_tour ? 50 : 4 << uniform_index(rng, 6);
    plan_.clear();
    for (int cuts = 0; cuts < 4; ++cuts) {
      for (int steps = cuts == 0 ? 0 : 1 + uniform_index(rng, reach); steps > 0; --steps) {
        c = along_tour ? t.next(c) : near_.of(c)[uniform_index(rng, near_.of(c).size())].to;
      }
      for (city passed = 0;
           is_cut_after(c) || t.distance(c, t.next(c)) < detail::fixed_below(t.instance());
           c = t.next(c)) {
        if (++passed > t.size()) return {};  // Fewer than four edges are free.
      }
      plan_.cut(t, c, t.next(c));
    }
    plan_.cross();
    plan_.apply(editor);
    return plan_.cities();
  }

  [[nodiscard]] bool is_cut_after(city c) const {
    for (std::size_t end = 0; end < plan_.cities().size(); end += 2) {
      if (plan_.cities()[end] == c) return true;
    }
    return false;
  }

  candidates near_;
  city first_;
  city count_;
  city offset_ = 0;
  detail::reconnection plan_;
};

}  // namespace anneal::tsp

#pragma once

#include <anneal/binary/detail/lane_batch.hpp>
#include <anneal/binary/model.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace anneal::binary {

class sweep;

/// A state that holds from 8 to 64 assignments of one model side by side, in vector lanes, and the
/// lowest that any of them has been at the end of a sweep. Its move is `sweep`.
template <class Weight>
class replicas {
 public:
  /// The lanes take `starts` in turn or, without any, random values from `seed`.
  explicit replicas(model<Weight> problem, const std::vector<std::vector<int>>& starts = {},
                    std::uint64_t seed = 0)
      : batch_{std::make_shared<const detail::lane_model<Weight>>(std::move(problem))} {
    restart(starts, seed);
  }

  /// As if made anew, but without laying the model out again.
  void restart(const std::vector<std::vector<int>>& starts, std::uint64_t seed) {
    for (const auto& values : starts) detail::require_values(values, size());
    default_engine rng{seed, 1};
    std::vector<std::uint64_t> bits(layout().size());
    for (std::size_t site = 0; site < bits.size(); ++site) {
      if (starts.empty()) bits[site] = rng();
      const auto i = static_cast<std::size_t>(layout().variables[site]);
      for (std::size_t lane = 0; lane < layout().lanes() && !starts.empty(); ++lane)
        bits[site] |= static_cast<std::uint64_t>(starts[lane % starts.size()][i]) << lane;
    }
    batch_.assign(bits);
    best_.clear();
    note_best();
  }

  [[nodiscard]] variable size() const { return layout().source.size(); }

  /// 64, 32, 16 or 8, as every delta fits 8, 16 or 32 bits, or needs 64 or is real.
  [[nodiscard]] int lanes() const { return static_cast<int>(layout().lanes()); }

  /// One lane as it stands. For real weights its energy is a running sum.
  [[nodiscard]] std::vector<int> values(int lane) const {
    const std::size_t index = checked(lane);
    return by_variable([&](std::size_t site) { return batch_.value(site, index); });
  }
  [[nodiscard]] Weight energy(int lane) const { return batch_.energies[checked(lane)]; }

  /// The best so far, and its energy summed afresh from the model.
  [[nodiscard]] std::vector<int> values() const {
    return by_variable([&](std::size_t site) { return best_[site] != 0; });
  }
  [[nodiscard]] Weight energy() const { return layout().source.energy(values()); }

  /// The same energy as the lanes summed it, which takes no time.
  [[nodiscard]] Weight lowest_energy() const { return lowest_; }

  void serialize(auto& archive) {
    archive.expect("model", layout().source.fingerprint());
    auto bits = batch_.bits();
    auto energies = batch_.energies;
    archive(bits, energies, best_, lowest_);
    if (!archive.loading) return;
    anneal::detail::require(bits.size() == layout().size() && best_.size() == bits.size() &&
                                energies.size() == layout().lanes(),
                            "its replicas have another size");
    batch_.assign(bits);
    batch_.energies = std::move(energies);
  }

 private:
  friend class sweep;

  [[nodiscard]] const detail::lane_model<Weight>& layout() const { return batch_.layout(); }

  [[nodiscard]] std::size_t checked(int lane) const {
    anneal::detail::require(lane >= 0 && lane < lanes(), "the replicas have no such lane");
    return static_cast<std::size_t>(lane);
  }

  std::vector<int> by_variable(auto value_at) const {
    std::vector<int> all(layout().size());
    for (std::size_t site = 0; site < all.size(); ++site)
      all[static_cast<std::size_t>(layout().variables[site])] = value_at(site) ? 1 : 0;
    return all;
  }

  void note_best() {
    const auto lowest = std::ranges::min_element(batch_.energies);
    if (!best_.empty() && *lowest >= lowest_) return;
    lowest_ = *lowest;
    batch_.copy_lane(static_cast<std::size_t>(lowest - batch_.energies.begin()), best_);
  }

  detail::lane_batch<Weight> batch_;
  std::vector<unsigned char> best_;  // By site.
  Weight lowest_ = 0;
};

}  // namespace anneal::binary

#pragma once

#include <anneal/binary/detail/lane_kernel.hpp>
#include <anneal/binary/detail/lane_model.hpp>
#include <anneal/binary/detail/threshold_table.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// The variables and energies of a batch of replicas, by site and lane.
template <class Weight>
class lane_batch {
 public:
  std::vector<Weight> energies;

  explicit lane_batch(std::shared_ptr<const lane_model<Weight>> layout)
      : energies(layout->lanes()), layout_{std::move(layout)}, spins_(layout_->size()) {}

  [[nodiscard]] const lane_model<Weight>& layout() const { return *layout_; }

  [[nodiscard]] bool value(std::size_t site, std::size_t lane) const {
    return spins_[site].bytes[lane * layout_->lane_bytes] != 0;
  }

  void copy_lane(std::size_t lane, std::vector<unsigned char>& by_site) const {
    by_site.resize(spins_.size());
    const std::size_t offset = lane * layout_->lane_bytes;
    std::ranges::transform(spins_, by_site.begin(),
                           [offset](const line& each) { return each.bytes[offset]; });
  }

  /// A site's values, with the first lane's in the lowest bit.
  [[nodiscard]] std::uint64_t values_at(std::size_t site) const {
    std::uint64_t bits = 0;
    for (std::size_t lane = 0; lane < energies.size(); ++lane)
      bits |= std::uint64_t{value(site, lane)} << lane;
    return bits;
  }

  template <class Lane>
  void visit(std::size_t first, std::size_t count, const threshold_source& thresholds,
             lead_log& lead, instruction_set instructions) {
    const lane_kernel<Lane> kernel{&layout_->words[layout_->starts[first]],
                                   spins_.data(),
                                   first,
                                   count,
                                   thresholds,
                                   lead,
                                   energies.data(),
                                   layout_->unit};
    run_with(instructions, kernel);
  }

  /// Gives each site its bits. They are flipped into place from all zeros, which finds the energies
  /// of all lanes in one sweep.
  void assign(const std::vector<std::uint64_t>& bits) {
    std::ranges::fill(spins_, line{});
    std::ranges::fill(energies, layout_->source.offset());
    std::vector<line> limits(longest_stretch);
    lead_log lead;
    layout_->with_lane_type([&]<class Lane>(Lane) {
      for (std::size_t first = 0; first < bits.size(); first += longest_stretch) {
        const std::size_t count = (std::min)(longest_stretch, bits.size() - first);
        for (std::size_t i = 0; i < count; ++i) {
          constexpr std::array either{refusal<Lane>, (std::numeric_limits<Lane>::max)()};
          for (std::size_t lane = 0; lane < lane_kernel<Lane>::lanes; ++lane)
            write(&limits[i].bytes[lane * sizeof(Lane)], either[bits[first + i] >> lane & 1]);
        }
        visit<Lane>(first, count, {limits.data()}, lead, widest_instruction_set());
      }
    });
  }

  [[nodiscard]] std::vector<std::uint64_t> bits() const {
    std::vector<std::uint64_t> all(spins_.size());
    for (std::size_t site = 0; site < all.size(); ++site) all[site] = values_at(site);
    return all;
  }

  /// Each lane goes on from its parent, which must be its own.
  template <class Lane>
  void descend_from(const std::vector<std::size_t>& parents) {
    std::vector<std::pair<std::uint8_t, std::uint8_t>> copies;  // Offsets within a line.
    for (std::size_t lane = 0; lane < parents.size(); ++lane) {
      energies[lane] = energies[parents[lane]];
      if (parents[lane] != lane)
        copies.emplace_back(lane * sizeof(Lane), parents[lane] * sizeof(Lane));
    }
    // A few lines at a time stay in the cache for all the copies.
    for (std::size_t first = 0; first < spins_.size(); first += longest_stretch) {
      const std::span lines{&spins_[first], (std::min)(longest_stretch, spins_.size() - first)};
      for (const auto& copy : copies) {
        const std::size_t to = copy.first, from = copy.second;
        for (line& each : lines) std::memcpy(&each.bytes[to], &each.bytes[from], sizeof(Lane));
      }
    }
  }

 private:
  std::shared_ptr<const lane_model<Weight>> layout_;
  std::vector<line> spins_;
};

}  // namespace anneal::binary::detail

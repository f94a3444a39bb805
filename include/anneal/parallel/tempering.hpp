#pragma once

#include <anneal/errors.hpp>
#include <anneal/parallel/detail/ensemble.hpp>
#include <anneal/parallel/ladder_record.hpp>
#include <anneal/random.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

namespace anneal {

/// Parallel tempering (Hukushima and Nemoto, 1996): each chain stays at one rung of a ladder of
/// temperatures, and neighbours swap rungs in a way that keeps Boltzmann's distribution at each.
struct tempering {
  using is_driver = void;

  int chains = 8;
  int threads = 0;  ///< 0 for one for each core.
  /// A temperature for each chain. If empty, the ladder spans the cooling policy's range, and in
  /// the first third of the run its rungs shift until all pairs swap equally often.
  std::vector<double> ladder{};
};

namespace detail {

class ladder_swaps final : public interaction {
 public:
  explicit ladder_swaps(const tempering& given)
      : interaction{"tempering", 2000, given.ladder.empty()},
        rungs_{given.ladder},
        chain_at_(static_cast<std::size_t>(given.chains)),
        odds_(chain_at_.size() - 1, 0.5),
        crossings_(odds_.size()),
        ends_met_(chain_at_.size()) {
    require(needs_curve || rungs_.size() == chain_at_.size(),
            "tempering.ladder needs a temperature for each of tempering.chains");
    require(std::ranges::all_of(rungs_, [](double t) { return t > 0; }),
            "tempering.ladder must be positive");
    std::iota(chain_at_.begin(), chain_at_.end(), 0);
  }

  std::vector<double> meet(ensemble& chains, const std::function<double(double)>& curve,
                           double fraction, default_engine& rng) override {
    const std::size_t count = chain_at_.size();
    while (rungs_.size() < count) {
      const double along =
          count > 1 ? static_cast<double>(rungs_.size()) / static_cast<double>(count - 1) : 0.5;
      // A curve may end at zero, which no ladder can.
      rungs_.push_back(curve(along) > 0 ? curve(along) : (std::max)(1e-3 * curve(0.0), 1e-300));
    }
    for (std::size_t k = turns_++ % 2; k + 1 < count; k += 2) {
      const double rise = chains.status[chain_at_[k]].height_above(chains.status[chain_at_[k + 1]]);
      const double chance = std::exp((std::min)(0.0, rise / rungs_[k] - rise / rungs_[k + 1]));
      ++crossings_[k].tried;
      if (uniform_real(rng) < chance) {
        std::swap(chain_at_[k], chain_at_[k + 1]);
        ++crossings_[k].made;
      }
      odds_[k] += 0.1 * (chance - odds_[k]);
    }
    if (count > 1) count_round_trips();
    if (needs_curve && fraction < 1.0 / 3 && turns_ % 20 == 0) even_out();
    std::vector<double> temperatures(count);
    for (std::size_t k = 0; k < count; ++k) temperatures[chain_at_[k]] = rungs_[k];
    return temperatures;
  }

  const ladder_record* ladder() override {
    record_.rungs = rungs_;
    record_.swap_rates.clear();
    for (std::size_t gap = 0; gap + 1 < rungs_.size(); ++gap)
      record_.swap_rates.push_back(crossings_[gap].made / (std::max)(crossings_[gap].tried, 1.0));
    return &record_;
  }

  void serialize(writer& out) override { transfer(out); }
  void serialize(reader& in) override { transfer(in); }

 private:
  void transfer(auto& archive) {
    archive.expect("ladder", needs_curve ? std::vector<double>{} : rungs_);
    archive(rungs_, chain_at_, odds_, turns_);
  }

  struct crossing {
    double tried = 0;
    double made = 0;
  };
  enum class ends : std::uint8_t { none, first, first_then_last };

  void count_round_trips() {
    if (std::exchange(ends_met_[chain_at_.front()], ends::first) == ends::first_then_last)
      ++record_.round_trips;
    ends& last = ends_met_[chain_at_.back()];
    if (last == ends::first) last = ends::first_then_last;
  }

  /// Widens the gaps that are often crossed and narrows the others, keeping both ends.
  void even_out() {
    std::vector<double> gaps;
    for (std::size_t k = 0; k < odds_.size(); ++k) {
      gaps.push_back(std::abs(std::log(rungs_[k] / rungs_[k + 1])) * (1 + 0.3 * odds_[k]));
    }
    const double total = std::accumulate(gaps.begin(), gaps.end(), 0.0);
    if (!(total > 0 && total < infinity)) return;
    const double span = rungs_.back() / rungs_.front();
    for (std::size_t k = 0; k + 1 < gaps.size(); ++k)
      rungs_[k + 1] = rungs_[k] * std::pow(span, gaps[k] / total);
  }

  std::vector<double> rungs_;
  std::vector<std::size_t> chain_at_;
  std::vector<double> odds_;  // Of a swap across each gap, lately.
  std::size_t turns_ = 0;
  // Only for reports, so not saved.
  std::vector<crossing> crossings_;
  std::vector<ends> ends_met_;
  ladder_record record_;
};

inline strategy strategy_for(const tempering& given) {
  require(given.chains > 0, "chains must be positive");
  return {given.chains, given.threads, std::make_unique<ladder_swaps>(given)};
}

}  // namespace detail

}  // namespace anneal

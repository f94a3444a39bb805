#pragma once

#include <anneal/detail/containers/sort_few.hpp>
#include <anneal/study/detail/forecast.hpp>
#include <anneal/study/detail/run_ledger.hpp>
#include <anneal/study/detail/sampler.hpp>
#include <anneal/study/statistics.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <utility>
#include <vector>

namespace anneal::study::detail {

// Chosen on noisy functions with known minima. None is critical.
namespace racing_tuning {
/// A race has as many newcomers as can run so often each, and once more in each of the next five.
inline constexpr int runs_per_newcomer = 3;
/// Each is the most promising of so many draws.
inline constexpr std::size_t draws = 100;
/// How far they lie from their parents, in the second race and in the last.
inline constexpr double first_reach = 0.45;
inline constexpr double last_reach = 0.15;
inline constexpr std::size_t fewest_blocks = 3;
inline constexpr double significance = 0.05;  ///< Of the tests that drop an entrant.
inline constexpr std::size_t elites = 5;
inline constexpr double final_share = 0.06;  ///< Of the runs, for a race of the elites alone.
}  // namespace racing_tuning

/// Elitist iterated racing (López-Ibáñez et al., 2016). Each race runs its entrants on one block
/// after another, and drops those that prove worse than the leader. The survivors enter the next
/// with their results, along with new settings near them, which a `forecast` helps to pick.
class racing {
 public:
  struct entrant : site {
    int race = 0;
    std::map<std::size_t, double> results{};  // By block.
  };

  racing(const space& parameters, run_ledger& ledger, std::uint64_t seed)
      : space_{parameters}, ledger_{ledger}, sampler_{parameters, seed} {}

  /// Returns the winner, having made at most `runs` runs.
  const entrant& search(int runs) {
    using namespace racing_tuning;
    const int races = 3 + static_cast<int>(std::log2(space_.size()));
    const int exploring = static_cast<int>(runs * (1 - final_share));
    for (;;) {
      const int allowed = (exploring - ledger_.runs) / (std::max)(1, races - race_);
      const int newcomers = allowed / (runs_per_newcomer + (std::min)(race_, 5));
      // What the planned races leave over goes on further ones.
      if (race_ >= races && newcomers < 3) break;
      const double along = (std::min)(1.0, (race_ - 1.0) / (races - 2));
      const double reach = first_reach * std::pow(last_reach / first_reach, along);
      ++race_;
      if (!enrol(static_cast<std::size_t>((std::max)(newcomers, 2)), reach)) break;
      const int before = ledger_.runs;
      race((std::min)(runs, before + (std::max)(allowed, 8)), elites);
      if (ledger_.runs == before) break;
    }
    race(runs, 1);
    return *field_[0];
  }

  [[nodiscard]] const std::deque<entrant>& entrants() const { return entrants_; }
  [[nodiscard]] std::size_t blocks() const { return blocks_; }

 private:
  /// Says whether there was anything new to enter.
  bool enrol(std::size_t count, double reach) {
    const std::vector<const site*> parents(field_.begin(), field_.end());
    const std::size_t wanted = field_.size() + count;
    if (parents.empty()) {
      enter(sampler_.defaults());
      for (site& next : sampler_.spread(count - 1)) enter(std::move(next));
      return true;
    }
    const forecast expected = forecast_from_runs();
    // Where all that is near has been tried, it reaches further.
    for (std::size_t tries = 0; field_.size() < wanted && tries < 4 * count; ++tries) {
      std::vector<site> drawn;
      while (drawn.size() < (tries < count ? racing_tuning::draws : 1))
        drawn.push_back(sampler_.near_one_of(parents, tries < 2 * count ? reach : 0.5));
      enter(*std::ranges::min_element(drawn, {}, std::cref(expected)));
    }
    return field_.size() > parents.size();
  }

  [[nodiscard]] forecast forecast_from_runs() const {
    std::vector<std::vector<forecast::run>> blocks(blocks_);
    for (const entrant& each : entrants_) {
      for (const auto& [block, result] : each.results) blocks[block].push_back({&each, result});
    }
    return {space_, blocks};
  }

  /// Settings that have run before come back with their results.
  void enter(site next) {
    auto known = std::ranges::find(entrants_, next.settings, &site::settings);
    if (known == entrants_.end()) known = entrants_.insert(known, {std::move(next), race_});
    if (std::ranges::count(field_, &*known) == 0) field_.push_back(&*known);
  }

  /// Goes on until the ledger would pass `last_run`, or only `places` are left. It begins on a new
  /// block, so that no settings win on the first few alone, and then goes back through the old
  /// ones.
  void race(int last_run, std::size_t places) {
    const std::size_t old = blocks_;
    std::vector<std::size_t> seen;
    while (field_.size() > places || seen.size() < racing_tuning::fewest_blocks) {
      const std::size_t block = seen.size() <= old ? old - seen.size() : blocks_;
      if (field_.size() < 2 || !run_field(block, last_run)) break;
      blocks_ = (std::max)(blocks_, block + 1);
      seen.push_back(block);
      judge(seen);
    }
    field_.resize((std::min)(places, field_.size()));
  }

  bool run_field(std::size_t block, int last_run) {
    std::vector<entrant*> lacking = field_;
    std::erase_if(lacking, [&](const entrant* e) { return e->results.contains(block); });
    if (ledger_.runs + std::ssize(lacking) > last_run) return false;
    std::vector<run_ledger::request> requests;
    for (const entrant* e : lacking) requests.push_back({&e->settings, block});
    const std::vector<double> results = ledger_.run(requests);
    for (std::size_t i = 0; i < lacking.size(); ++i) lacking[i]->results[block] = results[i];
    return true;
  }

  /// How far a sum of ranks may lie behind the lowest. There is no limit until Friedman's test
  /// finds that the entrants differ, and then Conover's two-sided test sets it.
  static double allowed_lag(const rank_table& table, std::size_t blocks) {
    constexpr double least_freedom = 5;  // With less, the approximations cannot be trusted.
    const auto b = static_cast<double>(blocks);
    const auto rivals = static_cast<double>(table.sums().size() - 1);
    const double freedom = (b - 1) * rivals;
    if (freedom < least_freedom ||
        cdf(complement(chi_squared{rivals}, table.chi_squared())) >= racing_tuning::significance)
      return anneal::detail::infinity;
    const double residual = b * table.squares() - sum_of_squares(table.sums());
    return quantile(students_t{freedom}, 1 - racing_tuning::significance / 2) *
           std::sqrt(2 * residual / freedom);
  }

  /// Orders the field by its ranks on the blocks seen, and drops those that lag too far. An elite
  /// stays until the others have run as often as it has.
  void judge(const std::vector<std::size_t>& seen) {
    std::vector<std::vector<double>> blocks;
    for (const std::size_t block : seen) {
      blocks.emplace_back();
      for (const entrant* e : field_) blocks.back().push_back(e->results.at(block));
    }
    const rank_table table{blocks};
    const double allowed = allowed_lag(table, seen.size());
    const std::int64_t lowest = (std::ranges::min)(table.sums());
    std::vector<std::pair<std::int64_t, entrant*>> kept;
    for (std::size_t i = 0; i < field_.size(); ++i) {
      const bool is_safe = field_[i]->results.size() > seen.size();
      if (is_safe || static_cast<double>(table.sums()[i] - lowest) <= allowed)
        kept.emplace_back(table.sums()[i], field_[i]);
    }
    anneal::detail::sort_few(kept, [](const auto& entry) { return entry.first; });
    field_.clear();
    for (const auto& entry : kept) field_.push_back(entry.second);
  }

  const space& space_;
  run_ledger& ledger_;
  sampler sampler_;
  std::deque<entrant> entrants_;
  std::vector<entrant*> field_;  // Best first.
  std::size_t blocks_ = 0;
  int race_ = 0;
};

}  // namespace anneal::study::detail

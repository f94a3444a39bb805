#pragma once

#include <anneal/budget.hpp>
#include <anneal/cooling/geometric.hpp>
#include <anneal/tsp/detail/search/crossing.hpp>
#include <anneal/tsp/detail/search/search_state.hpp>
#include <anneal/tsp/detail/search/tour_operators.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace anneal::tsp::detail {

/// Spends a budget in rounds, whose runs are independent and so can share threads in any way.
///
/// It breeds as many tours as the budget can afford, anneals them as one population by crossing
/// them, and spends whatever is left on kicking the best.
class pool_search {
 public:
  pool_search(search_state& state, const tour_operators& operators, const reduction& reduced,
              const budget& each, int chains, thread_pool& threads)
      : s_{state},
        operators_{operators},
        reduced_{reduced},
        size_{operators.cities().size()},
        budget_{pooled(each.limits(), chains), each},
        limits_{budget_.limits()},
        chains_{chains},
        threads_{threads} {}

  [[nodiscard]] std::optional<stop_reason> ended() const {
    if (limits_.target && static_cast<double>(s_.shortest) <= *limits_.target)
      return stop_reason::target;
    if (const auto reason = budget_.exhausted(s_.counts.steps)) return reason;
    if (limits_.stall && (s_.counts.steps - s_.last_gain) / chains_ >= *limits_.stall)
      return stop_reason::stall;
    return std::nullopt;
  }

  /// Returns the round's temperature.
  double play_round() {
    if (s_.rounds == 0) s_.phase_began = fraction();
    const double temperature = s_.now == phase::breed   ? breed()
                               : s_.now == phase::cross ? cross()
                                                        : polish();
    ++s_.rounds;
    if (deadline_.exhausted()) return temperature;  // A round that was cut short shows no pace.
    if (s_.now == phase::breed && std::ssize(s_.pool) >= affordable_tours()) {
      enter(s_.pool.size() > 1 ? phase::cross : phase::polish);
    } else if (s_.now == phase::cross && cooled() >= 1) {
      enter(phase::polish);
    }
    return temperature;
  }

 private:
  /// The chains draw on one count of steps.
  static options pooled(options each, int chains) {
    each.steps = each.steps && *each.steps < INT64_MAX / chains ? *each.steps * chains : INT64_MAX;
    return each;
  }

  [[nodiscard]] double fraction() const { return budget_.fraction(s_.counts.steps); }
  [[nodiscard]] std::int64_t steps_left() const { return *limits_.steps - s_.counts.steps; }

  void enter(phase next) {
    s_.now = next;
    s_.rounds = 0;
    if (next != phase::polish) return;
    s_.pool.clear();
    census_.reset();
  }

  void offer(length total, const auto& order_of) {
    if (total >= s_.shortest) return;
    s_.best = reduced_.normal_form(order_of());
    s_.shortest = total;
    s_.last_gain = s_.counts.steps;
  }

  /// At the pace so far. A larger pool needs more generations, so breeding gets a smaller share.
  [[nodiscard]] std::int64_t affordable_tours() const {
    const auto bred = static_cast<double>(s_.pool.size());
    const double in_all =
        bred * (1 - s_.phase_began) / std::fmax(fraction() - s_.phase_began, 1e-9);
    const double tours =
        in_all / (1 + std::fmax(1, tuning::crossing_over_breeding * std::sqrt(in_all)));
    const double most = std::fmin(tuning::largest_pool, tuning::most_cities_in_pool / size_);
    const double fewest = tuning::smallest_pool * operators_.stretches_for(1);
    return std::fmin(tours, most) < fewest ? 0 : static_cast<std::int64_t>(std::fmin(tours, most));
  }

  double breed() {
    // The first grows from the tour that the search began with. If it is large, all chains help.
    const bool is_first = s_.pool.empty();
    const city parts = operators_.stretches_for(is_first ? chains_ : 1);
    const std::int64_t bred = std::ssize(s_.pool);
    std::int64_t count = is_first ? 1 : (std::min)(affordable_tours() - bred, bred / 3);
    if (!is_first || parts == 1)
      count = (std::max<std::int64_t>)(1, (count + chains_ - 1) / chains_) * chains_;

    const std::int64_t steps_each =
        tuning::fewest_descent_steps + size_ / tuning::cities_per_descent_step;
    count = (std::min)(count, (steps_left() - 1) / steps_each + 1);
    const std::uint64_t seed = s_.rng();
    std::vector<std::optional<member>> tours(static_cast<std::size_t>(count));
    const auto grow = [&](std::size_t i, thread_pool& helpers) {
      if (deadline_.exhausted()) return;
      auto order = is_first && i == 0 ? s_.best : operators_.construct(seed + i);
      operators_.descend(order, parts, seed + i, deadline_, helpers);
      tours[i].emplace(tour{operators_.cities(), std::move(order)});
    };
    if (count == 1) {
      grow(0, threads_);
    } else {
      threads_.for_each(tours.size(), [&](std::size_t i) {
        thread_pool alone{1};
        grow(i, alone);
      });
    }
    s_.counts.steps += (std::min)(steps_left(), count * steps_each);
    s_.last_gain = s_.counts.steps;  // Breeding is not meant to find better tours, so cannot stall.
    for (auto& each : tours) {
      if (!each) continue;
      offer(each->total, [&] { return each->current.order(); });
      s_.pool.push_back(*std::move(each));
    }
    return 0;
  }

  /// From 0 to 1, by the budget or, if a pool of this size can use no more, by the generations.
  [[nodiscard]] double cooled() const {
    const double span = (1 - s_.phase_began) * tuning::crossing_share;
    return std::fmax(span > 0 ? (fraction() - s_.phase_began) / span : 1,
                     static_cast<double>(s_.rounds) /
                         (tuning::generations_per_tour * static_cast<double>(s_.pool.size())));
  }

  /// One generation, which is as many crossings as there are tours.
  double cross() {
    if (!census_) census_.emplace(s_.pool);
    while (std::ssize(crossings_) < threads_.size())
      crossings_.emplace_back(operators_.nearby(), operators_.unit());
    const double hottest = std::clamp(tuning::heat_per_tour * static_cast<double>(s_.pool.size()),
                                      tuning::mildest_start, tuning::hottest_start);
    const double temperature = operators_.unit() * geometric{hottest, tuning::coldest}(cooled());
    for (std::size_t made = 0; made < s_.pool.size() && !ended();) {
      const std::vector<couple> couples = draw_couples(s_.pool, receivers(), s_.rng);
      made += couples.size();
      // Those that are crossed side by side do not see each other's changes.
      const std::int64_t batch =
          chains_ == 1
              ? 1
              : chains_ * std::clamp<std::int64_t>(std::ssize(couples) / 8 / chains_, 1, 8);
      for (std::span rest{couples}; !rest.empty() && !ended();) {
        const auto count = static_cast<std::size_t>(
            (std::min<std::int64_t>)({batch, std::ssize(rest), steps_left()}));
        cross_each(rest.first(count), temperature);
        rest = rest.subspan(count);
      }
    }
    return temperature;
  }

  /// All at first. At the end, so that the best gathers what the rest know, one for each chain.
  [[nodiscard]] std::size_t receivers() const {
    const auto tours = static_cast<double>(s_.pool.size());
    const double gathering = std::fmin(1, tuning::gathering_pool / tours);
    const double count = std::pow(tours, std::clamp((1 - cooled()) / gathering, 0.0, 1.0));
    return (std::min)(s_.pool.size(),
                      static_cast<std::size_t>(std::fmax(std::round(count), chains_)));
  }

  void cross_each(std::span<const couple> couples, double temperature) {
    std::vector<crossed> done(couples.size());
    const std::int64_t steps = steps_left() / std::ssize(done);
    const std::uint64_t seed = s_.rng();
    std::atomic<std::size_t> next = 0;
    threads_.for_each(crossings_.size(), [&](std::size_t thread) {
      for (std::size_t i = next++; i < done.size(); i = next++) {
        options run = deadline_.left();
        run.steps = steps;
        run.seed = seed + i;
        done[i] = crossings_[thread](*couples[i].receiver, *couples[i].donor, *census_, temperature,
                                     std::move(run));
      }
    });
    for (std::size_t i = 0; i < done.size(); ++i) {
      s_.counts = s_.counts + done[i].counts;
      member& changed = *couples[i].receiver;
      census_->update(changed, done[i].touched);
      offer(changed.total, [&] { return changed.current.order(); });
    }
  }

  /// Anneals the best tour, in stretches whose borders move from round to round. On a tour too
  /// small for that, each chain has a copy.
  double polish() {
    const city parts = operators_.stretches_for(chains_);
    const city runs = parts > 1 ? parts : chains_;
    const std::int64_t rounds_left =
        (std::max)(std::int64_t{1}, tuning::polishing_rounds - s_.rounds);
    const std::int64_t steps =
        std::clamp<std::int64_t>(steps_left() / rounds_left, 1, tuning::longest_run * runs);
    const std::uint64_t seed = s_.rng();
    const seconds began = deadline_.elapsed();
    const auto limits_of = [&](std::size_t i) {
      options run = deadline_.left();
      const auto turn = static_cast<city>(i);
      run.steps = steps / runs + (turn < steps % runs ? 1 : 0);
      run.seed = seed + i;
      if (parts == 1) run.target = limits_.target;
      if (run.time) {
        const seconds share =
            (std::max)(tuning::shortest_run, (*deadline_.time() - began) / rounds_left);
        run.time = limits_.spent + began +
                   share * end_of_turn(i, static_cast<std::size_t>(runs), threads_);
      }
      return run;
    };

    std::vector<std::vector<city>> orders(static_cast<std::size_t>(runs / parts), s_.best);
    std::vector<counts> spent(orders.size());
    if (parts > 1) {
      std::ranges::rotate(orders[0], orders[0].begin() + uniform_index(s_.rng, size_));
      spent[0] = operators_.anneal(orders[0], parts, deadline_, threads_, limits_of);
    } else {
      threads_.for_each(orders.size(), [&](std::size_t i) {
        spent[i] = operators_.anneal(orders[i], 1, deadline_, threads_,
                                     [&](std::size_t) { return limits_of(i); });
      });
    }
    for (std::size_t i = 0; i < orders.size(); ++i) {
      s_.counts = s_.counts + spent[i];
      offer(operators_.cities().length_of(orders[i]), [&] { return std::move(orders[i]); });
    }
    return tuning::polishing_heat * operators_.unit();
  }

  search_state& s_;
  const tour_operators& operators_;
  const reduction& reduced_;
  city size_;
  budget budget_;
  const options& limits_;
  budget deadline_ = anneal::detail::deadline_of(budget_);
  int chains_;
  thread_pool& threads_;
  std::optional<edge_census> census_;
  std::vector<crossing> crossings_;  // One for each thread.
};

}  // namespace anneal::tsp::detail

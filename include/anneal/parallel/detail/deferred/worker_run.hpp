#pragma once

#include <anneal/parallel/detail/checkpointer.hpp>
#include <anneal/parallel/detail/deferred/crew.hpp>
#include <anneal/parallel/detail/deferred/deferred_chain.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

namespace anneal::detail {

/// A result, as it travels to the other processes.
template <class Result>
struct sent_result {
  Result& found;

  void serialize(auto& archive) {
    std::size_t listed = found.top.size();
    archive(found.best, found.energy, found.reason, found.counts, found.stages, found.elapsed,
            found.temperatures, found.save_error, found.warnings, found.standard_error, listed);
    if (archive.loading) found.top.assign(listed, {found.best, found.energy});
    for (auto& entry : found.top) archive(entry.state, entry.energy);
    if constexpr (requires { found.violations; })
      archive(found.feasible, found.violation, found.violations);
  }
};

/// A `deferred_chain` whose trials go to a `crew`. Under a step budget it hands out a round, and
/// decides that in order once all of it is back, so timing changes nothing. Under a time budget a
/// worker gets a new trial as soon as it has answered.
template <class Setup, bool IsNoisy, bool IsSaved, class Post>
class worker_run final : resumable, evaluator {
  using chain_type = deferred_chain<Setup, IsNoisy>;
  using trial = typename chain_type::trial;
  using state_type = typename Setup::state_type;

 public:
  worker_run(Setup& parts, const budget& spending, std::size_t count, std::size_t cached,
             audience& watchers, team& ranks, Post& post)
      : parts_{parts},
        budget_{spending},
        count_{count},
        is_cached_{cached > 0},
        watchers_{watchers},
        ranks_{ranks},
        chain_{parts, spending, cached, watchers},
        crew_{parts, count, ranks, post} {}

  /// `settings` is a `checkpoint` if the run `IsSaved`.
  auto run(const auto& settings) {
    const auto work = [&] {
      if (ranks_.rank() == 0) return lead(settings);
      if constexpr (is_sent) crew_.serve(budget_.limits().stop);
      crew_.rethrow();
      return chain_.result_for({});
    };
    const auto share = [&] {
      auto found = work();
      ranks_.synchronize();  // This throws if an evaluation in another process has.
      if constexpr (is_sent) ranks_.broadcast(0, sent_result<decltype(found)>{found});
      return found;
    };
    auto found = try_or_unwind(share, [&] {
      if (ranks_.rank() > 0 || !watchers_.hears_failure) return;
      const auto best = chain_.best_so_far().front();
      watchers_.fail(chain_.snapshot(),
                     std::optional{ranked<state_type, typename chain_type::energy_type>{
                         best.state, best.value.rank()}});
    });
    watchers_.tell_of_end(found.warnings);
    return found;
  }

 private:
  static constexpr bool is_sent = !std::same_as<Post, no_post>;
  /// If so many further evaluations of a state agree, its energy is not noisy.
  static constexpr double tries_to_see_noise = 8;

  auto lead([[maybe_unused]] const auto& settings) {
    const auto search = [&] {
      if constexpr (IsSaved) {
        file_.emplace(settings, static_cast<resumable&>(*this), budget_, alone_);
        file_->load();
        file_->save();
      }
      return play();
    };
    const stop_reason reason = try_or_unwind(search, [&] { crew_.dismiss(); });
    crew_.dismiss();
    std::string save_error = file_ ? file_->save_last() : "";
    crew_.rethrow();

    // It may have been stopped before the start was evaluated.
    if (!is_feasible(chain_.best_so_far().front().value.energy))
      chain_.start.value = detail::answer_to(trial{0, chain_.start}, parts_.function).value;
    // As in any run the best state is evaluated once more, unless that would make it late.
    const bool is_due = reason == stop_reason::time || reason == stop_reason::stop_requested;
    auto found = chain_.result_for(reason, is_due || is_cached_ ? doubts{} : recheck());
    found.save_error = std::move(save_error);
    return found;
  }

  stop_reason play() {
    const bool in_rounds = budget_.limits().steps || !budget_.limits().time;
    if (!reason_to_stop()) {
      for (const trial& resumed : chain_.out) {
        if (!resumed.reply) crew_.start(resumed);
      }
    }
    for (;;) {
      const auto is_answered = [](const trial& each) { return each.reply.has_value(); };
      const bool may_go_on = !in_rounds || std::ranges::all_of(chain_.out, is_answered);
      for (std::size_t i = 0; may_go_on && i < chain_.out.size();) {
        is_answered(chain_.out[i]) ? chain_.decide(i) : void(++i);
      }
      const std::optional<stop_reason> reason = reason_to_stop();
      while (!reason && may_go_on && crew_.has_room() && chain_.ask())
        crew_.start(chain_.out.back());
      if (reason && crew_.is_idle()) return *reason;
      if (!crew_.is_idle()) collect();
    }
  }

  std::optional<stop_reason> reason_to_stop() {
    if (const auto reason = chain_.ended()) return reason;
    return must_stop_ ? stop_reason::stop_requested : chain_.interrupted();
  }

  /// Waits for an answer, takes all that have come, and saves them before anything can go wrong.
  void collect() {
    for (auto report = crew_.collect(true); report; report = crew_.collect(false)) {
      std::ranges::find(chain_.out, report->number, &trial::number)->reply = report->reply;
      must_stop_ |= report->wants_stop || !report->reply;
    }
    if (file_) file_->save();
  }

  /// Evaluates the best state again.
  doubts recheck() {
    const auto best = chain_.best_so_far().front();
    if (IsNoisy || !is_feasible(best.value.energy)) return {};
    audit judge{*this, false, {std::floating_point<typename Setup::energy_type>}};
    const wide_merit now = rank_of(state_ref::to(best.state));
    if (!judge.compare(best.value.rank().widened(), now)) {
      judge.found.mismatch = judge.is_noisy(state_ref::to(best.state), now, tries_to_see_noise)
                                 ? doubts::cause::noise
                                 : doubts::cause::shared_data;
    }
    return judge.found;
  }

  wide_energy energy_of(state_ref s) override {
    return wide_energy{std::invoke(parts_.function, s.as<state_type>())};
  }
  double violation_of([[maybe_unused]] state_ref s) override {
    if constexpr (has_constraints<typename Setup::function_type>)
      return total(parts_.function.violations(s.as<state_type>()));
    return 0;
  }

  void transfer([[maybe_unused]] auto& archive) {
    if constexpr (IsSaved) {
      archive.expect("driver", std::string{"workers"});
      archive.expect("number of workers", count_);
      chain_.identify(archive);
      archive(chain_);
    }
  }

  void load(reader& in) override {
    transfer(in);
    if (recheck().mismatch == doubts::cause::shared_data)
      fail<checkpoint_error>("its state has another energy here, so it is from another problem");
  }
  void settle(bool /*is_due*/) override {}
  void save(writer& out) override { transfer(out); }

  Setup& parts_;
  const budget& budget_;
  std::size_t count_;
  bool is_cached_;
  audience& watchers_;
  team& ranks_;
  team alone_;  // Only the first process knows of the checkpoint.
  chain_type chain_;
  std::optional<checkpointer> file_;
  bool must_stop_ = false;
  crew<Setup, trial, Post> crew_;
};

}  // namespace anneal::detail

#pragma once

#include <anneal/parallel/detail/deferred/open_trial.hpp>
#include <anneal/parallel/detail/deferred/worker_pool.hpp>
#include <anneal/parallel/detail/team.hpp>

#include <algorithm>
#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace anneal::detail {

/// The workers of a run. Worker `i` is a thread of the process whose rank is `i` modulo their
/// number. The first process hands out the trials, and the others `serve`.
///
/// `Post` carries messages between two processes, by `send(rank, bytes)` and by `receive()`, which
/// does not wait. It is `no_post` if there is only one.
struct no_post {};

template <class Setup, class Trial, class Post>
class crew {
  using answer_type = typename decltype(Trial::reply)::value_type;
  static constexpr bool is_sent = !std::same_as<Post, no_post>;

 public:
  struct report {
    std::size_t worker = 0;
    std::int64_t number = 0;
    std::optional<answer_type> reply{};  ///< Empty if the evaluation threw.
    bool wants_stop = false;             ///< Its process has been asked to stop.

    void serialize(auto& archive) { archive(worker, number, reply, wants_stop); }
  };

  /// A lone worker needs no thread.
  crew(const Setup& parts, std::size_t size, const team& ranks, Post& post)
      : parts_{parts},
        ranks_{ranks},
        post_{post},
        desks_(size),
        is_busy_(size),
        pool_{size > 1 || is_sent ? (size + ranks.size() - 1 - ranks.rank()) / ranks.size() : 0,
              [this](std::size_t worker) { evaluate(*desks_[worker]); }} {}

  [[nodiscard]] bool is_idle() const { return std::ranges::count(is_busy_, true) == 0; }
  [[nodiscard]] bool has_room() const { return std::ranges::count(is_busy_, false) > 0; }

  /// Gives a trial to the first worker that is free.
  void start(Trial trial) {
    auto worker = static_cast<std::size_t>(std::ranges::find(is_busy_, false) - is_busy_.begin());
    if (const std::size_t rank = worker % ranks_.size(); rank == 0) {
      start_here(worker, std::move(trial));
    } else if constexpr (is_sent) {
      post_.send(rank, bytes_of(worker, trial));
    }
    is_busy_[worker] = true;
  }

  /// The next report. Unless it `must_wait`, it is empty if there is none yet.
  std::optional<report> collect(bool must_wait) {
    std::optional<report> found;
    for (seconds waited{}; !found; waited += pause_after(waited)) {
      if constexpr (is_sent) {
        if (auto message = post_.receive()) reader{std::move(*message)}(found.emplace());
      }
      if (!found) found = local_report(must_wait ? pause_after(waited) : seconds{});
      if (!must_wait) break;
    }
    if (found) is_busy_[found->worker] = false;
    return found;
  }

  /// Waits for all the workers, and ends the `serve` of the other processes.
  void dismiss() {
    while (!is_idle()) collect(true);
    if constexpr (is_sent) {
      for (std::size_t rank = 1; rank < ranks_.size(); ++rank) post_.send(rank, {});
    }
  }

  void serve(const stop_token& stop) {
    for (seconds waited{};; waited += pause_after(waited)) {
      while (auto message = post_.receive()) {
        if (message->empty()) return;
        std::size_t worker = 0;
        Trial trial{.candidate = {parts_.start}};
        reader{std::move(*message)}(worker, trial);
        start_here(worker, std::move(trial));
      }
      if (auto found = local_report(pause_after(waited))) {
        found->wants_stop = stop.stop_requested();
        post_.send(0, bytes_of(*found));
        waited = {};
      }
    }
  }

  /// Throws what the first evaluation that failed in this process threw, if any did.
  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  /// All that a worker's thread touches.
  struct desk {
    typename Setup::function_type function;
    std::optional<Trial> trial{};
    std::exception_ptr failure{};
  };

  /// Messages must be looked for. That delays an evaluation by about a hundredth of its time.
  static seconds pause_after(seconds waited) {
    return is_sent ? std::clamp(waited / 100, seconds{50e-6}, seconds{0.01}) : seconds{1};
  }

  void start_here(std::size_t worker, Trial trial) {
    if (!desks_[worker]) desks_[worker] = std::make_unique<desk>(desk{parts_.function});
    desks_[worker]->trial = std::move(trial);
    pool_.start(worker);
  }

  std::optional<report> local_report(seconds patience) {
    const std::optional<std::size_t> worker = pool_.wait(patience);
    if (!worker) return std::nullopt;
    const desk& at = *desks_[*worker];
    if (!failure_) failure_ = at.failure;
    return report{*worker, at.trial->number, at.trial->reply};
  }

  static void evaluate(desk& at) {
    try_or([&] { at.trial->reply = detail::answer_to(*at.trial, at.function); },
           [&] { at.failure = std::current_exception(); });
  }

  const Setup& parts_;
  const team& ranks_;
  Post& post_;
  std::vector<std::unique_ptr<desk>> desks_;
  std::vector<bool> is_busy_;
  std::exception_ptr failure_;
  worker_pool pool_;  // Last, so that its threads end first.
};

}  // namespace anneal::detail

#pragma once

#include <anneal/acceptance/metropolis.hpp>
#include <anneal/binary/detail/findings.hpp>
#include <anneal/detail/engine/setup.hpp>
#include <anneal/detail/storage/archive.hpp>
#include <anneal/equilibrium/even_share.hpp>

#include <utility>

namespace anneal::binary::detail {

/// One run of the annealer that can be paused and saved, whatever its layout.
template <class Weight>
class any_run {
 public:
  budget spending;

  explicit any_run(const options& limits) : spending{limits} {}
  virtual ~any_run() = default;

  virtual anneal::detail::chain& chain() = 0;
  /// Offers the states that it is passing by, which may be among the best few.
  virtual void offer_to(sample_pool<Weight>& pool, const budget& deadline) = 0;
  /// Hands over its best state, and as many of its lanes as the deadline allows.
  virtual anneal::detail::ending<Weight> end(stop_reason reason, findings<Weight>& found,
                                             const budget& deadline) = 0;
  virtual void save(anneal::detail::writer& out) = 0;
  virtual void load(anneal::detail::reader& in) = 0;
};

template <class Weight, class State, class Move, class Cooling, class Function>
class pausable_run final : public any_run<Weight> {
 public:
  pausable_run(State start, Move move, Cooling cooling, even_share stages, const options& limits,
               bool may_pause, Function energy)
      : pausable_run{setup{start, energy, move, acceptance, cooling, stages}, limits, may_pause} {}

  anneal::detail::chain& chain() override { return run_.chain; }

  void offer_to(sample_pool<Weight>& pool, [[maybe_unused]] const budget& deadline) override {
    const State& x = run_.walker.at.state;
    if constexpr (is_batch) {
      for (int lane = 0; lane < x.lanes() && !deadline.exhausted(); ++lane)
        pool.offer(x.energy(lane), 0, [&] { return x.values(lane); });
    } else {
      pool.offer(model_energy(x, run_.walker.at.energy.value), 0, [&] { return x.values(); });
    }
  }

  anneal::detail::ending<Weight> end(stop_reason reason, findings<Weight>& found,
                                     [[maybe_unused]] const budget& deadline) override {
    const auto ended = run_.end(reason);
    const State& x = run_.walker.best();
    found.take(x.values(), model_energy(x, ended.best.energy), is_batch ? 0 : 1);
    if constexpr (is_batch) {
      for (int lane = 0; lane < x.lanes() && !deadline.exhausted(); ++lane)
        found.take(x.values(lane), x.energy(lane), 1);
    }
    return ended;
  }

  void save(anneal::detail::writer& out) override { out(this->spending, rng_, run_); }
  void load(anneal::detail::reader& in) override { in(this->spending, rng_, run_); }

 private:
  using setup = anneal::detail::setup<State, Function, Move, metropolis, Cooling, even_share>;

  static constexpr bool is_batch = requires(const State& x) { x.lanes(); };

  static constexpr metropolis acceptance{};

  /// A run under rules leaves the hard ones' penalties out of its own energy.
  static Weight model_energy([[maybe_unused]] const State& x, Weight own) {
    if constexpr (anneal::detail::has_constraints<Function>)
      own = x.layout().whole.energy(x.values());
    return own;
  }

  pausable_run(setup parts, const options& limits, bool may_pause)
      : any_run<Weight>{limits},
        ticks_{this->spending},
        rng_{limits.seed},
        run_{(parts.evaluate_start(this->spending), parts),
             std::move(parts.start),
             parts.function,
             rng_,
             this->spending,
             ticks_,
             may_pause ? 1 : 0} {
    auto& cooling = run_.walker.schedule.cooling;
    if constexpr (requires { cooling.follow(run_.walker.at.state); })
      cooling.follow(run_.walker.at.state);
  }

  anneal::detail::ticker ticks_;
  default_engine rng_;
  anneal::detail::typed_chain<setup, default_engine> run_;
};

}  // namespace anneal::binary::detail

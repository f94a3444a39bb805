#pragma once

#include <anneal/detail/engine/finish.hpp>
#include <anneal/detail/engine/standstill.hpp>

#include <utility>

namespace anneal::detail {

/// Runs one chain to its end, on the caller's thread.
template <bool MustSalvage, class Setup, class Engine>
ANNEAL_DETAIL_COLD auto run_alone(Setup& parts, const budget& spending, audience& watchers,
                                  Engine& rng) {
  parts.evaluate_start(spending);
  ticker ticks{spending};
  typed_chain<Setup, Engine> run{
      parts, std::move(parts.start), std::move(parts.function), rng, spending, ticks, 0};
  const auto work = [&] {
    run.chain.meter = watchers.add_meter();
    run.chain.advance({}, watchers);
    const stop_reason reason = run.chain.reason().value_or(stop_reason::steps);
    auto found = detail::finish(run.walker.best(), run.end(reason), reason, run.walker.top,
                                run.walker.at.function, spending);
    detail::warn_of_standstill(found, parts);
    watchers.tell_of_end(found.warnings);
    return found;
  };
  if constexpr (MustSalvage) {
    return try_or_unwind(work, [&] { watchers.fail(run.chain.snapshot(), run.walker.salvage()); });
  } else {
    return work();
  }
}

}  // namespace anneal::detail

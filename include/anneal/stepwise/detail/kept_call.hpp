#pragma once

#include <anneal/detail/engine/audience.hpp>
#include <anneal/detail/engine/setup.hpp>

#include <tuple>
#include <type_traits>
#include <utility>

namespace anneal::detail {

/// Owns all that a `setup` refers to, for a run that outlives the call that began it. Those
/// `Extras` that are references stay so.
template <class Setup, class... Extras>
class kept_call {
  typename Setup::state_type start_;
  typename Setup::function_type function_;
  typename Setup::move_type move_;
  std::remove_cvref_t<decltype(Setup::acceptance)> acceptance_;
  std::remove_cvref_t<decltype(Setup::cooling)> cooling_;
  std::remove_cvref_t<decltype(Setup::equilibrium)> equilibrium_;
  using audience_type = audience_of<typename Setup::state_type, std::remove_reference_t<Extras>...>;

 public:
  Setup parts;
  std::tuple<Extras...> extras;
  audience_type watchers;

  /// It moves the start and the function out of `given`.
  explicit kept_call(const Setup& given, Extras&&... further)
      : start_(std::move(given.start)),
        function_(std::move(given.function)),
        move_(given.move),
        acceptance_(given.acceptance),
        cooling_(given.cooling),
        equilibrium_(given.equilibrium),
        parts{start_, function_, move_, acceptance_, cooling_, equilibrium_, given.keep},
        extras{std::forward<Extras>(further)...},
        watchers{std::apply([&](auto&... each) { return audience_type{parts, each...}; }, extras)} {
  }
  kept_call(const kept_call&) = delete;
  kept_call& operator=(const kept_call&) = delete;
};

}  // namespace anneal::detail

#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/options.hpp>
#include <anneal/progress.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal::study {

/// A run as it stood at the end of one stage.
struct sample {
  double seconds = 0;
  /// Its temperature is 0 where that meant nothing, and its best energy infinite if infeasible.
  progress at{};
};

/// Which policy played a role, such as "cooling", in a combination.
struct role {
  std::string name;
  std::string policy;

  void serialize(auto& archive) { archive(name, policy); }
};

/// One run of one combination on one instance.
struct trial {
  std::string combination{};
  std::string instance{};
  std::uint64_t seed = 0;
  double energy = 0;
  double reference = 0;  ///< The instance's best known energy, or else the best in the study.
  double seconds = 0;
  anneal::counts counts{};
  std::vector<sample> history{};  ///< At most about a hundred, spread over the budget.
  std::vector<role> roles{};
  std::string error{};  ///< What it threw, if it did. Its energy is then infinite.

  /// Percent above the reference; if that is zero, the plain difference.
  [[nodiscard]] double gap_of(double value) const {
    if (value >= anneal::detail::infinity) return value;
    if (value == reference) return 0;
    return reference == 0 ? value : 100 * (value - reference) / std::abs(reference);
  }
  [[nodiscard]] double gap() const { return gap_of(energy); }

  /// A structured binding takes the members up to `history`, whatever follows them.
  template <std::size_t Index, class Self>
    requires std::same_as<std::remove_cvref_t<Self>, trial>
  friend constexpr decltype(auto) get(Self&& self) {
    constexpr std::tuple members{&trial::combination, &trial::instance,  &trial::seed,
                                 &trial::energy,      &trial::reference, &trial::seconds,
                                 &trial::counts,      &trial::history};
    return std::forward<Self>(self).*std::get<Index>(members);
  }
};

/// One combination on one instance, ready to run. `combine` makes these from lists of policies;
/// any other solver can join a study as one.
struct job {
  std::string combination;
  std::string instance;
  std::optional<double> best_known;
  std::function<trial(const options&)> run;  ///< Fills in energy, seconds, counts and history.
};

}  // namespace anneal::study

template <>
struct std::tuple_size<anneal::study::trial> : std::integral_constant<std::size_t, 8> {};

template <std::size_t Index>
struct std::tuple_element<Index, anneal::study::trial>
    : std::remove_reference<decltype(get<Index>(std::declval<anneal::study::trial&>()))> {};

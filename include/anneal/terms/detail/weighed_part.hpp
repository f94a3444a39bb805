#pragma once

#include <anneal/terms/detail/tally.hpp>

#include <cstdint>
#include <string>

namespace anneal::detail {

/// One part of a sum. `Weight` is `std::int64_t` or `double`.
template <class Source, class Weight = std::int64_t>
struct weighed_part {
  using source_type = Source;
  template <class State>
  using number = total_type<typename Source::template value_type<State>, Weight>;

  Source source;
  Weight weight = 1;
  std::string name{};

  template <class State>
  [[nodiscard]] auto tally_of(const State& x) const {
    tally<typename Source::template value_type<State>> all;
    source.for_each_value(x, [&](std::size_t, auto value) { all.add(value); });
    return all;
  }

  template <class Number>
  [[nodiscard]] BOOST_FORCEINLINE Number weighed(auto amount) const {
    return static_cast<Number>(weight) * static_cast<Number>(amount);
  }
};

/// Adds up the parts of a sum.
template <class Number>
class part_adder {
 public:
  BOOST_FORCEINLINE void add(const auto& part, const auto& its_tally) {
    sum_ += part.template weighed<Number>(its_tally.finite.value());
    is_forbidden_ |= its_tally.forbidding > 0;
  }

  [[nodiscard]] Number value() const { return is_forbidden_ ? highest<Number> : sum_; }

 private:
  Number sum_ = 0;
  bool is_forbidden_ = false;
};

}  // namespace anneal::detail

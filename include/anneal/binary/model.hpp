#pragma once

#include <anneal/detail/containers/indexed.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/storage/digest.hpp>
#include <anneal/errors.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace anneal::binary {

using variable = std::int32_t;

template <class Weight>
struct edge {
  variable u;
  variable v;
  Weight weight;
};

/// A part of a linear constraint.
struct multiple {
  variable of;
  std::int64_t factor = 1;
};

template <class Weight>
  requires std::same_as<Weight, std::int64_t> || std::same_as<Weight, double>
class model;

namespace detail {

template <class Weight>
class built_form;

/// An energy in another form than its terms, which are made only if someone asks for them.
template <class Weight>
class formula {
 public:
  virtual ~formula() = default;
  [[nodiscard]] virtual Weight energy(const std::vector<int>& values) const = 0;
  [[nodiscard]] virtual const model<Weight>& multiplied_out() const = 0;
};

inline void require_values(const std::vector<int>& values, variable size) {
  anneal::detail::require(std::ssize(values) == size,
                          "an assignment needs a value for every variable");
  anneal::detail::require(
      std::ranges::all_of(values, [](int value) { return value == 0 || value == 1; }),
      "an assignment's values must be 0 or 1");
}

/// Every energy and every delta lies between the sum of the negative weights and that of the
/// positive ones, so neither sum may overflow.
inline void require_no_overflow(const std::vector<edge<std::int64_t>>& terms, std::int64_t offset) {
  std::int64_t room_above = INT64_MAX;
  std::int64_t room_below = INT64_MAX;
  const auto take = [&](std::int64_t weight) {
    anneal::detail::require(-room_below <= weight && weight <= room_above,
                            "the weights are so large that the energy could overflow");
    weight < 0 ? room_below += weight : room_above -= weight;
  };
  take(offset);
  for (const auto& term : terms) take(term.weight);
}

}  // namespace detail

/// A quadratic energy over variables that are 0 or 1, to which QUBO, Ising and max-cut problems all
/// come without leaving the integers. Immutable and cheap to copy. One from a `model_builder` also
/// remembers its objective and its constraints.
template <class Weight>
  requires std::same_as<Weight, std::int64_t> || std::same_as<Weight, double>
class model {
 public:
  struct arc {
    Weight weight;
    variable to;
  };

  /// offset + the sum of weight * x[u] * x[v]. A term with u == v is linear; repeated terms add up.
  model(variable size, const std::vector<edge<Weight>>& terms, Weight offset = 0) : size_{size} {
    anneal::detail::require(size > 0, "a binary model needs at least one variable");
    if constexpr (std::integral<Weight>) detail::require_no_overflow(terms, offset);
    tables built{indexed<Weight>{size}, indexed<std::size_t>{std::int64_t{size} + 1}, {}, offset};
    for (const auto& [u, v, weight] : terms) {
      anneal::detail::require(u >= 0 && u < size && v >= 0 && v < size,
                              "an edge names a variable that the model lacks");
      anneal::detail::require(anneal::detail::is_finite(static_cast<double>(weight)),
                              "a weight is not finite");
      if (u == v) {
        built.linear[u] += weight;
      } else {
        ++built.begin[u], ++built.begin[v];
      }
    }
    std::partial_sum(built.begin.begin(), built.begin.end(), built.begin.begin());
    built.arcs.resize(built.begin.back());
    for (const auto& [u, v, weight] : terms) {
      if (u == v) continue;
      built.arcs[--built.begin[u]] = {weight, v};
      built.arcs[--built.begin[v]] = {weight, u};
    }
    tables_ = std::make_shared<const tables>(std::move(built));
  }

  [[nodiscard]] variable size() const { return size_; }
  [[nodiscard]] Weight offset() const { return stored().offset; }
  [[nodiscard]] Weight linear(variable i) const { return stored().linear[i]; }
  [[nodiscard]] BOOST_FORCEINLINE std::span<const arc> arcs(variable i) const {
    const tables& all = stored();
    return {all.arcs.data() + all.begin[i], all.arcs.data() + all.begin[i + 1]};
  }

  /// Of a value, 0 or 1, for each variable.
  [[nodiscard]] Weight energy(const std::vector<int>& values) const {
    detail::require_values(values, size());
    if (formula_) return formula_->energy(values);
    Weight total = offset();
    for (variable i = 0; i < size(); ++i) {
      if (values.begin()[i] == 0) continue;
      total += linear(i);
      for (const auto& [weight, to] : arcs(i))
        total += weight * static_cast<Weight>(values.begin()[to] & (to < i ? 1 : 0));
    }
    return total;
  }

  /// Twice the number of quadratic terms.
  [[nodiscard]] std::size_t arc_count() const { return stored().arcs.size(); }

  /// A hash of the weights, the same on every platform.
  [[nodiscard]] std::uint64_t fingerprint() const {
    anneal::detail::digest hash;
    for (const Weight weight : stored().linear) hash.add(static_cast<double>(weight));
    for (const auto& [weight, to] : stored().arcs)
      hash.add(static_cast<double>(weight)), hash.add(to);
    return hash.value;
  }

 private:
  friend class detail::built_form<Weight>;

  template <class T>
  using indexed = anneal::detail::indexed<T>;

  struct tables {
    indexed<Weight> linear;
    indexed<std::size_t> begin;
    std::vector<arc> arcs;
    Weight offset;
  };

  model(std::shared_ptr<const detail::formula<Weight>> given, variable size)
      : size_{size}, formula_{std::move(given)} {}

  [[nodiscard]] BOOST_FORCEINLINE const tables& stored() const {
    return tables_ ? *tables_ : multiplied_out();
  }
  [[nodiscard]] BOOST_NOINLINE const tables& multiplied_out() const {
    return *formula_->multiplied_out().tables_;
  }

  variable size_;
  std::shared_ptr<const tables> tables_;  // It has either these or the next.
  std::shared_ptr<const detail::formula<Weight>> formula_;
};

namespace detail {

template <class Weight>
using widened = std::conditional_t<std::integral<Weight>, std::int64_t, double>;

/// Whether numbers whose sizes add up to this can be summed, and doubled a few times.
template <class Weight>
constexpr bool fits(double magnitude) {
  return !std::integral<Weight> || magnitude < 0x1p58;
}

/// Makes sure that no sum of the integer weights that it admits can overflow.
template <class Weight>
class overflow_guard {
 public:
  Weight admit(auto weight) {
    magnitude_ += std::abs(static_cast<double>(weight));
    anneal::detail::require(fits<Weight>(magnitude_),
                            "the weights are so large that the energy could overflow");
    return static_cast<Weight>(weight);
  }

 private:
  double magnitude_ = 0;
};

/// Turns admitted edges into terms where they lie, since a large graph has no room for a copy.
template <class Weight>
model<Weight> cut_model(variable size, std::vector<edge<Weight>> terms) {
  const std::size_t edges = terms.size();
  for (variable i = 0; i < size; ++i) terms.push_back({i, i, 0});
  for (auto& [u, v, weight] : std::span{terms}.first(edges)) {
    for (const variable end : {u, v}) {
      // The model refuses any other.
      if (end >= 0 && end < size) terms[edges + static_cast<std::size_t>(end)].weight -= weight;
    }
    weight *= 2;
  }
  return {size, terms};
}

/// Collects terms, adding up the linear ones as they come.
template <class Weight>
class term_list : public overflow_guard<Weight> {
 public:
  Weight offset = 0;

  /// `pairs` is a guess at the number of quadratic terms.
  term_list(variable size, std::size_t pairs) : size_{size} {
    anneal::detail::require(size > 0, "a binary model needs at least one variable");
    terms_.reserve(static_cast<std::size_t>(size) + pairs);
    for (variable i = 0; i < size; ++i) terms_.push_back({i, i, 0});
  }

  void add(variable u, variable v, Weight weight) {
    if (u == v && u >= 0 && u < size_) {
      terms_[static_cast<std::size_t>(u)].weight += weight;
    } else {
      terms_.push_back({u, v, weight});
    }
  }

  /// The same for spins.
  void add_coupling(variable u, variable v, Weight weight) {
    add(u, v, 4 * weight), add(u, u, -2 * weight), add(v, v, -2 * weight);
    offset += weight;
  }
  void add_field(variable i, Weight weight) {
    add(i, i, 2 * weight);
    offset -= weight;
  }

  [[nodiscard]] model<Weight> finish() const { return {size_, terms_, offset}; }

 private:
  variable size_;
  std::vector<edge<Weight>> terms_;  // The linear ones come first, in order.
};

}  // namespace detail

/// The sum of weight * x[u] * x[v].
template <class Weight>
auto qubo(variable size, const std::vector<edge<Weight>>& terms) {
  detail::term_list<detail::widened<Weight>> list{size, terms.size()};
  for (const auto& [u, v, weight] : terms) list.add(u, v, list.admit(weight));
  return list.finish();
}

/// The sum of weight * s[u] * s[v], plus that of fields[i] * s[i], where the spin s is 2x - 1.
template <class Weight>
auto ising(variable size, const std::vector<edge<Weight>>& couplings,
           const std::vector<Weight>& fields = {}) {
  anneal::detail::require(fields.empty() || std::ssize(fields) == size,
                          "ising needs a field for every spin, or none");
  detail::term_list<detail::widened<Weight>> list{size, couplings.size()};
  for (const auto& [u, v, weight] : couplings) list.add_coupling(u, v, list.admit(weight));
  for (variable i = 0; const Weight field : fields) list.add_field(i++, list.admit(field));
  return list.finish();
}

/// Minus the weight of the edges whose ends differ.
template <class Weight>
auto max_cut(variable size, const std::vector<edge<Weight>>& edges) {
  std::vector<edge<detail::widened<Weight>>> wide;
  wide.reserve(edges.size() + static_cast<std::size_t>((std::max)(size, 0)));
  detail::overflow_guard<detail::widened<Weight>> guard;
  for (const auto& [u, v, weight] : edges) wide.push_back({u, v, guard.admit(weight)});
  return detail::cut_model(size, std::move(wide));
}

}  // namespace anneal::binary

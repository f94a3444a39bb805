#pragma once

#include <anneal/detail/containers/indexed.hpp>
#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/storage/digest.hpp>
#include <anneal/errors.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <type_traits>
#include <vector>

namespace anneal::binary {

using variable = std::int32_t;

template <class Weight>
struct edge {
  variable u;
  variable v;
  Weight weight;
};

/// A quadratic energy over variables that are 0 or 1, to which QUBO, Ising and max-cut problems all
/// come without leaving the integers. Immutable and cheap to copy.
template <class Weight>
  requires std::same_as<Weight, std::int64_t> || std::same_as<Weight, double>
class model {
 public:
  struct arc {
    Weight weight;
    variable to;
  };

  /// offset + the sum of weight * x[u] * x[v]. A term with u == v is linear; repeated terms add up.
  model(variable size, const std::vector<edge<Weight>>& terms, Weight offset = 0) {
    anneal::detail::require(size > 0, "a binary model needs at least one variable");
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

  [[nodiscard]] variable size() const { return static_cast<variable>(tables_->linear.size()); }
  [[nodiscard]] Weight offset() const { return tables_->offset; }
  [[nodiscard]] Weight linear(variable i) const { return tables_->linear[i]; }
  [[nodiscard]] std::span<const arc> arcs(variable i) const {
    return {tables_->arcs.data() + tables_->begin[i], tables_->arcs.data() + tables_->begin[i + 1]};
  }

  /// A hash of the weights, the same on every platform.
  [[nodiscard]] std::uint64_t fingerprint() const {
    anneal::detail::digest hash;
    for (const Weight weight : tables_->linear) hash.add(static_cast<double>(weight));
    for (const auto& [weight, to] : tables_->arcs)
      hash.add(static_cast<double>(weight)), hash.add(to);
    return hash.value;
  }

 private:
  template <class T>
  using indexed = anneal::detail::indexed<T>;

  struct tables {
    indexed<Weight> linear;
    indexed<std::size_t> begin;
    std::vector<arc> arcs;
    Weight offset;
  };

  std::shared_ptr<const tables> tables_;
};

namespace detail {

template <class Weight>
using widened = std::conditional_t<std::integral<Weight>, std::int64_t, double>;

/// Collects terms, and makes sure that no sum of integer ones can overflow.
template <class Weight>
struct term_list {
  std::vector<edge<Weight>> terms{};
  Weight offset = 0;
  double magnitude = 0;

  Weight admit(auto weight) {
    magnitude += std::abs(static_cast<double>(weight));
    anneal::detail::require(!std::integral<Weight> || magnitude < 0x1p58,
                            "the weights are so large that the energy could overflow");
    return static_cast<Weight>(weight);
  }
};

}  // namespace detail

/// The sum of weight * x[u] * x[v].
template <class Weight>
auto qubo(variable size, const std::vector<edge<Weight>>& terms) {
  detail::term_list<detail::widened<Weight>> list;
  for (const auto& [u, v, weight] : terms) list.terms.push_back({u, v, list.admit(weight)});
  return model{size, list.terms};
}

/// The sum of weight * s[u] * s[v], plus that of fields[i] * s[i], where the spin s is 2x - 1.
template <class Weight>
auto ising(variable size, const std::vector<edge<Weight>>& couplings,
           const std::vector<Weight>& fields = {}) {
  anneal::detail::require(fields.empty() || std::ssize(fields) == size,
                          "ising needs a field for every spin, or none");
  detail::term_list<detail::widened<Weight>> list;
  for (const auto& [u, v, weight] : couplings) {
    const auto j = list.admit(weight);
    list.terms.insert(list.terms.end(), {{u, v, 4 * j}, {u, u, -2 * j}, {v, v, -2 * j}});
    list.offset += j;
  }
  for (variable i = 0; const Weight field : fields) {
    const auto h = list.admit(field);
    list.terms.push_back({i, i, 2 * h});
    list.offset -= h;
    ++i;
  }
  return model{size, list.terms, list.offset};
}

/// Minus the weight of the edges whose ends differ.
template <class Weight>
auto max_cut(variable size, const std::vector<edge<Weight>>& edges) {
  detail::term_list<detail::widened<Weight>> list;
  for (const auto& [u, v, weight] : edges) {
    const auto w = list.admit(weight);
    list.terms.insert(list.terms.end(), {{u, v, 2 * w}, {u, u, -w}, {v, v, -w}});
  }
  return model{size, list.terms};
}

}  // namespace anneal::binary

#pragma once

#include <anneal/binary/detail/qubo_layout.hpp>
#include <anneal/binary/detail/qubo_terms.hpp>
#include <anneal/binary/qubo_file.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <string>
#include <utility>
#include <vector>

namespace anneal::binary {
namespace detail {

inline listed_terms terms_in(const document& file, const qubo_convention& how) {
  switch (*how.format) {
    case qubo_format::qbsolv: return read_qbsolv(file);
    case qubo_format::coo: return read_coo(file);
    case qubo_format::or_library: return read_announced(file, *how.problem);
    case qubo_format::biq_mac: return read_announced(file, 0);
    case qubo_format::dense: break;
  }
  return read_dense(file);
}

/// Whether some pair is given in both orders, so that the file is not half of a matrix.
inline bool lists_mirrors(const std::vector<edge<double>>& terms) {
  std::vector<std::pair<variable, variable>> below;
  for (const auto& [u, v, weight] : terms) {
    if (u > v) below.emplace_back(v, u);
  }
  if (std::ranges::none_of(terms, [](const auto& term) { return term.u < term.v; })) return false;
  std::ranges::sort(below);
  return std::ranges::any_of(terms, [&](const auto& term) {
    return std::ranges::binary_search(below, std::pair{term.u, term.v});
  });
}

template <class Weight>
model<Weight> model_of(const listed_terms& listed, const qubo_convention& how) {
  term_list<Weight> list{listed.size, listed.terms.size()};
  for (const auto& [u, v, weight] : listed.terms) {
    const Weight w =
        list.admit(weight * (*how.maximizes ? -1 : 1) * (*how.counts_twice && u != v ? 2 : 1));
    if (!*how.is_ising) {
      list.add(u, v, w);
    } else if (u == v) {
      list.add_field(u, w);
    } else {
      list.add_coupling(u, v, w);
    }
  }
  return list.finish();
}

inline std::string description_of(const listed_terms& listed, const qubo_convention& how) {
  constexpr std::array formats{"qbsolv's format", "coordinates", "OR-Library's format",
                               "Biq Mac's format", "a matrix"};
  std::string text = *how.is_ising ? "an Ising model of " : "a QUBO of ";
  text += std::to_string(listed.size) + " variables, as " +
          formats[static_cast<std::size_t>(*how.format)];
  if (listed.problems > 1)
    text += " (problem " + std::to_string(*how.problem) + " of " + std::to_string(listed.problems) +
            ")";
  return text + (*how.maximizes ? ", to maximise" : ", to minimise") +
         ", with each term off the diagonal counted " + (*how.counts_twice ? "twice" : "once");
}

}  // namespace detail

/// Reads a QUBO or an Ising model in any `qubo_format`. Throws `input_error`, naming `source`.
inline qubo_file read_qubo(std::istream& in, const std::string& source = "input",
                           qubo_convention how = {}) {
  anneal::detail::require(how.problem.value_or(1) > 0, "qubo_convention.problem must be positive");
  const anneal::detail::document file{in, source};
  const detail::qubo_layout layout{file};
  if (!how.format) how.format = layout.format();
  if (how.is_ising && layout.says_ising && *how.is_ising != *layout.says_ising)
    file.fail({}, "its vartype says that it is " +
                      std::string{*layout.says_ising ? "an Ising model" : "a QUBO"});
  if (how.problem > 1 && how.format != qubo_format::or_library)
    file.fail({}, "it holds only one problem");
  how.problem = how.problem.value_or(1);
  how.is_ising = how.is_ising.value_or(layout.says_ising.value_or(false));
  how.maximizes = how.maximizes.value_or(how.format == qubo_format::or_library);

  const detail::listed_terms listed = detail::terms_in(file, how);
  const bool is_half = how.format == qubo_format::or_library || how.format == qubo_format::biq_mac;
  if (!how.counts_twice) how.counts_twice = is_half && !detail::lists_mirrors(listed.terms);

  double magnitude = 0;
  bool are_whole = true;
  for (const auto& term : listed.terms) {
    magnitude += std::abs(term.weight);
    are_whole = are_whole && term.weight == std::floor(term.weight);
  }
  if (magnitude > 1e300) file.fail({}, "the weights are so large that the energy could overflow");
  std::string description = detail::description_of(listed, how);
  if (are_whole && magnitude < 0x1p53)
    return {detail::model_of<std::int64_t>(listed, how), how, std::move(description)};
  return {detail::model_of<double>(listed, how), how, std::move(description)};
}

}  // namespace anneal::binary

#pragma once

#include <anneal/binary/detail/entry_formats.hpp>
#include <anneal/binary/qubo_file.hpp>

#include <array>
#include <cstdint>
#include <istream>
#include <string>
#include <utility>
#include <vector>

namespace anneal::binary {
namespace detail {

struct qubo_listing {
  entries found;
  qubo_format format{};
  std::int64_t problems = 1;
};

/// What each `qubo_format` is called in a description.
inline std::string name_of(qubo_format format) {
  constexpr std::array names{"qbsolv's format",  "coordinates", "OR-Library's format",
                             "Biq Mac's format", "a matrix",    "Matrix Market",
                             "Qubist's format"};
  return names[static_cast<std::size_t>(format)];
}

/// For a file that does not name its format.
inline qubo_listing read_likeliest(const table& rows, const preamble& top,
                                   const qubo_convention& how) {
  const std::string set = "qubo_convention.format = ";
  layouts<qubo_listing> all;
  const auto offer = [&](qubo_format format, const char* setting, fitting found, bool is_confirmed,
                         auto read) {
    if (found.degree != fit::none && is_confirmed) found.degree = fit::confirmed;
    if (how.format.value_or(format) == format)
      all.offer(name_of(format), set + setting, found,
                [=] { return qubo_listing{read(), format}; });
  };
  entry_list list{rows, /*of_edges=*/false};
  offer(qubo_format::coo, "coo", list.fits(0), top.says_ising.has_value(),
        [&] { return list.read(0); });
  if (!list.sizes(0, 2).empty() || how.format)
    offer(how.format == qubo_format::qubist ? *how.format : qubo_format::biq_mac, "biq_mac",
          list.fits(1), true, [&] { return list.read_problem(0, 1, 1); });
  // A lower triangle begins with rows of one, two and three numbers too.
  const auto problems = list.sizes(0, 1);
  if (const auto sizes = list.sizes(1, 2); !problems.empty() && !sizes.empty()) {
    const bool is_exact = problems[0] == 1 && sizes[1] + 2 == std::ssize(list.body);
    offer(qubo_format::or_library, "or_library", is_exact ? list.fits(2) : fitting{fit::barely},
          is_exact, [&] { return list.read_problem(1, problems[0], *how.problem); });
  }
  for (const square& matrix : squares_in(rows, diagonal::weighted)) {
    // The setting takes a corner, empty or not, for the first weight.
    if (how.format && (how.format != qubo_format::dense ||
                       (matrix.may_lack_labels && matrix.found.degree == fit::shape)))
      continue;
    std::string remedy =
        matrix.form == square::shape::full ? set + "dense" : "0 in each empty cell";
    if (matrix.may_lack_labels) remedy = "a word for its empty or numeric corner";
    all.offer(matrix.name(), remedy, matrix.found,
              [matrix] { return qubo_listing{read_square(matrix, 0), qubo_format::dense}; });
  }
  qubo_listing read = all.read(rows.source());
  if (read.format == qubo_format::or_library) read.problems = problems[0];
  return read;
}

inline qubo_listing read_any_qubo(const table& rows, const preamble& top,
                                  const qubo_convention& how) {
  if (how.format ? how.format == qubo_format::matrix_market : !top.banner.empty())
    return {read_matrix_market(rows, top), qubo_format::matrix_market};
  if (top.program && top.is_qbsolv &&
      how.format.value_or(qubo_format::qbsolv) == qubo_format::qbsolv) {
    const auto counts = top.sizes.end() - 3;  // The topology before them is for a quantum annealer.
    return {entry_list{rows, *top.program, ""}.read(0, counts[0], counts[1] + counts[2]),
            qubo_format::qbsolv};
  }
  qubo_listing read = read_likeliest(rows, top, how);
  // Biq Mac counts from 1 and Qubist, which is for spins, from 0. Nothing else tells them apart.
  const entries& found = read.found;
  if (read.format != qubo_format::biq_mac || how.format || found.highest >= found.announced_size)
    return read;
  if (found.lowest == 0 && how.is_ising == true)
    return {std::move(read.found), qubo_format::qubist};
  if (found.lowest == 0 || (how.is_ising == true && !how.counts_twice))
    rows.source().fail(found.at_lowest,
                       "variable " + std::to_string(found.lowest) +
                           " is the lowest, so this may be Qubist's Ising format; say which with "
                           "qubo_convention.format = biq_mac or qubist");
  return read;
}

/// Whether the other half of a symmetric matrix is there too.
inline bool lists_mirrors(const document& file, const entries& found, variable size) {
  const auto pairs = std::visit([&](const auto& terms) { return mirrors{terms, size}; }, found.all);
  if (pairs.equal + pairs.unequal > 0 && !pairs.are_all)
    file.fail({},
              "some pairs are listed both ways and some are not; say how often each row counts "
              "with qubo_convention.counts_twice = false or qubo_convention.counts_twice = true");
  return pairs.equal + pairs.unequal > 0;
}

template <class Weight>
model<Weight> model_of(std::vector<edge<Weight>>& terms, variable size,
                       const qubo_convention& how) {
  for (auto& [u, v, weight] : terms)
    weight *= (*how.maximizes ? -1 : 1) * (*how.counts_twice && u != v ? 2 : 1);
  if (!*how.is_ising) return {size, terms};
  term_list<Weight> list{size, terms.size()};
  for (const auto& [u, v, weight] : terms)
    u == v ? list.add_field(u, weight) : list.add_coupling(u, v, weight);
  return list.finish();
}

}  // namespace detail

/// Reads a QUBO or an Ising model in any `qubo_format`; docs/binary-files.md has the details.
/// Throws `input_error`, which names `source` and the line.
inline qubo_file read_qubo(std::istream& in, const std::string& source = "input",
                           qubo_convention how = {}) {
  how.problem = how.problem.value_or(1);
  anneal::detail::require(*how.problem > 0, "qubo_convention.problem must be positive");
  const detail::document file{in, source};
  const detail::table rows{file, /*samples_lists=*/true};
  const detail::preamble top{rows};
  if (how.is_ising && top.says_ising && *how.is_ising != *top.says_ising)
    file.fail({}, std::string{"its vartype says that it is "} +
                      (*top.says_ising ? "an Ising model" : "a QUBO"));
  if (!how.format && source.ends_with(".qh")) how.format = qubo_format::qubist;
  auto read = detail::read_any_qubo(rows, top, how);
  if (how.problem > read.problems)
    file.fail({}, "its last problem is number " + std::to_string(read.problems));
  const bool is_half =
      read.format == qubo_format::or_library || read.format == qubo_format::biq_mac;
  const bool is_market = read.format == qubo_format::matrix_market;
  const variable size = read.found.renumber(file, is_half || is_market ? 1 : 0, "variable");
  how.format = read.format;
  how.is_ising = how.is_ising.value_or(top.says_ising.value_or(read.format == qubo_format::qubist));
  how.maximizes = how.maximizes.value_or(read.format == qubo_format::or_library);
  if (!how.counts_twice)
    how.counts_twice = is_half ? !detail::lists_mirrors(file, read.found, size)
                               : is_market && top.says("SYMMETRIC");

  std::string text = *how.is_ising ? "an Ising model of " : "a QUBO of ";
  text += std::to_string(size) + " variables, as " + detail::name_of(read.format);
  const std::string which = std::to_string(*how.problem) + " of " + std::to_string(read.problems);
  if (read.problems > 1) text += " (problem " + which + ")";
  text += *how.maximizes ? ", to maximise" : ", to minimise";
  text += ", with each term off the diagonal counted " +
          std::string{*how.counts_twice ? "twice" : "once"};
  if (read.found.magnitude >= 0x1p53) read.found.as_reals();
  using either = decltype(qubo_file::model);
  const auto build = [&](auto& terms) -> either { return detail::model_of(terms, size, how); };
  return {std::visit(build, read.found.all), how, text};
}

}  // namespace anneal::binary

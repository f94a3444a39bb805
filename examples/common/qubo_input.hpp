#pragma once

#include <anneal/binary/read_qubo.hpp>

#include <string>
#include <vector>

#include "common/files.hpp"
#include "common/json.hpp"

namespace examples {

/// What dimod's `to_serializable` writes. The variables keep the order of its labels.
inline anneal::binary::qubo_file read_dimod(const json& top, anneal::binary::qubo_convention how) {
  namespace binary = anneal::binary;
  require(member(top, "type") == "BinaryQuadraticModel" && member(top, "use_bytes") != true,
          "this JSON is not a BinaryQuadraticModel, as dimod's to_serializable writes one");
  const bool is_ising = top.at("variable_type") == "SPIN";
  require(is_ising || top.at("variable_type") == "BINARY",
          "its variable_type is not BINARY or SPIN");
  require(how.is_ising.value_or(is_ising) == is_ising && how.counts_twice != true,
          "it says itself what its variables are, and each term counts once");
  how = {binary::qubo_format::coo, is_ising, how.maximizes.value_or(false), false, 1};
  const json& linear = top.at("linear_biases");
  const json& biases = top.at("quadratic_biases");
  const json& heads = top.at("quadratic_head");
  const json& tails = top.at("quadratic_tail");
  require(heads.size() == biases.size() && tails.size() == biases.size() &&
              member(top, "variable_labels").size() == linear.size(),
          "its lists differ in length");

  // A spin is 2x - 1.
  const double sign = *how.maximizes ? -1 : 1;
  double offset = sign * top.value("offset", 0.0);
  std::vector<binary::edge<double>> terms;
  const auto size = static_cast<binary::variable>(linear.size());
  const auto add_linear = [&](binary::variable i, double bias) {
    terms.push_back({i, i, is_ising ? 2 * bias : bias});
    offset -= is_ising ? bias : 0;
  };
  for (binary::variable i = 0; const json& bias : linear)
    add_linear(i++, sign * bias.get<double>());
  for (std::size_t k = 0; k < biases.size(); ++k) {
    for (const json* end : {&heads.at(k), &tails.at(k)})
      require(end->is_number_unsigned() && *end < size, "a term names a variable that it lacks");
    const binary::edge<double> term{heads[k], tails[k], sign * biases.at(k).get<double>()};
    terms.push_back({term.u, term.v, term.weight * (is_ising ? 4 : 1)});
    if (is_ising)
      add_linear(term.u, -term.weight), add_linear(term.v, -term.weight), offset -= term.weight;
  }
  return {binary::model<double>{size, terms, offset}, how,
          (is_ising ? "an Ising model of " : "a QUBO of ") + std::to_string(size) +
              " variables, as dimod's JSON, to " + (*how.maximizes ? "maximise" : "minimise")};
}

/// Any of the forms that the library reads, or dimod's JSON.
inline anneal::binary::qubo_file read_qubo_input(std::istream& in, const std::string& name,
                                                 const anneal::binary::qubo_convention& how = {}) {
  return read_either(
      in,
      [&](const std::string& bytes) {
        return with_json(bytes, name, [&](const json& top) { return read_dimod(top, how); });
      },
      [&](std::istream& text) { return anneal::binary::read_qubo(text, name, how); });
}

}  // namespace examples

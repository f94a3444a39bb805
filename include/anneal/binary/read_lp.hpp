#pragma once

#include <anneal/binary/detail/lp_model.hpp>
#include <anneal/binary/detail/lp_parser.hpp>
#include <anneal/binary/model.hpp>

#include <cstddef>
#include <cstdint>
#include <istream>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace anneal::binary {

struct lp_file {
  /// As from a `model_builder`, with integers if the objective has only those. If the file is to be
  /// maximised, its energy is the opposite.
  std::variant<binary::model<std::int64_t>, binary::model<double>> model;
  /// Of the model's first variables, in the order in which the file names them. The rest are slack.
  std::vector<std::string> names;
  /// The name of each. One that has none is called c1, c2 and so on, by its place.
  std::vector<std::string> constraints;
  bool maximizes = false;
  std::string description;  ///< What was read, in one line.

  /// The names of the constraints that an assignment of the model breaks.
  [[nodiscard]] std::vector<std::string> broken(const std::vector<int>& values) const {
    std::vector<std::string> found;
    std::visit(
        [&]<class Weight>(const binary::model<Weight>& built) {
          detail::require_values(values, built.size());
          const auto* const form = detail::built_form<Weight>::of(built);
          for (std::size_t k = 0; form != nullptr && k < form->rules.size(); ++k) {
            if (!form->rules[k].is_kept_by(values)) found.push_back(constraints.at(k));
          }
        },
        model);
    return found;
  }
};

/// Whether a file that begins with these bytes is meant as an LP file. A few lines are enough.
inline bool looks_like_lp(std::string_view beginning) {
  const std::string text = anneal::detail::decode(std::string{beginning});
  const detail::lp_tokens tokens{text};
  const auto heading = tokens.peek_heading();
  return heading ? heading->section <= detail::lp_section::constraints
                 : anneal::detail::trim(text).starts_with('\\');
}

/// Reads an LP file with binary variables, a linear or quadratic objective and linear constraints,
/// all of them hard. Throws `input_error`, naming `source`, for anything else, and for a constraint
/// that nothing can keep.
inline lp_file read_lp(std::istream& in, const std::string& source = "input") {
  const anneal::detail::document file{in, source};
  const detail::lp_program program = detail::lp_parser{file}.read();
  detail::lp_model binaries{file, program};
  const double sign = program.maximizes ? -1 : 1;
  using either = decltype(lp_file::model);
  either built = binaries.has_whole_objective() ? either{binaries.build<std::int64_t>(sign)}
                                                : either{binaries.build<double>(sign)};
  std::vector<std::string> constraints;
  for (detail::whole_row& row : binaries.rows) constraints.push_back(std::move(row.name));
  std::string description = "an LP file of " + std::to_string(binaries.names.size()) +
                            " variables and " + std::to_string(program.rows.size()) +
                            " constraints, to " + (program.maximizes ? "maximise" : "minimise");
  return {std::move(built), std::move(binaries.names), std::move(constraints), program.maximizes,
          std::move(description)};
}

}  // namespace anneal::binary

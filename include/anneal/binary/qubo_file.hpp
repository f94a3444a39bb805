#pragma once

#include <anneal/binary/model.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

namespace anneal::binary {

enum class qubo_format : std::uint8_t {
  qbsolv,         ///< "p qubo", then "i j weight" from 0.
  coo,            ///< dimod's: "i j weight" from 0, perhaps under "# vartype=".
  or_library,     ///< The number of problems, then each as `biq_mac`, but to maximise.
  biq_mac,        ///< "variables terms", then "i j weight" from 1 for half of a symmetric matrix.
  dense,          ///< A square table.
  matrix_market,  ///< As SciPy's `mmwrite` saves a matrix.
  qubist          ///< D-Wave's Ising text: "variables terms", then "i j weight" from 0.
};

/// What a file may not show. Whatever is left empty is taken from the file, or else is what is
/// usual for its format.
struct qubo_convention {
  std::optional<qubo_format> format{};
  std::optional<bool> is_ising{};  ///< Variables are -1 or 1, and the diagonal holds fields.
  std::optional<bool> maximizes{};
  std::optional<bool> counts_twice{};  ///< Each term off the diagonal stands for its mirror too.
  std::optional<int> problem{};        ///< Which of an OR-Library file's, from 1.
};

struct qubo_file {
  /// With integers if all weights are. If the file is to be maximised, its energy is the opposite.
  std::variant<binary::model<std::int64_t>, binary::model<double>> model;
  qubo_convention convention;  ///< As it was read, with nothing left empty.
  std::string description;     ///< The same in one line.
};

}  // namespace anneal::binary

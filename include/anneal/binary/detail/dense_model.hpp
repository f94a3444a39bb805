#pragma once

#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/detail/vectors.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// Calls `visit` with a field of so many bytes, and with an entry of a table that has such fields.
template <class Weight>
ANNEAL_IN_CALLER auto with_dense_types([[maybe_unused]] std::size_t field_bytes, auto visit) {
  if constexpr (std::integral<Weight>) {
    if (field_bytes == 2) return visit(std::int16_t{}, std::int8_t{});
    if (field_bytes == 4) return visit(std::int32_t{}, std::int16_t{});
  }
  return visit(Weight{}, Weight{});
}

/// The weights of a model as a square table, in the narrowest integers that will do, and fields
/// twice as wide.
template <class Weight>
struct dense_model {
  model<Weight> source;
  std::size_t field_bytes = 8;
  std::size_t lines = 0;  // Of fields.
  std::vector<line> rows;

  explicit dense_model(model<Weight> problem) : source{std::move(problem)} {
    neighbourhood<Weight> around{source};
    double delta = 0;
    double entry = 0;
    for (variable i = 0; i < source.size(); ++i) {
      const auto arcs = around.of(i);
      delta = (std::max)(delta, largest_delta<Weight>(source.linear(i), arcs));
      for (const auto& arc : arcs)
        entry = (std::max)(entry, std::abs(static_cast<double>(arc.weight)));
    }
    if (std::integral<Weight> && entry <= INT16_MAX && delta <= INT32_MAX)
      field_bytes = entry <= INT8_MAX && delta <= INT16_MAX ? 2 : 4;
    const auto size = static_cast<std::size_t>(source.size());
    lines = (size * field_bytes - 1) / sizeof(line) + 1;
    with_types([&]<class Field, class Entry>(Field, Entry) {
      const std::size_t row_bytes = lines * sizeof(line) / sizeof(Field) * sizeof(Entry);
      rows.resize(size * row_bytes / sizeof(line) + 1);
      auto* row = reinterpret_cast<unsigned char*>(rows.data());
      for (variable i = 0; i < source.size(); ++i, row += row_bytes) {
        for (const auto& [weight, to] : around.of(i))
          write(row + static_cast<std::size_t>(to) * sizeof(Entry), static_cast<Entry>(weight));
      }
    });
  }

  auto with_types(auto visit) const { return with_dense_types<Weight>(field_bytes, visit); }
};

}  // namespace anneal::binary::detail

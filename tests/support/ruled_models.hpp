#pragma once

#include <anneal/binary/model_builder.hpp>

#include <vector>

namespace support {

/// The same terms, with nothing remembered of any constraints.
template <class Weight>
anneal::binary::model<Weight> bare(const anneal::binary::model<Weight>& built) {
  std::vector<anneal::binary::edge<Weight>> terms;
  for (int i = 0; i < built.size(); ++i) {
    terms.push_back({i, i, built.linear(i)});
    for (const auto& [weight, to] : built.arcs(i)) {
      if (to > i) terms.push_back({i, to, weight});
    }
  }
  return {built.size(), terms, built.offset()};
}

/// The first `n * n` variables are a square, with one 1 in each row and column.
template <class Weight>
auto with_permutation(const anneal::binary::model<Weight>& objective, int n) {
  anneal::binary::model_builder builder{objective};
  for (int line = 0; line < n; ++line) {
    std::vector<int> row;
    std::vector<int> column;
    for (int k = 0; k < n; ++k) row.push_back(line * n + k), column.push_back(k * n + line);
    builder.one_hot(row), builder.one_hot(column);
  }
  return builder;
}

}  // namespace support

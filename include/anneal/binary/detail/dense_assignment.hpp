#pragma once

#include <anneal/binary/detail/neighbourhood.hpp>
#include <anneal/binary/detail/vectors.hpp>
#include <anneal/binary/model.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// Adds a row of weights to the fields, or takes it away.
template <class Field, class Entry>
struct row_adder {
  line* fields;
  const unsigned char* row;
  std::size_t lines;
  bool subtracts;

  template <std::size_t Bytes>
  ANNEAL_IN_CALLER void run() const {
    subtracts ? add<Bytes, true>() : add<Bytes, false>();
  }

  template <std::size_t Bytes, bool Subtracts>
  ANNEAL_IN_CALLER void add() const {
    using sums = vector<Field, Bytes>;
    vector<Entry, Bytes / (sizeof(Field) / sizeof(Entry))> entries;
    const unsigned char* from = row;
    auto* to = reinterpret_cast<unsigned char*>(fields);
    for (auto* const end = to + lines * sizeof(line); to != end;
         to += sizeof(sums), from += sizeof entries) {
      sums sum, term;
      read(sum, to);
      read(entries, from);
      widen(term, entries);
      sum = static_cast<sums>(Subtracts ? sum - term : sum + term);
      write(to, sum);
    }
  }
};

/// The weights of a model as a square table, in the narrowest integers that will do, and fields
/// twice as wide.
template <class Weight>
struct dense_model {
  model<Weight> source;
  std::size_t field_bytes = 8;
  std::size_t lines = 0;  // Of fields.
  std::size_t row_bytes = 0;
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
      row_bytes = lines * sizeof(line) / sizeof(Field) * sizeof(Entry);
      rows.resize(size * row_bytes / sizeof(line) + 1);
      auto* row = reinterpret_cast<unsigned char*>(rows.data());
      for (variable i = 0; i < source.size(); ++i, row += row_bytes) {
        for (const auto& [weight, to] : around.of(i))
          write(row + static_cast<std::size_t>(to) * sizeof(Entry), static_cast<Entry>(weight));
      }
    });
  }

  auto with_types(auto visit) const {
    if constexpr (std::integral<Weight>) {
      if (field_bytes == 2) return visit(std::int16_t{}, std::int8_t{});
      if (field_bytes == 4) return visit(std::int32_t{}, std::int16_t{});
    }
    return visit(Weight{}, Weight{});
  }
};

/// An `assignment` for a model in which most pairs have a term. Here the lanes hold neighbouring
/// fields of one replica: a refusal then costs one load, where a batch would sum a whole row.
template <class Weight>
class dense_assignment {
 public:
  dense_assignment(std::shared_ptr<const dense_model<Weight>> table, const std::vector<int>& values,
                   instruction_set instructions = widest_instruction_set())
      : table_{std::move(table)},
        values_{table_->source.size()},
        fields_(table_->lines),
        instructions_{instructions} {
    table_->with_types([&]<class Field>(Field, auto) {
      auto* to = reinterpret_cast<unsigned char*>(fields_.data());
      for (variable i = 0; i < size(); ++i, to += sizeof(Field))
        write(to, static_cast<Field>(table_->source.linear(i)));
    });
    for (variable i = 0; i < size(); ++i) {
      if (values.begin()[i] == 1) flip(i);
    }
  }

  [[nodiscard]] variable size() const { return static_cast<variable>(values_.size()); }
  [[nodiscard]] const std::vector<int>& values() const { return values_; }
  [[nodiscard]] Weight energy() const { return table_->source.energy(values_); }

  [[nodiscard]] Weight flip_delta(variable i) const {
    const Weight field = table_->with_types([&]<class Field>(Field, auto) -> Weight {
      return element_at<Field>(fields_.data(), static_cast<std::size_t>(i));
    });
    return static_cast<Weight>(1 - 2 * values_[i]) * field;
  }

  void flip(variable i) {
    const auto* rows = reinterpret_cast<const unsigned char*>(table_->rows.data());
    const bool subtracts = (values_[i] ^= 1) == 0;
    table_->with_types([&]<class Field, class Entry>(Field, Entry) {
      const row_adder<Field, Entry> adder{fields_.data(),
                                          rows + static_cast<std::size_t>(i) * table_->row_bytes,
                                          table_->lines, subtracts};
      run_with(instructions_, adder);
    });
  }

 private:
  std::shared_ptr<const dense_model<Weight>> table_;
  anneal::detail::indexed<int> values_;
  std::vector<line> fields_;
  instruction_set instructions_;
};

}  // namespace anneal::binary::detail

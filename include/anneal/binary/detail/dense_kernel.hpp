#pragma once

#include <anneal/binary/detail/lane_decision.hpp>
#include <anneal/progress.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace anneal::binary::detail {

/// Adds a row of a table of weights to the fields, or takes it away.
template <class Field, class Entry>
struct row_sum {
  line* fields;
  std::size_t lines;
  const unsigned char* row;
  bool subtracts;

  template <std::size_t Bytes>
  ANNEAL_IN_CALLER void run() const {
    subtracts ? add<Bytes, true>() : add<Bytes, false>();
  }

 private:
  template <std::size_t Bytes, bool Subtracts>
  ANNEAL_IN_CALLER void add() const {
    using sums = vector<Field, Bytes>;
    vector<Entry, Bytes / (sizeof(Field) / sizeof(Entry))> entries;
    const unsigned char* from = row;
    auto* to = reinterpret_cast<unsigned char*>(fields);
    for (auto* const last = to + lines * sizeof(line); to != last;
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

/// Offers the flip of each variable from `first` up to `end` to one replica. The lanes hold
/// neighbouring variables, so a line of refusals costs one comparison, and a flip adds a row of
/// weights to the fields.
template <class Field, class Entry>
struct dense_kernel {
  using number = std::conditional_t<std::integral<Field>, std::int64_t, double>;
  static constexpr std::size_t lanes = sizeof(line) / sizeof(Field);

  line* fields;
  line* spins;
  std::size_t lines;
  const unsigned char* rows;
  std::size_t first;
  std::size_t end;
  threshold_source thresholds;
  number& energy;
  counts& made;

  template <std::size_t Bytes>
  ANNEAL_IN_CALLER void run() const {
    for (std::size_t next = first; next < end;) {
      const std::size_t index = next / lanes;
      next = index * lanes + first_taken<Bytes>(index, next % lanes);
      if (next < end && next < (index + 1) * lanes) flip<Bytes>(next++);
    }
    made.steps += static_cast<std::int64_t>(end - first);
  }

 private:
  /// The first lane of a line, from `from` on, whose delta is within its threshold; or `lanes`.
  template <std::size_t Bytes>
  [[nodiscard]] ANNEAL_IN_CALLER std::size_t first_taken(std::size_t index,
                                                         std::size_t from) const {
    using bits = vector<bits_of<Field>, Bytes>;
    const auto* const limits = static_cast<const unsigned char*>(thresholds.first) +
                               thresholds.random_place(index) * sizeof(Field);
    line marks;
    for (std::size_t at = 0; at < sizeof(line); at += sizeof(bits)) {
      bits delta, value, take;
      read(delta, &fields[index].bytes[at]);
      read(value, &spins[index].bytes[at]);
      turn_into_delta<Field>(delta, value);
      mark_at_most<Field, Bytes>(take, delta, limits + at);
      write(&marks.bytes[at], take);
    }
    const auto word = [&](std::size_t k) { return element_at<std::uint64_t>(&marks, k); };
    if ((word(0) | word(1) | word(2) | word(3) | word(4) | word(5) | word(6) | word(7)) == 0)
      return lanes;
    while (from < lanes && marks.bytes[from * sizeof(Field)] == 0) ++from;
    return from;
  }

  template <std::size_t Bytes>
  ANNEAL_IN_CALLER void flip(std::size_t i) const {
    const auto value = element_at<bits_of<Field>>(spins, i);
    const number field = element_at<Field>(fields, i);
    const number delta = value != 0 ? -field : field;
    write(&spins[i / lanes].bytes[i % lanes * sizeof value], static_cast<bits_of<Field>>(~value));
    energy += delta;
    made.accepted += 1;
    made.uphill += delta > 0 ? 1 : 0;
    const unsigned char* const row = rows + i * lines * lanes * sizeof(Entry);
    row_sum<Field, Entry>{fields, lines, row, value != 0}.template run<Bytes>();
  }
};

}  // namespace anneal::binary::detail

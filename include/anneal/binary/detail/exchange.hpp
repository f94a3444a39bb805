#pragma once

#include <anneal/binary/detail/ruled_assignment.hpp>
#include <anneal/concepts.hpp>
#include <anneal/progress.hpp>
#include <anneal/random.hpp>

#include <boost/config.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// The move of a `ruled_assignment`. It turns a variable on, and makes room by turning off another
/// in its row and another in its column. The variable at the fourth corner of those three is turned
/// on too, so that every line keeps its count. With fewer lines that is a shift within a one-hot
/// group, a swap of two items in a knapsack, or a plain flip. A hard row is never broken.
template <class Weight>
class exchange {
 public:
  using state = ruled_assignment<Weight>;

  /// Any but `first` may be `none`, and all are if `first` is turned off.
  struct flips {
    variable first = none;
    variable row_mate = none;
    variable column_mate = none;
    variable corner = none;

    BOOST_FORCEINLINE void for_each(auto visit) const {
      for (const variable i : {row_mate, column_mate, first, corner}) {
        if (i != none) visit(i);
      }
    }
  };

  struct proposal {
    flips which;
    Weight delta;
    std::int64_t violation_delta;
  };

  explicit exchange(const rule_layout<Weight>& layout) : changes_{std::ssize(layout.rules)} {}

  BOOST_FORCEINLINE proposal propose(const state& x, auto& rng, const step& now) {
    for (int tries = 0; tries < most_tries; ++tries) {
      const flips drawn = draw(x, rng);
      if (drawn.first == none) continue;
      proposal made = priced(x, drawn, now.threshold);
      if (static_cast<double>(made.delta) > now.threshold && drawn.row_mate != none &&
          x.layout().has_only_counts)
        scan_row(x, drawn.row_mate, now.threshold, rng(), made);
      return made;
    }
    return {{}, infeasible<Weight>, 0};
  }

  static void apply(state& x, const proposal& chosen) {
    chosen.which.for_each([&](variable i) { x.flip(i); });
  }
  static void redo(state& x, const proposal& chosen) { apply(x, chosen); }

  /// It keeps nothing from one step to the next.
  static void serialize(auto& /*archive*/) {}

  /// The flips that turn `first` on and its mates off. The column's mate stays on if there is no
  /// corner to take its place in a hard row.
  BOOST_FORCEINLINE static flips closed(const state& x, variable first, variable row_mate,
                                        variable column_mate) {
    const grid& lines = x.layout().grid;
    if (column_mate == none || column_mate == row_mate) return {first, row_mate};
    const std::int32_t row = lines.lines_of[column_mate][0];
    if (row_mate != none) {
      const variable corner = lines.cell(row, lines.lines_of[row_mate][1]);
      if (corner != none && corner != first && !x.is_on(corner))
        return {first, row_mate, column_mate, corner};
    }
    return {first, row_mate, may_lose_one(x, row) ? column_mate : none};
  }

  /// The delta is exact unless it is above `threshold`.
  BOOST_FORCEINLINE proposal priced(const state& x, const flips& which, double threshold) {
    const rule_layout<Weight>& layout = x.layout();
    const local_fields<Weight>& fields = x.fields();
    const auto [first, row_mate, column_mate, corner] = which;
    const bool keeps_counts =
        corner != none || (row_mate != none && column_mate == none &&
                           layout.grid.lines_of[first][1] == layout.grid.lines_of[row_mate][1]);
    const bool keeps_totals = keeps_counts && layout.has_only_counts;

    proposal made{which, x.is_on(first) ? -fields[first] : fields[first], 0};
    if (row_mate != none) made.delta -= fields[row_mate];
    if (column_mate != none) made.delta -= fields[column_mate];
    if (corner != none) made.delta += fields[corner];

    // The weights among the variables are slow to find, and seldom change the verdict.
    if (keeps_totals || !x.pays_a_penalty()) {
      const int mates = (row_mate != none ? 1 : 0) + (column_mate != none ? 1 : 0);
      const Weight least = made.delta + least_products(layout, mates, corner != none ? 2 : 1);
      if (static_cast<double>(least) > threshold) return {which, least, 0};
    }
    made.delta += products(fields, which);
    if (!keeps_totals) measure(x, keeps_counts, made);
    return made;
  }

 private:
  /// Draws that a hard row forbids are made again, but not for ever: no move may be left.
  static constexpr int most_tries = 16;
  /// The most candidates that one step looks at.
  static constexpr std::int32_t longest_scan = 32;
  /// One draw in this many is a plain flip, which may break a soft row.
  static constexpr std::uint64_t draws_per_flip = 32;

  static bool may_lose_one(const state& x, std::int32_t row) {
    if (row == none) return true;
    const grid::group& line = x.layout().grid.lines[row];
    return !line.is_hard || x.ones_in(row) > line.least;
  }

  BOOST_FORCEINLINE static flips draw(const state& x, auto& rng) {
    const rule_layout<Weight>& layout = x.layout();
    const variable first =
        layout.free[uniform_index(rng, static_cast<std::uint32_t>(layout.free.size()))];
    const auto [row, column] = layout.grid.lines_of[first];
    const std::uint64_t bits = rng();
    const bool is_plain =
        (bits >> 2) % draws_per_flip == 0 && (row == none || !layout.grid.lines[row].is_hard);
    if (is_plain) return {first};
    if (x.is_on(first))
      return {row == none || x.ones_in(row) > layout.grid.lines[row].least ? first : none};
    const variable row_mate = mate_in(x, row, (bits & 1) != 0, rng);
    if (row_mate != none && layout.grid.lines_of[row_mate][1] == column) return {first, row_mate};
    if (row_mate == none && row != none && layout.grid.lines[row].most == 0) return {};
    return closed(x, first, row_mate, mate_in(x, column, (bits & 2) != 0, rng));
  }

  /// A member to turn off, if the line is full or `even_so`.
  BOOST_FORCEINLINE static variable mate_in(const state& x, std::int32_t line, bool even_so,
                                            auto& rng) {
    if (line == none) return none;
    const std::int32_t ones = x.ones_in(line);
    if (ones == 0 || (ones < x.layout().grid.lines[line].most && !even_so)) return none;
    return x.one_of(line, ones == 1 ? 0 : uniform_index(rng, ones));
  }

  /// Puts into `made` the first acceptable exchange that turns `row_mate` off, if it meets one. A
  /// look at a candidate costs a quarter of a step, and nearly all are refused.
  void scan_row(const state& x, variable row_mate, double threshold, std::uint64_t bits,
                proposal& made) {
    const rule_layout<Weight>& layout = x.layout();
    const grid& lines = layout.grid;
    const local_fields<Weight>& fields = x.fields();
    const auto [row, own_column] = lines.lines_of[row_mate];
    const auto share = [](std::uint64_t fraction, std::int32_t count) {
      return static_cast<std::int32_t>(
          (fraction & UINT32_MAX) * static_cast<std::uint32_t>(count) >> 32);
    };
    const Weight for_shift = least_products(layout, 1, 1) - fields[row_mate];
    const Weight for_swap = least_products(layout, 2, 2) - fields[row_mate];
    const variable* const members = &lines.members[lines.lines[row].begin];
    const std::int32_t size = lines.lines[row].size;
    std::int32_t place = share(bits, size);
    for (std::int32_t left = (std::min)(size, longest_scan); left > 0; --left) {
      place = place + 1 == size ? 0 : place + 1;
      const variable first = members[place];
      const std::int32_t column = lines.lines_of[first][1];
      variable column_mate = none;
      Weight least = fields[first] + for_shift;
      if (column != own_column) {
        if (column == none || x.ones_in(column) == 0) continue;
        column_mate = x.one_of(column, share(bits >> 32, x.ones_in(column)));
        const variable corner = lines.cell(lines.lines_of[column_mate][0], own_column);
        if (corner == none) continue;
        least = fields[first] + for_swap + fields[corner] - fields[column_mate];
      }
      if (static_cast<double>(least) > threshold || x.is_on(first)) continue;
      const proposal found = priced(x, closed(x, first, row_mate, column_mate), threshold);
      if (static_cast<double>(found.delta) <= threshold) return void(made = found);
    }
  }

  /// A lower bound on `products`.
  static Weight least_products(const rule_layout<Weight>& layout, int turned_off, int turned_on) {
    return (turned_off == 2 ? turned_on : 0) * layout.least_weight -
           turned_off * turned_on * layout.most_weight_in_line;
  }

  /// What the fields leave out, since they price each flip as if it were the only one.
  static Weight products(const local_fields<Weight>& fields, const flips& which) {
    const auto weight = [&](variable i, variable j) {
      return i == none || j == none ? 0 : fields.between(i, j);
    };
    const auto [first, row_mate, column_mate, corner] = which;
    return weight(first, corner) + weight(row_mate, column_mate) - weight(first, row_mate) -
           weight(first, column_mate) - weight(corner, row_mate) - weight(corner, column_mate);
  }

  /// Adds the changes in the hard rules' violation, and in the soft rules' penalties.
  void measure(const state& x, bool skips_counts, proposal& made) {
    const rule_layout<Weight>& layout = x.layout();
    made.which.for_each([&](variable i) {
      const std::int64_t sign = x.is_on(i) ? -1 : 1;
      for (const auto& [factor, index] : layout.rules_with(i, skips_counts))
        changes_[index] += sign * factor;
    });
    Weight penalties = 0;  // Apart from the objective, since large ones may cancel.
    made.which.for_each([&](variable i) {
      for (const auto& [factor, index] : layout.rules_with(i, skips_counts)) {
        const std::int64_t before = x.total(index);
        const std::int64_t after = before + std::exchange(changes_[index], 0);
        if (const auto& gauge = layout.gauges[index]; gauge.scale > 0) {
          made.violation_delta += gauge.violation(after) - gauge.violation(before);
        } else {
          const rule<Weight>& soft = layout.rules[index];
          penalties += soft.least_penalty(after) - soft.least_penalty(before);
        }
      }
    });
    made.delta += penalties;
  }

  anneal::detail::indexed<std::int64_t> changes_;  // Of each rule's total; 0 between proposals.
};

}  // namespace anneal::binary::detail

#pragma once

#include <anneal/detail/text/square.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

namespace anneal::detail::inline parsing {

/// Whether a matrix's diagonal means nothing, as that of distances does. Zeros there then confirm
/// a reading, and it may be left out.
enum class diagonal : bool { weighted, idle };

inline fitting wrong_width(std::string_view where, std::size_t size, std::size_t width) {
  return {fit::none, where,
          "the matrix has " + std::to_string(size) + " rows but " + std::to_string(width) +
              " columns in this one"};
}

/// A square that has been given its headings, and has `found` how well it fits.
class tried_square : public square {
 public:
  /// `above` is the row above the body. If that `is_numeric`, it must be the size or the headings.
  tried_square(square guess, table::row above, bool is_numeric, diagonal kind)
      : square{std::move(guess)},
        above_{above},
        is_idle_{kind == diagonal::idle},
        has_zeros_{is_idle_} {
    for (std::size_t k = 0; k < count_; ++k) names_.push_back(label(k));
    find_headings();
    for (std::size_t i = 0; i < size(); ++i)
      has_zeros_ &= is_entry(cell(i, i)) &&
                    (is_no_value(cell(i, i)) || any_number(cell(i, i)).value_or(0) == 0);
    const bool is_size = above.size() == 1 && any_number(above[0]) == static_cast<double>(size());
    const fit most = is_numeric && !is_size ? as_headings() : fit::named;
    if (most == fit::none || !has_its_labels() || (form != shape::full && count_ < 3)) return;
    if (const fitting misfit = account_for_cells(); misfit.fault.empty()) {
      found = {(std::min)(most, evidence()), names_[0], clash_of_labels()};
    } else if (form == shape::full && (!is_numeric || is_size || !column_of.empty())) {
      found = misfit;  // Only a plain reading is worth a complaint.
    }
  }

 private:
  /// A matrix that is mostly gaps is held whole, so a short file could ask for any memory.
  static constexpr std::size_t most_rows_if_sparse = 4096;

  [[nodiscard]] bool is_chart() const { return labels != side::none && form >= shape::above; }

  static bool are_ids(table::row cells) {
    return std::ranges::all_of(cells, is_whole) &&
           std::set(cells.begin(), cells.end()).size() == cells.size();
  }

  /// Finds each row's column by its name, beside a corner or not. Otherwise headings go by place.
  void find_headings() {
    const std::size_t corner = labels == side::left ? 1 : 0;
    for (const std::size_t skipped : {corner, std::size_t{0}}) {
      if (labels == side::none || form != shape::full || above_.size() <= skipped) continue;
      matches_ = match_labels(names_, above_.subspan(skipped));
      if (matches_.columns.size() < count_) continue;
      headings = above_.subspan(skipped), column_of = matches_.columns;
      return;
    }
    const std::size_t wanted = is_chart() ? count_ : size();
    const auto has_more = [&](std::size_t i) { return (*rows)[i].size() > corner + wanted; };
    const bool heads_more = above_.size() > corner + wanted && std::ranges::any_of(body, has_more);
    const table::row row = heads_more ? above_.first(corner + wanted) : above_;
    if (row.size() == wanted || row.size() == wanted + 1) headings = row.last(wanted);
    if (labels != side::none) matches_ = match_labels(names_, headings);
  }

  /// The most that can be said for a row of numbers as headings, since they could be entries too.
  fit as_headings() {
    if (headings.empty() || labels == side::right) return fit::none;
    const table::row ids = headings.first(count_);
    if (!are_ids(ids) || std::ranges::any_of(headings.subspan(count_), is_number)) return fit::none;
    const bool has_corner = above_.data() != headings.data();
    if (has_corner && labels == side::none) return fit::none;
    const bool count = count_up(ids);
    if (is_chart() || (!has_corner && !column_of.empty())) return fit::named;
    if (!has_corner && is_idle_) return has_zeros_ && count_ > 2 ? fit::confirmed : fit::none;
    if (!has_corner) return count && rows->delimiter() != ' ' ? fit::shape : fit::barely;
    // A number or a blank in the corner may be the first of the diagonal.
    const bool both_count = count && count_up(names_);
    if (column_of.empty() && !both_count && is_number(names_[0])) return fit::none;
    if (!is_entry(above_[0])) return count || headings.size() == count_ ? fit::named : fit::none;
    const bool differs =
        is_idle_ ? is_number(cell(0, 0)) : cell(0, count_ - 1) != cell(count_ - 1, 0);
    if (!is_number(above_[0]) && (both_count || differs)) return fit::named;
    may_lack_labels = true;
    if (!is_number(above_[0])) return is_idle_ ? fit::barely : fit::shape;
    return !count || count_ < 3 ? fit::barely : has_zeros_ ? fit::confirmed : fit::shape;
  }

  /// Words at one end of the rows are their labels. Numbers are so only if something bears it out.
  [[nodiscard]] bool has_its_labels() const {
    const auto begins_with_word = [&](std::size_t i) { return !is_entry((*rows)[i][0]); };
    const auto ends_with_word = [&](std::size_t i) {
      return !is_entry(rows->cell(i, count_)) && (*rows)[i].size() == count_ + 1;
    };
    const bool are_left = 2 * std::ranges::count_if(body, begins_with_word) > std::ssize(body);
    const bool are_right = !are_left && std::ranges::all_of(body, ends_with_word);
    // A lone number is no label, and above a long row it is the size.
    const bool is_lone = count_ > 1 && (*rows)[body[0]].size() == 1 && is_number(names_[0]);
    const bool is_size = is_lone && any_number(names_[0]) == static_cast<double>(count_ - 1);
    if (labels == side::none) return !are_left && !are_right && !(is_size && entries(1).size() > 2);
    if (labels == side::right || is_lone) return are_right && form == shape::full;
    if (!column_of.empty()) return std::ranges::none_of(names_, &std::string_view::empty);
    if (is_chart()) return !headings.empty() && are_shifted();
    if (are_left) return count_ > 1 || !is_idle_;
    if (headings.empty()) return has_zeros_ && count_ > 2 && count_up(names_);
    return are_ids(names_) && (has_zeros_ || !is_idle_);
  }

  /// In a road atlas, or as R prints a `dist`, the names above are those to the left, shifted by
  /// one. The two end items are each named once, and may differ as little as "1-11" and "11-1" do.
  [[nodiscard]] bool are_shifted() const {
    const table::row earlier = form == shape::below ? headings : table::row{names_};
    const table::row later = form == shape::below ? table::row{names_} : headings;
    return earlier.front() != later.back() &&
           std::ranges::equal(earlier.subspan(1), later.first(count_ - 1), {}, label_key,
                              label_key);
  }

  /// Each cell must be an entry in its place, a remark or a total. Reading checks the inner rows.
  [[nodiscard]] fitting account_for_cells() const {
    std::vector<bool> is_used(rows->widest() + size());
    for (std::size_t k = 0; k < size(); ++k) is_used[column_of.empty() ? k : column_of[k]] = true;
    const bool has_totals = !headings.empty() && is_total_word(above_.back());
    index_list widths;
    for (std::size_t k = 0; k < count_; ++k) {
      const table::row cells = entries(k);
      bool fits = has_its_width(k, cells);
      for (std::size_t j = k == 0 || k + 1 == count_ || !column_of.empty() ? 0 : size();
           j < cells.size() && fits; ++j) {
        if (!is_used[j]) fits = !is_number(cells[j]) || (has_totals && j == count_);
        if (is_used[j] && (k == 0 || k + 1 == count_) && !is_entry(cells[j]))
          return {fit::none, cells[j], "expected a number, found " + in_quotes(cells[j])};
      }
      if (!fits) return wrong_width(names_[k], count_, cells.size());
      widths.push_back(cells.size());
    }
    // Blanks that end a row leave no trace, but a table that is a column short is not that.
    const std::size_t first = widths[0];
    std::ranges::sort(widths);
    const bool may_lack_last = is_idle_ && widths[0] != widths.back() && cell(0, 0).empty();
    const bool is_narrow = widths.back() + (may_lack_last ? 1 : 0) < count_;
    const bool is_ragged = widths[0] + 1 < count_ && is_idle_ && !has_zeros_ && column_of.empty();
    const bool is_sparse = count_ > most_rows_if_sparse && 4 * widths[count_ / 2] < count_;
    return form == shape::full && (is_narrow || is_ragged || is_sparse)
               ? wrong_width(names_[0], count_, first)
               : fitting{};
  }

  [[nodiscard]] bool has_its_width(std::size_t k, table::row cells) const {
    if (form == shape::below) return cells.size() == k + 1;
    if (form == shape::upper) return cells.size() == count_ - k;
    if (form == shape::above)
      return cells.size() >= count_ - k && cells.size() <= size() &&
             std::ranges::all_of(cells.first(cells.size() - (count_ - k)),
                                 &std::string_view::empty);
    // Between blanks no cell can be empty, so only a lower triangle's rows can stop short.
    if (rows->delimiter() != ' ') return true;
    if (entries(0).size() <= 1) return cells.size() == k + entries(0).size();
    return cells.size() + (is_idle_ && k + 1 == count_ ? 1 : 0) >= count_;
  }

  [[nodiscard]] fit evidence() const {
    if (form >= shape::above) return is_chart() ? fit::named : fit::shape;
    if (!column_of.empty()) return has_zeros_ || count_ > 3 ? fit::named : fit::confirmed;
    if (!is_idle_) return fit::shape;
    if (!has_zeros_) return form != shape::full ? fit::none : count_ > 3 ? fit::shape : fit::barely;
    // A few points may have zeros there by chance, and names after them.
    const bool is_bare = labels != side::right && entries(0).size() <= count_;
    return count_ > (is_bare ? 2U : 3U) ? fit::confirmed : count_ > 1 ? fit::shape : fit::barely;
  }

  /// Why the labels leave in doubt which column is whose, if they do.
  [[nodiscard]] std::string clash_of_labels() const {
    if (headings.empty() || form >= shape::above) return "";
    bool zeros_stray = is_idle_ && !has_zeros_;
    for (std::size_t k = 0; k < count_ && zeros_stray; ++k)
      zeros_stray = std::ranges::count(entries(k), 0.0, any_number) == 1;
    if (labels == side::none && zeros_stray)
      return "the zeros are off the diagonal, so the rows are in another order than the columns; "
             "begin each row with its name";
    const bool agree =
        matches_.columns.size() == count_ && std::ranges::is_sorted(matches_.columns);
    const bool go_by_place =
        (matches_.columns.empty() || count_up(headings) || (has_zeros_ && are_ids(headings))) &&
        has_zeros_ == is_idle_;
    if (labels != side::none && column_of.empty() && !agree && !go_by_place)
      return "the rows and the columns of the matrix are labelled differently";
    if (matches_.ambiguous && !has_zeros_ && (zeros_stray || !agree))
      return "the columns are in another order than the rows, and several are called " +
             in_quotes(*matches_.ambiguous) + "; give each a name of its own";
    return "";
  }

  table::row above_;
  bool is_idle_;
  bool has_zeros_;  // Or nothing, all along an idle diagonal.
  std::size_t count_ = body.size();
  cell_list names_;
  label_matches matches_;
};

/// Tries each place for the top row, each side for the labels and each shape. Gives those that fit
/// and those that came near, of which there is always one.
inline std::vector<square> squares_in(const table& rows, diagonal kind) {
  // A title or a row of names is mostly words. A faulty first row must not be dropped as one.
  const auto holds_entries = [&](std::size_t i) {
    const auto entries = std::ranges::count_if(rows[i], is_entry);
    if (is_number(rows[i][0])) return rows.delimiter() != ' ' || 2 * entries >= std::ssize(rows[i]);
    return std::ranges::any_of(rows[i], is_number) &&
           !(rows[i].size() == 2 && rows[i][0].ends_with(':')) &&
           2 * (entries - (is_entry(rows[i][0]) ? 1 : 0)) >= std::ssize(rows[i]);
  };
  std::span data{rows.data()};
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if(data, holds_entries) - data.begin());
  if (first == data.size())
    return {{.found = {fit::none, rows.source().text(), "it has no row of numbers"}}};
  if (is_total_word(rows[data.back()][0]) &&
      (ends_in_total(rows, data.subspan(first)) || ends_in_total(rows, data.subspan(first + 1))))
    data = data.first(data.size() - 1);
  std::vector<square> all;
  // The first row of numbers may be headings, and a lone name above it may begin a triangle.
  for (const std::size_t top : {first, first + 1, first - 1}) {
    if (top >= data.size() || data.size() - top > rows.widest() + 1) continue;
    if (top < first && (rows[data[top]].size() > 2 || any_number(rows.cell(data[first], 1)) == 0.0))
      continue;
    // A row of units may stand between the headings and the body.
    table::row above = top > 0 ? rows[data[top - 1]] : table::row{};
    if (top > 1 && rows[data[top - 2]].size() >= above.size() &&
        std::ranges::all_of(above, is_unit))
      above = rows[data[top - 2]];
    const index_list body{data.subspan(top).begin(), data.subspan(top).end()};
    using shape = square::shape;
    for (const auto labels : {square::side::none, square::side::left, square::side::right}) {
      for (const shape form : {shape::full, shape::upper, shape::above, shape::below}) {
        if (form >= shape::above && kind == diagonal::weighted) break;
        const tried_square tried{{&rows, body, labels, form}, above, top > first, kind};
        if (tried.found.degree != fit::none || (top >= first && !tried.found.fault.empty()))
          all.push_back(tried);
      }
    }
  }
  const table::row top = rows[data[first]];
  if (all.empty()) all.push_back({.found = wrong_width(top[0], data.size() - first, top.size())});
  return all;
}

}  // namespace anneal::detail::inline parsing

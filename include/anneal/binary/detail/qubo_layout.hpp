#pragma once

#include <anneal/binary/qubo_file.hpp>
#include <anneal/detail/text/scanner.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace anneal::binary::detail {

inline bool is_comment(std::string_view word) {
  return word.starts_with('#') || word.starts_with('%') || word == "c" || word == "C";
}

/// What the first lines of a file say about its format.
class qubo_layout {
 public:
  std::optional<bool> says_ising;

  explicit qubo_layout(const anneal::detail::document& file) : file_{file} {
    anneal::detail::scanner text{file};
    while (rows_.size() < rows_to_see && !text.peek().empty()) {
      const bool is_remark = is_comment(text.peek());
      const std::string_view line = text.rest_of_line();
      const std::string loud = anneal::detail::upper(line.substr(0, 200));
      if (loud.find("VARTYPE") != std::string::npos) {
        says_ising = loud.find("SPIN") != std::string::npos;
      } else if (loud.starts_with("P") &&
                 anneal::detail::trim(std::string_view{loud}.substr(1)).starts_with("QUBO")) {
        has_program_line_ = true;
      } else if (const row next = row_of(without_comment(line)); !is_remark && next.numbers > 0) {
        rows_.push_back(next);
      } else if (!is_remark && rows_.empty()) {
        may_lack_weight_ = next.words == 3 && text.at_pair_before_blank();
      }
    }
  }

  [[nodiscard]] qubo_format format() const {
    if (has_program_line_) return qubo_format::qbsolv;
    if (says_ising) return qubo_format::coo;
    const auto are_terms_from = [&](std::size_t first) {
      return rows_.size() > first && std::all_of(rows_.data() + first, rows_.data() + rows_.size(),
                                                 [](const row& r) { return r.is_term; });
    };
    const bool is_table = std::ranges::any_of(rows_, &row::has_delimiter);
    if (are_terms_from(0) && rows_.size() != 3) return qubo_format::coo;
    if (are_terms_from(0) && !is_table)
      file_.fail({},
                 "three rows of three may be terms or a matrix; say which with --format coo or "
                 "--format dense");
    if (are_terms_from(1) && rows_[0].numbers == 2 && rows_[0].words == 0) {
      if (may_lack_weight_)
        file_.fail({},
                   "the row below the header may be a term without its weight, or the sizes; fill "
                   "it in, or use --format biq-mac");
      return qubo_format::biq_mac;
    }
    // A lower triangle begins with rows of one, two and three numbers too.
    const bool is_triangle =
        rows_.size() == 3 ? is_table : rows_.size() == 4 && rows_[3].numbers == 4;
    if (rows_.size() > 2 && rows_[0].numbers == 1 && rows_[1].numbers == 2 && rows_[2].is_term &&
        !is_triangle)
      return qubo_format::or_library;
    return qubo_format::dense;
  }

 private:
  static constexpr std::size_t rows_to_see = 4;

  struct row {
    std::size_t numbers = 0;
    std::size_t words = 0;
    bool is_term = true;  // Two indices and a weight.
    bool has_delimiter = false;
  };

  /// The space tells one from a spreadsheet's "#N/A".
  static std::string_view without_comment(std::string_view line) {
    return anneal::detail::trim(line.substr(0, (std::min)(line.find("# "), line.find("% "))));
  }

  /// A comma is a delimiter unless blanks or semicolons are there to do that.
  static row row_of(std::string_view line) {
    const bool commas_part = line.find_first_of(" \t;") == std::string_view::npos ||
                             line.find(", ") != std::string_view::npos;
    const std::string_view parting = commas_part ? " \t;\"|," : " \t;\"|";
    row found{.has_delimiter =
                  line.find_first_of(commas_part ? ";," : ";") != std::string_view::npos};
    for (std::size_t at = line.find_first_not_of(parting); at != std::string_view::npos;) {
      const std::size_t end = line.find_first_of(parting, at);
      const std::string_view word = line.substr(at, end - at);
      at = line.find_first_not_of(parting, end);
      if (!anneal::detail::is_number(word)) {
        ++found.words;
      } else if (++found.numbers <= 2) {
        const double index = anneal::detail::parse_plain(word).value_or(-1);
        found.is_term = found.is_term && index >= 0 && index == std::floor(index);
      }
    }
    found.is_term = found.is_term && found.numbers == 3 && found.words == 0;
    // A title may hold a number, but a row of a table has more numbers than words.
    if (found.words > 0 && found.numbers < 2) found.numbers = 0;
    return found;
  }

  const anneal::detail::document& file_;
  std::vector<row> rows_;
  bool has_program_line_ = false;
  bool may_lack_weight_ = false;
};

}  // namespace anneal::binary::detail

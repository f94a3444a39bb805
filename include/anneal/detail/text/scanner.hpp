#pragma once

#include <anneal/detail/text/document.hpp>
#include <anneal/detail/text/numbers.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace anneal::detail {

/// Reads a document word by word, for formats that are a header and a stream of numbers. Blanks,
/// semicolons and quotation marks part words, and so do commas unless they are decimal marks.
class scanner {
 public:
  /// `decimal` is the decimal mark, or 0 to have it worked out.
  explicit scanner(const document& source, char decimal = 0)
      : source_{source}, rest_{source.text()}, last_{rest_.substr(0, 0)}, given_decimal_{decimal} {}

  [[noreturn]] void fail(const std::string& cause) const { source_.fail(last_, cause); }
  auto checked(auto build) const { return source_.checked(last_, build); }

  /// Whether there is room for so many more numbers. Asked before memory is set aside for them.
  [[nodiscard]] bool could_hold(double numbers) const {
    return 2 * numbers <= static_cast<double>(rest_.size()) + 1;
  }

  /// The next word, left unread; empty at the end.
  std::string_view peek() {
    while (!rest_.empty() && parts(rest_.front())) rest_.remove_prefix(1);
    std::size_t size = 0;
    while (size < rest_.size() && !parts(rest_[size])) ++size;
    return size > 0 ? last_ = rest_.substr(0, size) : last_.substr(0, 0);
  }

  std::string_view word() {
    const auto found = peek();
    rest_.remove_prefix(found.size());
    return found;
  }

  bool at_number() { return is_number(peek()); }

  bool at_line_end() {
    while (!rest_.empty() && rest_.front() != '\n' && parts(rest_.front())) rest_.remove_prefix(1);
    return rest_.empty() || rest_.front() == '\n';
  }

  /// At the end of a line, or at a comment that ends it.
  bool at_row_end() { return at_line_end() || rest_.front() == '#' || rest_.front() == '%'; }

  /// At a row such as "3,2,", which only its empty field tells from a pair of sizes.
  [[nodiscard]] bool at_pair_before_blank() const {
    scanner row = *this;
    row.skip_comments();
    return is_number(row.word()) && !row.at_row_end() && is_number(row.word()) &&
           row.rest_.substr(0, 1).find_first_of(",;\t") == 0 && row.at_row_end();
  }

  bool at_comment() {
    const auto next = peek();
    return next.starts_with('#') || next.starts_with('%') || next.starts_with("//") ||
           next == "c" || next == "C";
  }

  void skip_comments() {
    while (at_comment()) rest_of_line();
  }

  /// Passes over this text, if it is the next on the line.
  bool skip(std::string_view optional) {
    if (at_line_end() || !rest_.starts_with(optional)) return false;
    rest_.remove_prefix(optional.size());
    return true;
  }

  std::string_view rest_of_line() {
    auto line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(line.size());
    while (!line.empty() && parts(line.front())) line.remove_prefix(1);
    while (!line.empty() && parts(line.back())) line.remove_suffix(1);
    return line;
  }

  /// Passes over any title, and gets ready for the numbers below it.
  void skip_title() {
    while (!peek().empty() && !at_number()) rest_of_line();
    begin_numbers();
  }

  /// Looks ahead over a run of numbers to see what its commas mean.
  void begin_numbers() {
    commas_part_ = false;
    decimal_ = given_decimal_ == 0 ? '.' : given_decimal_;
    if (rest_.find(',') == std::string_view::npos) return;
    decimal_detector marks;
    bool alone_on_lines = true;
    scanner ahead = *this;
    const auto next_word = [&] { return ahead.skip_comments(), ahead.word(); };
    // A lone letter tags a row of DIMACS's, and a short word may stand for no value.
    for (auto next = next_word();
         !next.empty() && upper(next) != "EOF" &&
         (std::ranges::any_of(next, is_digit) || next.starts_with(',') || next.size() <= 5);
         next = next_word()) {
      const bool has_comma = next.find(',') != std::string_view::npos;
      commas_part_ |=
          has_comma && (next.ends_with(',') || next.starts_with(',') || !is_number(next));
      alone_on_lines &= ahead.at_line_end();
      marks.consider(next);
    }
    commas_part_ |= alone_on_lines;
    if (!commas_part_ && given_decimal_ == 0)
      decimal_ = marks.verdict(source_, rest_.find(';') != std::string_view::npos);
  }

  void end_numbers() { commas_part_ = true; }

  double number(std::string_view what) {
    return finite_number(source_, expected(what), decimal_, what);
  }
  std::int64_t integer(std::string_view what) {
    return whole_number(source_, expected(what), decimal_, what);
  }

  [[nodiscard]] char decimal() const { return decimal_; }

  void expect_end(const std::string& complaint) {
    if (!peek().empty() && upper(peek()) != "EOF") fail(complaint);
  }

 private:
  [[nodiscard]] bool parts(char c) const {
    return is_blank(c) || c == ';' || c == '"' || c == ':' || c == '|' ||
           (c == ',' && commas_part_);
  }

  std::string_view expected(std::string_view what) {
    if (peek().empty()) fail("expected " + std::string{what} + ", but the file ends");
    rest_.remove_prefix(last_.size());
    return last_;
  }

  const document& source_;
  std::string_view rest_;
  std::string_view last_;  // The word that a complaint is about.
  char given_decimal_;
  char decimal_ = '.';
  bool commas_part_ = true;
};

}  // namespace anneal::detail

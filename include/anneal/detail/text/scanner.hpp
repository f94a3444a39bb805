#pragma once

#include <anneal/detail/text/row_reader.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace anneal::detail::inline parsing {

/// Reads a document word by word, for formats whose lines may break anywhere. Blanks, semicolons
/// and quotation marks part words, and so do commas if they are the delimiter of its rows.
class scanner {
 public:
  explicit scanner(const document& source)
      : source_{source},
        rest_{source.text()},
        last_{rest_.substr(0, 0)},
        commas_part_{row_reader{source}.delimiter() == ','} {}

  [[noreturn]] void fail(const std::string& cause) const { source_.fail(last_, cause); }
  auto checked(auto build) const { return source_.checked(last_, build); }

  /// Whether there is room for so many more numbers. Asked before memory is set aside for them.
  [[nodiscard]] bool could_hold(double numbers) const {
    return 2 * numbers <= static_cast<double>(rest_.size()) + 1;
  }

  /// The next word, left unread; empty at the end.
  std::string_view peek() {
    while (!rest_.empty() && parts(rest_.front())) rest_.remove_prefix(1);
    if (rest_.data() == last_.data() && !last_.empty()) return last_;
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
  bool at_row_end() { return at_line_end() || has_comment_mark(rest_); }

  bool at_comment() { return has_comment_mark(peek()) || peek() == "c" || peek() == "C"; }
  void skip_comments() {
    while (at_comment()) rest_of_line();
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

  /// Looks ahead over the rows that begin with a number, to see what their commas mean.
  void begin_numbers() {
    decimal_detector marks;
    const bool has_commas = !commas_part_ && rest_.find(',') != std::string_view::npos;
    for (scanner ahead = *this; has_commas && !ahead.peek().empty(); ahead.rest_of_line()) {
      for (bool is_data = ahead.at_number(); is_data && !ahead.at_row_end();)
        marks.consider(ahead.word());
    }
    decimal_ = marks.verdict(source_, has_commas && rest_.find(';') != std::string_view::npos);
  }

  double number(const char* what) { return finite_number(source_, next(what), decimal_, what); }
  std::int64_t integer(const char* what) {
    return whole_number(source_, next(what), decimal_, what);
  }

  [[nodiscard]] char decimal() const { return decimal_; }

  void expect_end(const std::string& complaint) {
    if (!peek().empty() && upper(peek()) != "EOF") fail(complaint);
  }

 private:
  [[nodiscard]] bool parts(const char& c) const {
    // A decimal mark has a digit after it, and the text ends in a NUL.
    if (c == ',') return commas_part_ || !is_digit((&c)[1]);
    return !is_digit(c) && (is_blank(c) || c == ';' || c == '"' || c == ':' || c == '|');
  }

  std::string_view next(const char* what) {
    if (peek().empty()) fail("expected " + std::string{what} + ", but the file ends");
    rest_.remove_prefix(last_.size());
    return last_;
  }

  const document& source_;
  std::string_view rest_;
  std::string_view last_;  // The word that a complaint is about.
  char decimal_ = '.';
  bool commas_part_;
};

}  // namespace anneal::detail::inline parsing

#pragma once

#include <anneal/detail/numeric/finite.hpp>
#include <anneal/detail/text/document.hpp>
#include <anneal/detail/text/numbers.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace anneal::binary::detail {

enum class lp_section : std::uint8_t {
  minimize,
  maximize,
  constraints,
  bounds,
  binaries,
  generals,
  semi_continuous,
  unsupported,
  end
};

/// Takes the text of an LP file apart, from the front. Blanks and comments may come anywhere.
class lp_tokens {
 public:
  struct heading {
    lp_section section;
    std::string_view words;
  };

  explicit lp_tokens(std::string_view text) : text_{text} { pass(0); }

  [[nodiscard]] bool at_end() const { return at_ == text_.size(); }
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  [[nodiscard]] bool begins_line() const { return begins_line_; }
  [[nodiscard]] bool is_indented() const { return at_ > 0 && text_[at_ - 1] != '\n'; }

  /// As far as the next blank, to show in a message.
  [[nodiscard]] std::string_view word() const {
    return run(0, [](char) { return true; });
  }

  void pass(std::size_t size) {
    begins_line_ = at_ + size == 0;
    for (at_ += size; !at_end() && (is_blank(text_[at_]) || text_[at_] == '\\');) {
      begins_line_ = begins_line_ || text_[at_] == '\n';
      at_ = text_[at_] == '\\' ? (std::min)(text_.find('\n', at_), text_.size()) : at_ + 1;
    }
  }

  /// Passes over this symbol, if it is next.
  bool take(std::string_view symbol) {
    if (!rest().starts_with(symbol)) return false;
    pass(symbol.size());
    return true;
  }

  /// The name that is next, left unread, or nothing. Gurobi's may have any index in brackets.
  [[nodiscard]] std::string_view peek_name() const {
    if (at_end() || is_digit(text_[at_]) || text_[at_] == '.' || text_[at_] == '[') return {};
    return run(0, [depth = 0](char c) mutable {
      switch (c) {
        case '[': return ++depth, true;
        case ']': return depth-- > 0;
        case '+':
        case '-':
        case '*':
        case '^':
        case ':':
        case '<':
        case '>':
        case '=': return depth > 0;
        default: return true;
      }
    });
  }

  std::string_view name() {
    const std::string_view found = peek_name();
    if (!found.empty()) pass(found.size());
    return found;
  }

  /// The name of a constraint or the objective, if one is next with its colon.
  std::string_view label() {
    std::string_view found = peek_name();
    if (!after_blanks(found.size()).starts_with(':'))
      found = run(0, [](char c) { return c != ':'; });
    if (!after_blanks(found.size()).starts_with(':')) return {};
    pass(found.size());
    take(":");
    return found;
  }

  /// The text of the number that is next, which has no sign, or nothing. A name may follow at once.
  std::string_view number() {
    std::size_t size = run(0, [](char c) { return is_digit(c) || c == '.'; }).size();
    if (size == 0) return {};
    const auto is_at = [&](std::size_t k, std::string_view any) {
      return k < rest().size() && any.find(rest()[k]) != std::string_view::npos;
    };
    if (is_at(size, "eE")) {
      const std::size_t first = size + (is_at(size + 1, "+-") ? 2 : 1);
      if (const std::size_t digits = run(first, is_digit).size(); digits > 0) size = first + digits;
    }
    const std::string_view found = rest().substr(0, size);
    pass(size);
    return found;
  }

  /// The heading that begins this line, left unread, if one does.
  [[nodiscard]] std::optional<heading> peek_heading() const {
    using enum lp_section;
    static constexpr std::array<std::pair<lp_section, std::string_view>, 9> spellings{
        {{minimize, "|MINIMIZE|MINIMISE|MINIMUM|MIN|"},
         {maximize, "|MAXIMIZE|MAXIMISE|MAXIMUM|MAX|"},
         {constraints, "|SUBJECT TO|SUCH THAT|ST|S.T.|ST.|LAZY CONSTRAINTS|USER CUTS|"},
         {unsupported, "|SOS|PWLOBJ|PWL|GENERAL CONSTRAINTS|GENERAL CONSTRAINT|GENCONS|SCENARIO|"},
         {bounds, "|BOUNDS|BOUND|"},
         {binaries, "|BINARIES|BINARY|BIN|"},
         {generals, "|GENERALS|GENERAL|GEN|INTEGERS|INTEGER|"},
         {semi_continuous, "|SEMI-CONTINUOUS|SEMIS|SEMI|"},
         {end, "|END|"}}};
    if (!begins_line_ || peek_name().empty()) return std::nullopt;
    const auto is_in_word = [](char c) { return c != ':' && c != '|'; };
    const std::string_view first = run(0, is_in_word);
    const std::size_t gap_end = rest().size() - after_blanks(first.size()).size();
    const std::string_view second = run(gap_end, is_in_word);
    const std::string one = '|' + anneal::detail::upper(first);
    const std::string two = one + ' ' + anneal::detail::upper(second) + '|';
    // With a colon it is a label, such as "max: x + y <= 1", unless it ends the line.
    const auto whole = [&](lp_section section, std::size_t size) -> std::optional<heading> {
      const std::string_view after = after_blanks(size);
      if (!after.starts_with(':')) return heading{section, rest().substr(0, size)};
      size = rest().size() - after.size() + 1;
      if (!after_blanks(size).starts_with('\n')) return std::nullopt;
      return heading{section, rest().substr(0, size)};
    };
    for (const auto& [section, list] : spellings) {
      if (list.find(two) != std::string_view::npos) return whole(section, gap_end + second.size());
      if (list.find(one + '|') != std::string_view::npos) return whole(section, first.size());
    }
    return std::nullopt;
  }

 private:
  static constexpr bool is_blank(char c) { return anneal::detail::is_blank(c); }
  static constexpr bool is_digit(char c) { return anneal::detail::is_digit(c); }

  /// The characters from `first` on that are `wanted`, up to a blank or a comment.
  template <class Test>
  [[nodiscard]] std::string_view run(std::size_t first, Test wanted) const {
    const std::string_view all = rest().substr((std::min)(first, rest().size()));
    std::size_t size = 0;
    while (size < all.size() && !is_blank(all[size]) && all[size] != '\\' && wanted(all[size]))
      ++size;
    return all.substr(0, size);
  }

  /// The rest from `first` on, less any blanks there on the same line.
  [[nodiscard]] std::string_view after_blanks(std::size_t first) const {
    return rest().substr((std::min)(rest().find_first_not_of(" \t", first), rest().size()));
  }

  std::string_view text_;
  std::size_t at_ = 0;
  bool begins_line_ = true;
};

}  // namespace anneal::binary::detail

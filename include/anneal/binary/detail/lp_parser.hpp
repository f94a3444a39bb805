#pragma once

#include <anneal/binary/detail/lp_tokens.hpp>
#include <anneal/binary/model.hpp>
#include <anneal/detail/containers/indexed.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace anneal::binary::detail {

/// An interval of reals, either end of which may be infinite.
struct lp_range {
  double lowest = -anneal::detail::infinity;
  double highest = anneal::detail::infinity;
};

/// What an LP file says, with variables of any kind. Its views are of the file's text.
struct lp_program {
  enum class kind : std::uint8_t { continuous, semi_continuous, integer, binary };

  struct column {
    std::string_view name;
    kind type = kind::continuous;
    lp_range bounds{.lowest = 0};
  };

  struct expression {
    std::vector<edge<double>> terms;  ///< `v` is -1 in a linear one.
    double constant = 0;
  };

  struct row {
    std::string_view name;  ///< Empty if it has none.
    std::string_view where;
    expression sum;
    lp_range range;
  };

  bool maximizes = false;
  expression objective;
  std::vector<row> rows;
  anneal::detail::indexed<column> columns;
};

/// Reads the LP format that CPLEX's and Gurobi's manuals describe.
class lp_parser {
 public:
  explicit lp_parser(const anneal::detail::document& file) : file_{file}, tokens_{file.text()} {}

  lp_program read() && {
    for (bool is_first = true;; is_first = false) {
      if (tokens_.at_end()) fail("the file stops before its End, so it may have been cut short");
      const auto heading = tokens_.peek_heading();
      if (!heading) expected(is_first ? "Minimize or Maximize" : "+, - or the next section");
      const auto [section, words] = *heading;
      if (section == lp_section::unsupported)
        fail("it has a section " + in_quotes(words) +
             ", but only linear constraints are supported");
      if (section <= lp_section::maximize && !is_first) fail("it has a second objective");
      tokens_.pass(words.size());
      if (section == lp_section::end) break;
      read_section(section);
    }
    if (!tokens_.at_end()) expected("nothing after End");
    return std::move(program_);
  }

 private:
  using kind = lp_program::kind;

  /// A bound of this size stands for none.
  static constexpr double unbounded = 1e20;

  static std::string in_quotes(std::string_view text) { return anneal::detail::in_quotes(text); }

  [[noreturn]] void fail(const std::string& cause) const { file_.fail(tokens_.rest(), cause); }
  [[noreturn]] void expected(const std::string& what) const {
    fail("expected " + what + ", found " +
         (tokens_.at_end() ? "the end of the file" : in_quotes(tokens_.word())));
  }

  /// An indented word is no heading if a variable has that name.
  [[nodiscard]] bool at_section_end() const {
    if (tokens_.at_end()) return true;
    return tokens_.peek_heading() &&
           !(tokens_.is_indented() && numbers_.contains(tokens_.peek_name()));
  }

  void read_section(lp_section section) {
    if (section <= lp_section::maximize) return read_objective(section == lp_section::maximize);
    while (!at_section_end()) {
      switch (section) {
        case lp_section::constraints: read_row(); break;
        case lp_section::bounds: read_bound(); break;
        case lp_section::binaries: declare(kind::binary); break;
        case lp_section::generals: declare(kind::integer); break;
        default: declare(kind::semi_continuous);
      }
    }
  }

  void read_objective(bool maximizes) {
    program_.maximizes = maximizes;
    if (tokens_.word() == "multi-objectives") fail("it has several objectives");
    if (!at_section_end()) tokens_.label();
    program_.objective = read_expression(true);
  }

  void read_row() {
    lp_program::row added{.name = {}, .where = tokens_.rest(), .sum = {}, .range = {}};
    added.name = tokens_.label();
    added.sum = read_expression(false);
    // A constant may come first, as in "1 <= x + y <= 2".
    if (added.sum.terms.empty()) {
      lp_tokens ahead = tokens_;
      if (const auto sense = relation(ahead); sense && begins_sum(ahead)) {
        tokens_ = ahead;
        limit(added.range, -*sense, added.sum.constant);
        added.sum = read_expression(false);
        if (!tokens_.rest().starts_with(*sense < 0 ? '<' : '>') || *sense == 0)
          expected("the other end of a range");
      }
    }
    read_limit(added.range);
    if (tokens_.rest().starts_with("->") || tokens_.rest().starts_with("<->"))
      fail("it has an indicator constraint, but only linear constraints are supported");
    if (!tokens_.begins_line() && !tokens_.at_end())
      expected("only a number on the right of a constraint");
    program_.rows.push_back(std::move(added));
  }

  /// Whether more than a lone number is left on the line.
  static bool begins_sum(lp_tokens ahead) {
    sign(ahead);
    return ahead.number().empty() || (!ahead.begins_line() && !ahead.at_end());
  }

  void read_bound() {
    lp_range given;
    std::optional<int> sense;
    if (tokens_.peek_name().empty() || is_infinity(tokens_.peek_name())) {
      const double value = signed_number();
      if (!(sense = relation(tokens_))) expected("<=, >= or =");
      limit(given, -*sense, value);
    }
    lp_range& bounds = program_.columns[next_variable()].bounds;
    if (sense && *sense <= 0) bounds.lowest = given.lowest;
    if (sense && *sense >= 0) bounds.highest = given.highest;
    if (!sense && anneal::detail::upper(tokens_.peek_name()) == "FREE") {
      tokens_.name();
      bounds = {};
    } else if (!sense || at_relation()) {
      read_limit(bounds);
    }
  }

  void declare(kind type) {
    kind& declared = program_.columns[next_variable()].type;
    if (declared != kind::semi_continuous && (declared != kind::binary || type != kind::integer))
      declared = type;
  }

  lp_program::expression read_expression(bool is_objective) {
    lp_program::expression sum;
    for (bool is_first = true; !at_relation(); is_first = false) {
      const auto factor = sign(tokens_);
      if (!factor && (!is_first || at_section_end())) break;
      if (tokens_.rest().starts_with('[')) {
        if (!is_objective)
          fail("it has a quadratic constraint, but only linear ones are supported");
        read_products(factor.value_or(1), sum);
        continue;
      }
      const auto size = unsigned_number();
      const double weight = factor.value_or(1) * size.value_or(1);
      if (size && !tokens_.take("*") && (tokens_.peek_name().empty() || at_section_end())) {
        sum.constant += weight;
        continue;
      }
      const variable i = next_variable();
      if (tokens_.rest().starts_with('*') || tokens_.rest().starts_with('^'))
        fail("a product must be inside square brackets, as in [ 2 x * y ] / 2");
      sum.terms.push_back({i, -1, weight});
    }
    return sum;
  }

  /// "[ 2 x * y - 4 x ^ 2 ] / 2"
  void read_products(double outer, lp_program::expression& sum) {
    tokens_.take("[");
    for (bool is_first = true; !tokens_.take("]"); is_first = false) {
      const auto factor = sign(tokens_);
      if (!factor && !is_first) expected("+, - or ]");
      const double weight = outer * factor.value_or(1) * unsigned_number().value_or(1) / 2;
      const variable u = next_variable();
      variable v = u;
      if (tokens_.take("*")) {
        v = next_variable();
      } else if (!tokens_.take("^") || unsigned_number() != 2) {
        expected("a product or a square");
      }
      sum.terms.push_back({u, v, weight});
    }
    // Without it, readers differ on whether to halve the terms.
    if (!tokens_.take("/") || unsigned_number() != 2) expected("/ 2 after the objective's ]");
  }

  variable next_variable() {
    if (tokens_.peek_name().empty()) expected("a variable");
    const std::string_view name = tokens_.name();
    const auto [entry, is_new] =
        numbers_.try_emplace(name, static_cast<variable>(program_.columns.size()));
    if (is_new) program_.columns.push_back({name});
    return entry->second;
  }

  /// The product of the signs that are next, if any are.
  static std::optional<double> sign(lp_tokens& from) {
    std::optional<double> product;
    for (bool is_minus = false; (is_minus = from.take("-")) || from.take("+");)
      product = product.value_or(1) * (is_minus ? -1 : 1);
    return product;
  }

  std::optional<double> unsigned_number() {
    const std::string_view text = tokens_.number();
    if (text.empty()) return std::nullopt;
    const auto value = anneal::detail::parse_plain(text);
    if (!value || !anneal::detail::is_finite(*value))
      file_.fail(text, "expected a finite number, found " + in_quotes(text));
    if (text.data() + text.size() == tokens_.rest().data() && tokens_.rest().starts_with(','))
      file_.fail(text, "a number has a comma, but the format has only decimal points");
    return value;
  }

  static bool is_infinity(std::string_view word) {
    const std::string name = anneal::detail::upper(word);
    return name == "INF" || name == "INFINITY";
  }

  double signed_number() {
    const double factor = sign(tokens_).value_or(1);
    auto size = unsigned_number();
    if (!size && !is_infinity(tokens_.peek_name())) expected("a number");
    if (!size) tokens_.name();
    return factor * (size.value_or(unbounded) < unbounded ? *size : anneal::detail::infinity);
  }

  /// -1 for at most, 0 for equal and 1 for at least. The format has no strict inequalities.
  static std::optional<int> relation(lp_tokens& from) {
    if (from.take("<=") || from.take("=<") || from.take("<")) return -1;
    if (from.take(">=") || from.take("=>") || from.take(">")) return 1;
    if (from.take("==") || from.take("=")) return 0;
    return std::nullopt;
  }

  [[nodiscard]] bool at_relation() const {
    return tokens_.rest().substr(0, 1).find_first_of("<=>") == 0;
  }

  static void limit(lp_range& range, int sense, double value) {
    if (sense >= 0) range.lowest = value;
    if (sense <= 0) range.highest = value;
  }

  void read_limit(lp_range& range) {
    const auto sense = relation(tokens_);
    if (!sense) expected("<=, >= or =");
    limit(range, *sense, signed_number());
  }

  const anneal::detail::document& file_;
  lp_tokens tokens_;
  lp_program program_;
  std::unordered_map<std::string_view, variable> numbers_;
};

}  // namespace anneal::binary::detail

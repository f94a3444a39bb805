#include <anneal/binary/read_lp.hpp>

#include <sstream>
#include <string>

#include "support/check.hpp"
#include "support/models.hpp"

namespace binary_read_lp_test {

using namespace anneal;
using namespace support;

binary::lp_file read(const std::string& text) {
  std::istringstream in{text};
  return binary::read_lp(in, "f");
}

/// The objective in the file's own sense at each assignment, or "-" where it is infeasible. The
/// first variable changes fastest.
std::string table_of(const std::string& text) {
  CHECK(binary::looks_like_lp(text));
  const binary::lp_file file = read(text);
  std::ostringstream table;
  std::visit(
      [&]<class Weight>(const binary::model<Weight>& model) {
        for (unsigned code = 0; code < 1U << file.names.size(); ++code) {
          auto values = bits_of(code, static_cast<int>(file.names.size()));
          values.resize(static_cast<std::size_t>(model.size()));
          for (const auto& rule : binary::detail::built_form<Weight>::of(model)->rules)
            rule.fill_slack(values);
          table << (code > 0 ? " " : "");
          if (!file.broken(values).empty()) {
            table << '-';
          } else {
            table << (file.maximizes ? 0 - model.energy(values) : model.energy(values));
          }
        }
      },
      file.model);
  return table.str();
}

TEST_CASE("one program reads the same in the manner of each writer") {
  // 3x - 2y + z + 4xy - yz + 5, with 1 <= x + y + z <= 2.
  const std::string expected = "- 8 3 10 6 9 3 -";
  CHECK(table_of("Minimize\n obj: + 3 x - 2 y + 1 z + [ + 8 x * y - 2 y\n  * z ]/2 + 5 \n\n"
                 "Subject To \n c9f: + 1 x + 1 y + 1 z  >= 1.0\n 7: + 1 x + 1 y + 1 z <= 2.0\n\n"
                 "Bounds\n\nBinary\n x y z\nGeneral\n\nEnd") == expected);
  CHECK(table_of("\\ENCODING=ISO-8859-1\n\\Problem name: p\n\nMinimize\n"
                 " obj: x - 2 y + z + [ 4 x^2 + 8 x*y - 2 y*z ]/2 + 5\nSubject To\n"
                 " r: x + y + z - Rgr = 2\n\nBounds\n 0 <= x <= 1\n -1 <= Rgr <= 0\n\n"
                 "Binaries\n x y z\nEnd\n") == expected);
  CHECK(
      table_of(
          "\\ LP format\nMinimize\n  3 v[0,-1] - 2 v[1] + v(2) + 5 Constant + [ 8 v[0,-1] * v[1]\n"
          "   - 2 v[1] * v(2)] / 2 \nSubject To\n r[0]: v[0,-1] + v[1] + v(2) >= 1\n"
          "Lazy Constraints\n R1: - v[0,-1] - v[1] - v(2) >= -2\nBounds\n Constant = 1\n"
          " v(2) <= 1\nBinaries\n v[0,-1] v[1]\nGenerals\n v(2)\nEnd\n") == expected);
  CHECK(table_of("MIN 3x-2y+1e0end+5-[2y*end-8x*y]/2 \\ by hand\r\nst\r\n max: 1<=x+y+end<=2\r\n"
                 " x + y > -inf\r\nbin\r\n x y\r\n end\r\nend") == expected);
}

TEST_CASE("an LP file gives its sense, its names and its bounds") {
  const std::string text =
      "Maximize\n 1.5 b + a\nSubject To\n named: a + b <= 1\n a >= 0\nBounds\n b = 1\nBinary\n a "
      "b\nEnd";
  CHECK(table_of(text) == "- 1.5 - -");
  const auto file = read(text);
  CHECK(file.names == std::vector<std::string>{"b", "a"});
  CHECK(file.broken({1, 1}) == std::vector<std::string>{"named"});
  CHECK(file.constraints == std::vector<std::string>{"named", "c2", "the bounds of b"});
  CHECK(table_of("Subject To\n x + y = 1\nBinary\n x y\nEnd") == "- 0 0 -");
  CHECK(table_of("Minimize\n obj:\nSubject To\n c: = 0\n 0 x >= -1\nBinary\n x\nEnd") == "0 0");
  for (const char* const other :
       {"p qubo 0 1 1 0\n", "# vartype=BINARY\n0 0 1\n", "1 2\n3 4\n", ""})
    CHECK(!binary::looks_like_lp(other));
}

TEST_CASE("real factors keep the assignments that they were meant to") {
  const auto kept = [](const std::string& row) {
    return table_of("Minimize\n 0 x + 0 y + 0 z\nSubject To\n" + row + "\nBinary\n x y z\nEnd");
  };
  CHECK(kept("0.1 x + 0.2 y + 0.7 z = 0.3") == "- - - 0 - - - -");
  CHECK(kept("0.1 x + 0.2 y + 0.7 z <= 0.79") == "0 0 0 0 0 - - -");
  CHECK(kept("1e-30 x + 2e-30 y + 4e-30 z >= 5e-30") == "- - - - - 0 0 0");
  CHECK(kept("1e18 x + 2e18 y + 4e18 z <= 3e18") == "0 0 0 0 - - - -");
  CHECK(kept("0.333333333333 x + 0.333333333333 y + 0.333333333333 z = 1") == "- - - - - - - 0");
  CHECK(kept("0.30000000000000004 x + 0.7071067811865476 y + z <= 1.007") == "0 0 0 - 0 - - -");
  CHECK(kept("1000000000001 x + 1000000000000 y + z <= 1000000000000") == "0 - 0 - 0 - - -");
  CHECK(kept("x + y + z + 1 <= 2.5") == "0 0 0 - 0 - - -");
}

TEST_CASE("what an LP file has besides is refused, by name and line") {
  const auto check_refuses = [](const std::string& middle, const std::string& cause) {
    CHECK_ERROR(input_error, cause, read("Minimize\n x + y" + middle + "\nBinary\n x y\nEnd"));
  };
  check_refuses(" + speed", "f:2: the variable 'speed' is continuous");
  check_refuses(" + n\nGeneral\n n", "'n' is an integer");
  check_refuses(" + s\nBounds\n s <= 1\nSemi-continuous\n s", "'s' is semi-continuous");
  check_refuses(" + Rg\nSubject To\n x - Rg = 0", "'Rg' is continuous");
  check_refuses("\nSubject To\n q: [ x * y ] <= 0", "f:4: it has a quadratic constraint");
  check_refuses("\nSubject To\n i: x = 1 -> y = 0", "indicator");
  check_refuses("\nSOS\n s: S1 :: x:1 y:2", "section 'SOS'");
  check_refuses("\nGeneral Constraints\n g: x = AND ( y )", "section 'General Constraints'");
  check_refuses("\nSubject To\n x + y >= 3", "f:4: no assignment can keep");
  check_refuses("\nSubject To\n x <= 1 + y", "only a number on the right");
  check_refuses("\nSubject To\n x <= y", "expected a number, found 'y'");
  check_refuses(" + [ x * y ]", "/ 2");
  check_refuses(" + x * y", "square brackets");
  check_refuses(" + 1,5 x", "comma");
  check_refuses(" + 1e999 x", "finite");
  check_refuses(" x", "expected +, - or the next section, found 'x'");
  check_refuses("\nMaximize\n x", "second objective");
  CHECK_ERROR(input_error, "cut short", read("Minimize\n x + y\nBinary\n x y"));
  CHECK_ERROR(input_error, "Minimize or Maximize", read("1 2 3"));
}

}  // namespace binary_read_lp_test

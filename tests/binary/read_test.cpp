#include <anneal/binary.hpp>

#include <sstream>

#include "support/check.hpp"
#include "support/models.hpp"

namespace gset_test {

using namespace anneal;
using namespace support;

TEST_CASE("a Gset file is read from 0 or from 1, and a bad one refused with its line") {
  const auto read = [](const char* text) {
    std::istringstream in{text};
    return binary::read_gset(in, "f");
  };
  for (const char* text : {"3 2\n1 2 5\n2 3 7\n", "3 2\n0 1 5\n1 2 7\n"})
    CHECK(binary::assignment{read(text), {0, 0, 1}}.energy() == -7);
  CHECK_ERROR(input_error, "f:3: vertex 4", read("3 2\n1 2 1\n4 1 1\n"));
  CHECK_ERROR(input_error, "f:3:", read("3 1\n1 2 1\n3 1 1\n"));
}

binary::qubo_file qubo_from(const std::string& text, const binary::qubo_convention& how = {}) {
  std::istringstream in{text};
  return binary::read_qubo(in, "f", how);
}

/// At each assignment of three variables.
std::vector<double> energies_of(const binary::qubo_file& file) {
  std::vector<double> all;
  for (unsigned code = 0; code < 8; ++code)
    std::visit(
        [&](const auto& m) { all.push_back(static_cast<double>(m.energy(bits_of(code, 3)))); },
        file.model);
  return all;
}

TEST_CASE("one QUBO is read alike from every format, under that format's convention") {
  // -x0 + 3 x2 + 4 x0 x1 - 6 x1 x2
  const std::vector<double> expected{0, -1, 0, 3, 3, 2, -3, 0};
  for (const char* text :
       {"c made by hand\np qubo 0 3 2 2\nc nodes\n0 0 -1\n2 2 3.0\nc couplers\n0 1 4\n1 2 -6\n",
        "# vartype=BINARY\n0 0 -1.000000\n0 1 4.000000\n1 2 -6.000000\n2 2 3.000000\n",
        "0 0 -1\n1 0 1\n0 1 3\n1 2 -6\n2 2 3\n",
        "i,j,weight\n0,0,-1\n0,1,4\n1,2,-6\n2,2,3\n",
        "2\n3 4\n1 1 1\n1 2 -2\n2 3 3\n3 3 -3\n1 1\n1 1 5\n",
        "3 4\n1 1 -1\n1 2 2\n2 3 -3\n3 3 3\n",
        "3 6\n1 1 -1\n1 2 2\n2 1 2\n2 3 -3\n3 2 -3\n3 3 3\n",
        "-1,2,0\n2,0,-3\n0,-3,3\n",
        "-1 4 0\n0 0 -6\n0 0 3\n",
        "3\n-1 4 0\n0 0 -6\n0 0 3\n",
        "-1,4,\n,0,-6\n,,3\n",
        "-1\n4,0\n0,-6,3\n",
        "-1;1,5;0\n2,5;0;-6\n0;0;3\n",
        ",0,1,2\n0,-1,4,0\n1,0,0,-6\n2,0,0,3\n",
        "0 0 -1 # x0\n0 1 4\n1 2 -6\n2 2 3\n",
        "3 4 # sizes\n1 1 -1\n1 2 2\n2 3 -3\n3 3 3\n",
        "# 1 to 3\n# 2 to 3\n# 3 to 3\n# 4 to 3\n-1,4,0\n0,0,-6\n0,0,3\n",
        "-1 4 0 # x0\n# then x1\n0 0 -6\n0 0 3 # x2\n# end\n",
        "-1 # x0\n4,0 # x1\n0,-6,3 # x2\n",
        "0,1,2\n-1,4,0\n0,0,-6\n0,0,3\n",
        "-1 4 0\n0 -6\n3\n",
        ",a,b,c\nc,0,0,3\na,-1,4,0\nb,0,0,-6\n",
        ",a,b,c\n,m,m,m\nc,0,0,3\na,-1,4,0\nb,0,0,-6\n",
        "a,b,c,name\n0,0,-6,b\n-1,4,0,a\n0,0,3,c\n",
        "# spins as bits, vartype=BINARY\n0 0 -1\n0 1 4\n1 2 -6\n2 2 3\n",
        "bias,u,v\n-1,0,0\n4,0,1\n-6,1,2\n3,2,2\n",
        "%%MatrixMarket matrix coordinate real general\n%\n3 3 4\n1 1 -1\n1 2 4\n2 3 -6\n3 3 3\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n1 1 -1\n2 1 2\n3 2 -3\n3 3 3\n",
        "%%MatrixMarket matrix array real symmetric\n3 3\n-1\n2\n0\n0\n-3\n3\n",
        "\"\",\"a\",\"b\",\"c\"\n\"a\",-1,4,0\n\"b\",0,0,-6\n\"c\",0,0,3\n"}) {
    CAPTURE(std::string{text});
    CHECK(energies_of(qubo_from(text)) == expected);
  }
}

TEST_CASE("a convention changes how a QUBO file is read, and is reported") {
  const auto file = qubo_from("3 2\n1 1 1\n2 3 5\n",
                              {.is_ising = true, .maximizes = true, .counts_twice = false});
  CHECK(energies_of(file) == std::vector<double>{-4, -6, 6, 4, 6, 4, -4, -6});
  CHECK(file.description ==
        "an Ising model of 3 variables, as Biq Mac's format, to maximise, with each term off the "
        "diagonal counted once");
  check_contains(qubo_from("2\n1 1\n1 1 5\n3 1\n3 3 2\n", {.problem = 2}).description,
                 "3 variables, as OR-Library's format (problem 2 of 2)");
  check_contains(
      qubo_from("i,j,value\n3,2,\n1,2,-5\n2,3,1\n", {.format = binary::qubo_format::biq_mac})
          .description,
      "3 variables, as Biq Mac's format");
}

TEST_CASE("a blank first weight, or three terms under a header, lose nothing") {
  // 4 x0 x1 - 6 x1 x2 + 3 x2
  for (const char* text :
       {",4,0\n0,0,-6\n0,0,3\n", ",4,\n,,-6\n,,3\n", "i,j,weight\n0,1,4\n1,2,-6\n2,2,3\n"}) {
    CAPTURE(std::string{text});
    CHECK(energies_of(qubo_from(text)) == std::vector<double>{0, 0, 0, 4, 3, 3, -3, 1});
  }
}

TEST_CASE("Qubist's text is known by its name or by a variable 0, and otherwise needs a setting") {
  // s1 + 5 s1 s2
  const std::vector<double> expected{4, 4, -4, -4, -6, -6, 6, 6};
  const std::string text = "3 2\n1 1 1\n1 2 5\n";
  std::istringstream in{text};
  CHECK(energies_of(binary::read_qubo(in, "f.qh")) == expected);
  CHECK(energies_of(qubo_from(text, {.format = binary::qubo_format::qubist})) == expected);
  CHECK(energies_of(qubo_from("3 3\n0 0 0\n1 1 1\n1 2 5\n", {.is_ising = true})) == expected);
  CHECK_ERROR(input_error, "biq_mac or qubist", qubo_from(text, {.is_ising = true}));
}

TEST_CASE("a QUBO file that is bad, or could be two things, is refused with its line") {
  for (const auto& [text, complaint] :
       {std::pair{"0 0 1\n0 1 2\n1 1 3\n", "format = coo or qubo_convention.format = dense"},
        {"i,j,value\n3,2,\n1,2,-5\n2,3,1\n", "f:2: expected a weight, found ''"},
        {"p qubo 0 2 1 1\n0 0 1\n0 2 1\n", "f:3: variable 2 is not from 0 to 1"},
        {"3 1\n1 1 1\n2 2 1\n", "f:3: there are more rows"},
        {"3 2\n0 1 1\n2 2 1\n", "f:2: variable 0"},
        {"0 0 1\n0 1 nan\n", "not finite"},
        {"0 2000000000 1\n", "at most a million unused"},
        {"1,2,3\n4,5,6.5\n-7,8,9\n1,2,3\n1,2,3\n", "f:3: expected an end of an edge or a term"},
        {"-1,2\n3,4\n5,6\n", "no layout fits"},
        {"0,0\n3,4\n5,6\n", "the nearest is Biq Mac's format"},
        {"5\n-1,2\n3,4\n", "no layout fits"},
        {"-1,2,3,4\n0,5,6,7\n0,0,8,9\n-1,0,0,1,2\n", "f:4: the matrix has 4 rows but 5 columns"},
        {"-1,2,3\n4,5\n6\n", "0 in each empty cell"},
        {",3,5\n3,-1,2\n5,2,4\n", "empty or numeric corner"},
        {",a,b\na,1,2\nz,3,4\n", "labelled differently"},
        {"a,b,c\n0,0,-2\n0,1,-3\n1,1,-5\n", "coordinates, or a matrix with labels above"},
        {"4 3\n1 2 -7\n2 1 -7\n3 4 -16\n", "qubo_convention.counts_twice"},
        {"i,j,weight\n,0,-2\n0,1,-3\n1,1,-5\n", "f:2: expected an end"},
        {"i,j,weight\n#REF!,0,-2\n0,1,-3\n", "found '#REF!'"},
        {"# vartype=INTEGER\n0 0 1\n", "neither BINARY nor SPIN"},
        {"0,-3,x\n-3,0,6\n4,6,0\n", "f:1: expected a weight, found 'x'"},
        {"5 is x0\n-3 0\n4 6 0\n1 1 1 0\n", "no layout fits"},
        {"0 0 -1x\n0 1 2\n1 1 -3\n1 2 -1\n", "f:1: expected a weight, found '-1x'"},
        {"3,2,#N/A\n1,2,5\n2,3,1\n", "f:1: expected a weight, found '#N/A'"},
        {"words\n", "found 'words'"}}) {
    const std::string own = text;
    CHECK_ERROR(input_error, complaint, qubo_from(own));
  }
}

}  // namespace gset_test

#include <anneal/binary.hpp>

#include <map>
#include <sstream>

#include "support/check.hpp"
#include "support/models.hpp"

namespace graph_file_test {

using namespace anneal;
using namespace support;

binary::graph_file graph_from(const std::string& text, bool is_bare = false) {
  std::istringstream in{text};
  return binary::read_graph(in, "f", is_bare);
}

double heaviest_cut(const binary::graph_file& file) {
  return std::visit([](const auto& model) { return -static_cast<double>(spectrum(model)[0]); },
                    file.model);
}

TEST_CASE("a graph has the same heaviest cut in every format") {
  // A triangle with a tail: a cut takes the tail and any two sides.
  for (const auto& [text, cut] : std::initializer_list<std::pair<const char*, double>>{
           {"# a graph\n4 4\n1 2 1\n# more\n2 3 2 # heavy\n3 1 3\n3 4 4\n", 9},
           {"4 4\n1 2 0.5\n2 3 1.25\n3 1 1\n3 4 2\n", 4.25},
           {"4;4\n1;2;0,5\n2;3;1,25\n3;1;1\n3;4;2\n", 4.25},
           {"4 4\n1 2\n2 3\n3 1\n3 4\n", 3},
           {"0 1\n1 2\n2 0\n2 3\n", 3},
           {"source,target,weight\n1,2,1\n2,3,2\n3,1,3\n3,4,4\n", 9},
           {"weight,from,to\n1,1,2\n2,2,3\n3,3,1\n4,3,4\n", 9},
           {",source,target,weight\n0,1,2,1\n1,2,3,2\n2,3,1,3\n3,3,4,4\n", 9},
           {"Source,Target,Type,Id,Label,Weight\n1,2,Undirected,7,,1\n2,3,Undirected,8,a b,2\n"
            "3,1,Undirected,9,,3\n3,4,Undirected,10,,4\n",
            9},
           {"from;to;id;km\n1;2;7;0,5\n2;3;8;1,25\n3;1;9;1\n3;4;10;2\n", 4.25},
           {"source,target,id\n1,2,7\n2,3,8\n3,1,9\n3,4,10\n", 3},
           {"source,target,weight\n4,3,\n1,2,\n2,3,\n3,1,\n", 3},
           {"4,4,\n1,2,1\n2,3,2\n3,1,3\n3,4,4\n", 9},
           {"Roads from A to B\n1 2 1\n2 3 2\n3 1 3\n3 4 4\n", 9},
           {"from to weight\n4 4\n1 2 1\n2 3 2\n3 1 3\n3 4 4\n", 9},
           {"0 1 {'weight': 1}\n1 2 {'weight': 2}\n2 0 {'weight': 3}\n2 3 {'weight': 4.5}\n", 9.5},
           {"0 1 3 0\n1 0 2 0\n3 2 0 4\n0 0 4 0\n", 9},
           {"a,b,c,d\n0,0.5,1,0\n0,0,1.25,0\n0,0,0,2\n0,0,0,0\n", 4.25},
           {"[[0, 1, 3], [1, 0, 2], [3, 2, 0]]", 5},
           {"0 1 1\n1 2 2\n2 0 3\n", 5},
           {"%%MatrixMarket matrix array real general\n3 3\n0 1 3 1 0 2 3 2 0\n", 5},
           {"%%MatrixMarket matrix array real symmetric\n%\n3 3\n0\n1\n3\n0\n2\n0\n", 5},
           {"source,target,weight\nash,elm,1\nelm,c,2\nc,ash,3\nc,old fir,4\n", 9},
           {"a b 1\nb c 2\nc a 3\nc p 4\n", 9},
           {"a b {'weight': 1}\nb c {'weight': 2}\nc a {'weight': 3}\nc d {'weight': 4}\n", 9},
           {"a,b\nb,c\nc,a\nc,d\n", 3},
           {"node1;node2\nm;s\ns;c\nc;m\nc;7\n", 3},
           {",p,b,a,d\na,3,1,0,0\nb,2,0,1,0\np,0,2,3,4\nd,4,0,0,0\n", 9},
           {"4 4\n1,2,1\n2,3,2\n3,1,3\n3,4,4\n", 9},
           {"A graph with 4 vertices and 4 edges\n1 2 1\n#1 4 9\n2 3 2 %a\n3 1 3\n3 4 4\n", 9},
           {"0 0.5 1 0\n0.5000000000000001 0 1.25 0\n1 1.25 0 2\n0 0 2 0\n", 4.25},
           {"%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 7\n2 1 7\n1 3 0\n", 7},
           {"0 1 {}\n1 2 {}\n2 0 {}\n2 3 {}\n", 3},
           {"c 4 towns\np edge 4 4\nn 1 7\ne 1 2\nc more\ne 2 3\ne 3 1\ne 3 4\n", 3},
           {"p edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 1\ne 1 3\ne 3 4\ne 4 3\n", 3},
           {"%%MatrixMarket matrix coordinate pattern symmetric\n% 1 2\n4 4 4\n2 1\n3 2\n3 1\n4 "
            "3\n",
            3},
           {"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1.5\n2 1 1.5\n", 1.5}}) {
    CAPTURE(std::string{text});
    CHECK(heaviest_cut(graph_from(text)) == cut);
  }
  CHECK(heaviest_cut(graph_from("3 2\n1 2\n1 3\n", true)) == 2);
  CHECK(graph_from("-1 2 0 0\n0 -1 2 0\n0 0 -1 2\n0 0 0 -1\n").loops == 4);
  check_contains(graph_from("ash elm 1\nelm Ash 2\n").description, "'ash' and 'Ash' apart");
  const auto looped = graph_from("2 2\n1 1 5\n1 2 1\n");
  CHECK(looped.loops == 1);
  CHECK(looped.description ==
        "a graph of 2 vertices from 1 and 1 edges, as Gset's format, with integer weights, without "
        "1 from a vertex to itself");
}

TEST_CASE("a graph that is cut short, mixed, or no graph is refused with its line") {
  for (const auto& [text, complaint] : std::initializer_list<std::pair<const char*, const char*>>{
           {"4 4\n1 2 1\n2 3 1\n3 4 1\n", "too few rows"},
           {"4 4\n1 2\n2 3\n3 4\n", "graph_options.format = edges"},
           {"3 2\n1 2 1\n2 3\n", "f:3: some rows have a weight"},
           {"weight,a,b\n1,2,3\n", "after the two vertices"},
           {"from,to,km,minutes\n1,2,3,4\n", "f:2: more than one column could be the weight"},
           {"from,to,type,km\n1,2,a,\n2,3,b,4\n", "f:3: some rows have a weight"},
           {"from,to,weight\n3,2,\n1,2,5\n2,3,1\n", "f:3: some rows have a weight"},
           {"from\tto\tkm\n3\t2\t\n1\t2\t5\n2\t3\t1\n", "f:3: some rows have a weight"},
           {"from,to,type,weight\n1,2,a,4\n2,3,b,4,5\n", "f:3: this row has more fields"},
           {"1 2 3 4\n2 3 4 5\n", "further columns need a header"},
           {"3 4 1\n1 2 1\n2 3 1\n3 1 1\n2 1 1\n", "f:1: this row may be an edge"},
           {"p qubo 0 2 2 1\n0 0 1\n", "read_qubo"},
           {"%%MatrixMarket matrix array complex general\n1 1\n1 1\n", "must be real"},
           {"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n1\n0\n", "f:6: more numbers"},
           {"%%MatrixMarket matrix coordinate real general\n2 3 1\n1 2 1\n", "square"},
           {"0 5 28\n0 0 73\n0 0 0\n", "format = edges or graph_options.format = matrix"},
           {"0 1 2 3\n1 0 5 6\n2 5 0 7\n3 6 7 0\n", "a word in its corner"},
           {"left,right\nash,elm\nelm,fir\n", "f:1: this row may be an edge or a header"},
           {"1 2 5\nl 3 4\n", "f:2: expected an end"},
           {"p edge 3 5\ne 1 2\n", "f:1: this row announces another number"},
           {"{\"nodes\": [1, 2]}", "this is JSON"},
           {"1 99999999 1\n", "at most a million unused"}})
    CHECK_ERROR(input_error, complaint, graph_from(text));
}

TEST_CASE("an edge that is given both ways counts once, twice, or as the options say") {
  const auto cut = [](const char* text, std::optional<bool> adds = {}) {
    std::istringstream in{text};
    return heaviest_cut(binary::read_graph(in, "f", {.adds_mirrors = adds}));
  };
  CHECK(cut("1 2 5\n2 1 5\n") == 5);
  CHECK(cut("1 2 5\n2 1 5\n", true) == 10);
  CHECK(cut("2 2\n1 2 5\n2 1 5\n") == 10);
  CHECK(cut("1 2 5\n2 1 4\n2 3 1\n") == 10);
  const char* const partly = "1 2 5\n2 1 5\n3 2 1\n";
  CHECK_ERROR(input_error, "graph_options.adds_mirrors", cut(partly));
  CHECK(cut(partly, false) == 6);
  CHECK(cut(partly, true) == 11);
  CHECK_ERROR(input_error, "not symmetric", cut("1 2 0.5\n2 1 0.51\n"));
  CHECK_ERROR(input_error, "cannot count once", cut("1 2 5\n2 1 4\n", false));
}

TEST_CASE("a long list gives each edge, wherever its plain rows are broken by others") {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    default_engine rng{seed};
    const std::string gap = std::array{" ", ",", "\t", ";"}[seed % 4];
    const std::string prefix = seed % 3 == 0 ? "v" : "";
    const std::string end = seed % 8 < 4 ? "\n" : "\r\n";
    std::map<std::string, int> side;
    std::string text = "source" + gap + "target" + gap + "weight" + end;
    double cut = 0;
    for (int u = 0; u < 30; ++u) {
      side[prefix + std::to_string(u)] = uniform_index(rng, 2);
      for (int v = 0; v < u; ++v) {
        // Fractions come only after the rows that tell the layout.
        const int whole = uniform_index(rng, 90) + 1;
        const bool has_half = u > 25 && uniform_index(rng, 2) == 0;
        const std::string from = prefix + std::to_string(u);
        const std::string to = prefix + std::to_string(v);
        text += from + gap + to + gap + std::to_string(whole);
        if (has_half) text += gap == ";" ? ",5" : ".5";
        text +=
            std::array{"", "", "", " ", " # a remark", "\n", "\n% 1 2 3"}[uniform_index(rng, 7U)] +
            end;
        if (side[from] != side[to]) cut += whole + (has_half ? 0.5 : 0);
      }
    }
    std::vector<std::string> names;
    std::istringstream in{text};
    const auto file = binary::read_graph(in, "f", {.names = &names});
    std::vector<int> values;
    for (std::size_t i = 0; i < 30; ++i)
      values.push_back(side.at(prefix.empty() ? std::to_string(i) : names.at(i)));
    CHECK(std::get<1>(file.model).energy(values) == -cut);
    CHECK_ERROR(input_error,
                "f:" + std::to_string(std::ranges::count(text, '\n') + 1) + ": expected a weight",
                graph_from(text + "1" + gap + "2" + gap + "inf" + end));
  }
}

}  // namespace graph_file_test

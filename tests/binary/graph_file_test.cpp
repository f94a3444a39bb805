#include <anneal/binary.hpp>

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
  const auto looped = graph_from("2 2\n1 1 5\n1 2 1\n");
  CHECK(looped.loops == 1);
  CHECK(looped.description ==
        "a graph of 2 vertices from 1 and 1 edges, as Gset's format, with integer weights, without "
        "1 from a vertex to itself");
}

TEST_CASE("a graph that is cut short, mixed, or no graph is refused with its line") {
  for (const auto& [text, complaint] : std::initializer_list<std::pair<const char*, const char*>>{
           {"4 4\n1 2 1\n2 3 1\n3 4 1\n", "too few rows"},
           {"4 4\n1 2\n2 3\n3 4\n", "--format edges"},
           {"3 2\n1 2 1\n2 3\n", "f:3: some rows have a weight"},
           {"weight,a,b\n1,2,3\n", "after the two vertices"},
           {"from,to,km,minutes\n1,2,3,4\n", "f:1: more than one column could be the weight"},
           {"from,to,type,km\n1,2,a,\n2,3,b,4\n", "f:3: some rows have a weight"},
           {"from,to,weight\n3,2,\n1,2,5\n2,3,1\n", "f:3: some rows have a weight"},
           {"from\tto\tkm\n3\t2\t\n1\t2\t5\n2\t3\t1\n", "f:3: some rows have a weight"},
           {"from,to,type,weight\n1,2,a,4\n2,3,b,4,5\n", "f:3: this row has more fields"},
           {"1 2 3 4\n2 3 4 5\n", "further columns need a header"},
           {"3 4 1\n1 2 1\n2 3 1\n3 1 1\n2 1 1\n", "f:1: this row may be an edge"},
           {"p qubo 0 2 2 1\n0 0 1\n", "anneal-qubo"},
           {"%%MatrixMarket matrix array complex general\n1 1\n1 1\n", "must be real"},
           {"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n1\n0\n", "f:6: more numbers"},
           {"%%MatrixMarket matrix coordinate real general\n2 3 1\n1 2 1\n", "square"},
           {"1 99999999 1\n", "at most a million without an edge"}})
    CHECK_ERROR(input_error, complaint, graph_from(text));
}

}  // namespace graph_file_test

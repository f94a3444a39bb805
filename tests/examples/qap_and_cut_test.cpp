#include <anneal/anneal.hpp>

#include <nlohmann/json.hpp>

#include <sstream>

#include "maxcut/gset.hpp"
#include "qap/qap.hpp"
#include "support/check.hpp"
#include "support/data.hpp"
#include "support/process.hpp"

namespace qap_and_cut_test {

using namespace anneal;
using namespace support;

using nlohmann::json;

double cost_of(const examples::qap& problem, const std::vector<std::size_t>& places) {
  double total = 0;
  for (std::size_t k = 0; k < problem.flow.size(); ++k) {
    total += problem.flow[k] *
             problem.distance[places[k / problem.size] * problem.size + places[k % problem.size]];
  }
  return total;
}

TEST_CASE("QAP swaps are priced exactly, symmetric or not, and reach the brute-force optimum") {
  default_engine rng;
  for (std::size_t size = 1; size <= 7; ++size) {
    for (const bool symmetric : {true, false}) {
      examples::qap problem{size, std::vector<double>(size * size),
                            std::vector<double>(size * size)};
      for (auto* matrix : {&problem.flow, &problem.distance}) {
        for (std::size_t k = 0; k < size * size; ++k) {
          (*matrix)[k] = uniform_index(rng, 50) - 5;
          if (symmetric) (*matrix)[k % size * size + k / size] = (*matrix)[k];
        }
      }
      std::vector<std::size_t> places(size);
      std::iota(places.begin(), places.end(), 0);
      double optimum = cost_of(problem, places);
      while (std::ranges::next_permutation(places).found)
        optimum = std::min(optimum, cost_of(problem, places));
      const auto found = annealer{examples::swap_in_turn{}}.run(examples::layout{problem},
                                                                {.steps = 20'000, .check = true});
      CHECK(static_cast<double>(found.energy) == optimum);
    }
  }
}

TEST_CASE("anneal-qap finds nug12's optimum, and its permutation has the cost it reports") {
  for (const std::string name : {"nug12", "bur26a"}) {
    const auto file = data_path("qaplib/" + name + ".dat");
    const auto report = json::parse(run({"anneal-qap", file, "--steps", "200000", "--json"}).out);
    std::ifstream in{file};
    CHECK(report["cost"] == cost_of(examples::read_qaplib(in, file), report["permutation"]));
    if (name == "nug12") CHECK(report["cost"] == 578);
  }
}

TEST_CASE("anneal-maxcut cuts every edge of an even ring") {
  const scratch dir;
  const auto file = dir.write("ring", "4 4\n1 2 1\n2 3 2\n3 4 3\n4 1 4\n");
  const auto report = json::parse(run({"anneal-maxcut", file, "--steps", "999", "--json"}).out);
  CHECK(report["cut"] == 10);
  CHECK(report["side"][0] == report["side"][2]);
  CHECK(report["side"][0] != report["side"][1]);
}

TEST_CASE("bad Gset and QAPLIB files are refused with their line") {
  const auto read = [](auto reader, const char* text) {
    std::istringstream in{text};
    return reader(in, "f");
  };
  CHECK_ERROR(input_error, "f:3: vertex 4", read(examples::read_gset, "3 2\n1 2 1\n4 1 1\n"));
  CHECK_ERROR(input_error, "f:3:", read(examples::read_gset, "3 1\n1 2 1\n3 1 1\n"));
  CHECK_ERROR(input_error, "f:3: expected an integer",
              read(examples::read_qaplib, "2\n0 1 1 0\n0 x 1 0\n"));
}

}  // namespace qap_and_cut_test

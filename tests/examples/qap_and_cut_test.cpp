#include <nlohmann/json.hpp>

#include "support/check.hpp"
#include "support/data.hpp"
#include "support/process.hpp"
#include "support/qap.hpp"

namespace qap_and_cut_test {

using namespace anneal;
using namespace support;

using nlohmann::json;

TEST_CASE("anneal-qap finds nug12's optimum, and its permutation has the cost it reports") {
  for (const std::string name : {"nug12", "bur26a"}) {
    const auto file = data_path("qaplib/" + name + ".dat");
    const auto report = json::parse(run({"anneal-qap", file, "--steps", "200000", "--json"}).out);
    std::ifstream in{file};
    CHECK(report["cost"] == cost_of(qap::read_qaplib(in, file), report["permutation"]));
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

}  // namespace qap_and_cut_test

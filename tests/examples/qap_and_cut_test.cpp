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

TEST_CASE("anneal-maxcut reaches G11's best known cut in the steps that it is given") {
  const auto report = json::parse(
      run({"anneal-maxcut", data_path("gset/G11.txt"), "--steps", "300001", "--json"}).out);
  CHECK(report["cut"] == 564);
  CHECK(report["steps"] == 300'001);
}

TEST_CASE("anneal-qubo lists samples, gives spins as signs, and says how it read the file") {
  const std::string text = "# vartype=SPIN\n0 0 0.5\n0 1 -2\n";
  const auto report = json::parse(run({"anneal-qubo", "-", "--samples", "9", "--json"}, text).out);
  CHECK(report["energy"] == -2.5);
  CHECK(report["values"] == json::array({-1, -1}));
  REQUIRE(report["samples"].size() == 4);
  CHECK(report["samples"][1]["energy"] == -1.5);
  check_contains(
      run({"anneal-qubo", "-", "--sense", "max"}, text).out,
      "read an Ising model of 2 variables, as coordinates, to maximise, with each term off "
      "the diagonal counted once\nvalues 1 -1\nenergy -2.5, so a maximum of 2.5");
  CHECK(run({"anneal-qubo", "-", "--as", "qubo"}, text).code == 2);
}

TEST_CASE("anneal-maxcut and anneal-qubo give a saved result again, and refuse another run's") {
  const scratch dir;
  const auto file = dir.write("pairs", "4 6\n1 2 1\n1 3 -2\n1 4 3\n2 3 4\n2 4 -5\n3 4 6\n");
  const auto check_saves = [&](std::vector<std::string> command) {
    command.insert(command.end(), {"--checkpoint", dir / command[0], "--json"});
    const auto with = [&](std::vector<std::string> more) {
      more.insert(more.begin(), command.begin(), command.end());
      return run(more);
    };
    auto first = json::parse(with({"--steps", "5000", "--chains", "2"}).out);
    auto again = json::parse(with({"--checkpoint-every", "1"}).out);
    first["seconds"] = again["seconds"];
    CHECK((first == again && again["steps"] == 5000));
    const auto refused = with({"--seed", "1"});
    CHECK(refused.code == 2);
    check_contains(refused.err, "another seed");
    CHECK(with({"--checkpoint-every", "-1"}).code == 2);
  };
  check_saves({"anneal-maxcut", data_path("gset/G11.txt")});
  check_saves({"anneal-qubo", file, "--format", "biq-mac", "--samples", "3"});
}

}  // namespace qap_and_cut_test

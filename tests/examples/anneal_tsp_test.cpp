#include <anneal/options.hpp>

#include <nlohmann/json.hpp>

#include <csignal>

#include "support/check.hpp"
#include "support/process.hpp"

namespace anneal_tsp_test {

using namespace anneal;
using namespace support;

using nlohmann::json;

const std::string square =
    "NAME: <b>&\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    "1 0 0\n2 10 10\n3 0 10\n4 10 0\nEOF\n";

TEST_CASE("anneal-tsp solves, draws, and measures its own tour") {
  const scratch dir;
  const auto file = dir.write("square.tsp", square);
  const auto solved = run({"anneal-tsp", file, "--steps", "500", "--seed", "9", "--json", "--tour",
                           dir / "t", "--svg", dir / "s"});
  REQUIRE(solved.code == 0);
  CHECK(solved.err.empty());
  const auto report = json::parse(solved.out);
  CHECK(report["length"] == 40);
  CHECK(report["cities"] == 4);
  CHECK(report["seed"] == 9);
  CHECK(report["steps"] == 500);
  CHECK(report["seconds"].is_number());
  check_contains(contents(dir / "s"), "&lt;b&gt;&amp;");
  check_contains(run({"anneal-tsp", file, "--evaluate", dir / "t"}).out, "length 40");
}

TEST_CASE("anneal-tsp answers bad input with one line and exit code 2") {
  const scratch dir;
  const auto check = [](const std::string& cause, std::vector<std::string> command) {
    command.insert(command.begin(), "anneal-tsp");
    const auto failed = run(command);
    CHECK(failed.code == 2);
    CHECK(failed.out.empty());
    CHECK(failed.err.find('\n') == failed.err.size() - 1);
    check_contains(failed.err, cause);
  };
  check("No such file", {dir / "missing"});
  check("bad:2:", {dir.write("bad", "NAME: x\nDIMENSION: many\n")});
  check("--time", {"--time", "-1"});
  check("--steps", {"--time", "1", "--steps", "1"});
  check("--method", {"--method", "magic"});
  check("cannot write", {"--steps", "1", "--tour", dir / "no/such/folder"});
}

#ifdef ANNEAL_TEST_SIGNALS
TEST_CASE("anneal-tsp keeps the best tour so far when it is interrupted") {
  const scratch dir;
  process solver{{"anneal-tsp", "--time", "200", "--json", "--tour", dir / "t"}};
  solver.await_handler(SIGINT);
  solver.signal(SIGINT);
  const auto stopped = solver.wait();
  REQUIRE(stopped.code == 0);
  const auto report = json::parse(stopped.out);
  CHECK(report["stopped"] == "stop_requested");
  CHECK(json::parse(run({"anneal-tsp", "--evaluate", dir / "t", "--json"}).out)["length"] ==
        report["length"]);
}
#endif

TEST_CASE("anneal-tsp finds a path between named places from standard input") {
  const scratch dir;
  const auto solved = run({"anneal-tsp", "-", "--start", "<c>", "--end", "b", "--route", dir / "r",
                           "--svg", dir / "s", "--json", "--bound"},
                          "name;x;y\na;0;0\nb;0,5;0\n<c>;1;0\nd;2;0\n");
  REQUIRE(solved.code == 0);
  CHECK(json::parse(solved.out)["length"] == 3.5);
  CHECK(json::parse(solved.out)["lower_bound"] <= 3.5);
  CHECK(
      contents(dir / "r") ==
      "number,name,x,y,to_next\n3,\"<c>\",1,0,1\n4,\"d\",2,0,2\n1,\"a\",0,0,0.5\n2,\"b\",0.5,0,\n");
  check_contains(contents(dir / "s"), ">&lt;c&gt;<");
}

}  // namespace anneal_tsp_test

#include <anneal/options.hpp>

#include <nlohmann/json.hpp>

#include <csignal>

#include "support/check.hpp"
#include "support/process.hpp"

namespace resume_test {

using namespace anneal;
using namespace support;

using nlohmann::json;
using command = std::vector<std::string>;

/// Large enough that the tour shows the path taken to it.
std::string random_cities(const scratch& dir) {
  std::string text = "DIMENSION: 600\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  for (long i = 1; i <= 600; ++i) {
    for (const long number : {i, i * i * 7919 % 10007, i * i * i * 31 % 10009})
      text += std::to_string(number) + " ";
    text += '\n';
  }
  return dir.write("cities.tsp", text);
}

#ifdef ANNEAL_TEST_SIGNALS

/// Returns once the file differs from `old`, or has stood still for long enough to be final.
void await_change(const std::string& path, const std::string& old) {
  for (int tries = 0; tries < 5000 && contents(path) == old; ++tries) usleep(1000);
}

void check_survives(int signal, int blows, command solve) {
  const scratch dir;
  solve.insert(solve.end(), {"--tour", dir / "tour", "--json"});
  REQUIRE(run(solve).code == 0);
  const auto unbroken = contents(dir / "tour");
  solve.insert(solve.end(), {"--checkpoint", dir / "saved", "--checkpoint-every", "0"});
  int landed = 0;
  for (int blow = 0; blow < blows; ++blow) {
    const auto before = contents(dir / "saved");
    process solver{solve};
    solver.await_handler(SIGTERM);
    await_change(dir / "saved", before);
    usleep(static_cast<useconds_t>(blow * 150));
    solver.signal(signal);
    const auto ended = solver.wait();
    landed +=
        ended.code == -SIGKILL || json::parse(ended.out)["stopped"] == "stop_requested" ? 1 : 0;
  }
  CHECK(landed > blows * 3 / 4);
  std::filesystem::remove(dir / "tour");
  REQUIRE(run(solve).code == 0);
  CHECK(contents(dir / "tour") == unbroken);
}

TEST_CASE("a run killed at 20 moments and resumed ends on the very tour of an unbroken one") {
  const scratch dir;
  check_survives(SIGKILL, 20,
                 {"anneal-tsp", random_cities(dir), "--steps", "9000", "--chains", "2"});
}

TEST_CASE("so does a run that is terminated, with either kind of move") {
  const scratch dir;
  check_survives(SIGTERM, 3, {"anneal-tsp", random_cities(dir), "--steps", "9000"});
  check_survives(SIGTERM, 3,
                 {"anneal-tsp", random_cities(dir), "--steps", "600000", "--method", "classic"});
}

#endif

TEST_CASE("checkpoints of each format open in mid-run, and run to their end") {
  for (const auto& [version, method, steps, saved_length] :
       {std::tuple{"1", "anneal", "3000", 227818},
        {"1", "classic", "300000", 239624},
        {"2", "anneal", "3000", 227818},
        {"2", "classic", "300000", 228934},
        {"3", "anneal", "3000", 228143},
        {"3", "classic", "300000", 235521}}) {
    const scratch dir;
    const auto file = dir.write("saved", contents(std::string{ANNEAL_FIXTURE_DIR "/version-"} +
                                                  version + "-" + method + ".checkpoint"));
    const command resume{"anneal-tsp", "--method",     method, "--steps",
                         steps,        "--checkpoint", file,   "--json"};
    const auto resumed = run(resume);
    REQUIRE(resumed.code == 0);
    CHECK(json::parse(resumed.out)["length"] <= saved_length);
    CHECK(json::parse(resumed.out)["steps"] == std::stoi(steps));

    command other = resume;
    other.push_back(random_cities(dir));
    check_contains(run(other).err, "another instance");
  }
}

}  // namespace resume_test

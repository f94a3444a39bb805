#include <map>

#include "support/check.hpp"
#include "support/scratch.hpp"
#include "support/stored_runs.hpp"

namespace formats_test {

using namespace anneal;
using namespace support;

/// The best energy and the steps that each run reported as it was stopped and saved.
using record = std::map<std::string, std::pair<double, std::int64_t>>;

void check_opens_whole(const std::string& prefix, const record& saved) {
  for_each_stored_run([&](const std::string& name, auto run) {
    if (!saved.contains(name)) return;  // It came with a later format.
    CAPTURE(name);
    const scratch dir;
    const checkpoint file{.path = dir / "run"};
    const std::string stored = contents(ANNEAL_FIXTURE_DIR "/" + prefix + name + ".checkpoint");
    dir.write("run", stored);
    CHECK(run(file, never_stop, true) == saved.at(name));
    dir.write("run", stored);
    const auto [energy, steps] = run(file, never_stop, false);
    CHECK(energy <= saved.at(name).first);
    CHECK(steps > saved.at(name).second);
  });
}

TEST_CASE("checkpoints of format 1 keep their best states and their steps, and run on") {
  check_opens_whole("version-1-", {{"independent", {223, 5461}},
                                   {"tempering", {174, 3000}},
                                   {"population", {185, 3000}},
                                   {"timed", {270, 5461}},
                                   {"policies", {355, 5461}},
                                   {"reals", {5.2238332415352926e-10, 5461}}});
}

TEST_CASE("so do those of format 2") {
  check_opens_whole("version-2-", {{"independent", {167, 3014}},
                                   {"tempering", {119, 3000}},
                                   {"population", {119, 3000}},
                                   {"timed", {222, 3014}},
                                   {"policies", {265, 3014}},
                                   {"constrained", {378, 3014}},
                                   {"reals", {3.8868851811050625e-09, 3014}}});
}

TEST_CASE("so do those of format 3") {
  check_opens_whole("version-3-", {{"independent", {194, 3014}},
                                   {"tempering", {146, 3000}},
                                   {"population", {146, 3000}},
                                   {"timed", {232, 3014}},
                                   {"policies", {265, 3014}},
                                   {"constrained", {363, 3014}},
                                   {"reals", {0, 3014}}});
}

}  // namespace formats_test

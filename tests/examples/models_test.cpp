#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "support/data.hpp"
#include "support/process.hpp"

namespace models_test {

using namespace support;

// The algebra lectures are barred from the middle period, so both are isolated (2 each). Two
// students stand at each in the larger room (2 each), and the course is a day short (5). That
// makes 13. Botany has the same teacher, so it takes the middle period, where it costs nothing.
const std::string tiny_courses = R"(Name: tiny
Courses: 2
Rooms: 2
Days: 1
Periods_per_day: 3
Curricula: 1
Constraints: 1
COURSES:
algebra ada 2 2 12
botany ada 1 1 8
ROOMS:
closet 4
hall 10
CURRICULA:
maths 1 algebra
UNAVAILABILITY_CONSTRAINTS:
algebra 0 1
END.
)";

// In four periods the three exams are at best 1, 2 and 3 apart. The pair that two students share
// gets the widest gap, and the mean over the students is (16 + 8 + 4 + 4) / 4 = 8.
const std::string tiny_exams = "1 2\n2 1\n2 3\n1 3\n";

// The customers lie on a line at 5, 10 and -5 from the depot, and a vehicle holds two. The best
// plan pairs the first two, for 20 + 10 = 30. Every other plan has the length 40.
const std::string tiny_places = R"(NAME : tiny
DIMENSION: 4
CAPACITY : 2
SERVICE_TIME : 1
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
4 -3 -4
DEMAND_SECTION
1 0
2 1
3 1
4 1
)";
const std::string tiny_routes = tiny_places + "DEPOT_SECTION\n1\n-1\nEOF\n";

// A vehicle that serves either of the first two customers is now late for the other.
const std::string tiny_windows =
    tiny_places + "TIME_WINDOW_SECTION\n1 0 99\n2 0 5\n3 0 10\n4 0 99\nEOF\n";

std::string changed(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

exited run_on(const std::string& name, const std::string& text,
              std::vector<std::string> words = {"5000steps"}) {
  const scratch dir;
  words.insert(words.begin(), {"example-" + name, dir.write("input", text)});
  return run(words);
}

bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// The cost of an answer that the program has found feasible and checked.
double cost_of(const exited& ended) {
  REQUIRE_MESSAGE(ended.code == 0, ended.out, ended.err);
  return std::stod(ended.out.substr(ended.out.find("\ncost: ") + 7));
}

void check_refused(const exited& ended, const std::string& message) {
  CHECK(ended.code == 2);
  CHECK_MESSAGE(has(ended.err, message), ended.err);
}

void check_infeasible(const exited& ended) {
  CHECK(ended.code == 1);
  CHECK(has(ended.out, "\ninfeasible: "));
}

TEST_CASE("example-courses finds a tiny optimum, and says what each rule costs") {
  const auto ended = run_on("courses", tiny_courses);
  CHECK(cost_of(ended) == 13);
  for (const char* line : {"botany hall 0 1\n", "students without a seat: 4;", "days too few: 5;",
                           "isolated lectures: 4;", "extra rooms: 0\n"})
    CHECK_MESSAGE(has(ended.out, line), ended.out);
}

TEST_CASE("example-exams finds a tiny optimum") {
  CHECK(cost_of(run_on("exams", tiny_exams, {"4", "50000steps"})) == 8);
}

TEST_CASE("example-routes finds a tiny optimum, with windows and without") {
  CHECK(cost_of(run_on("routes", tiny_routes)) == 30);
  CHECK(cost_of(run_on("routes", tiny_windows)) == 40);
}

TEST_CASE("the example programs exit with 1 if the hard rules cannot be kept") {
  check_infeasible(run_on("courses", changed(tiny_courses, "botany ada 1", "botany ada 2")));
  check_infeasible(run_on("exams", tiny_exams, {"2", "50000steps"}));
  check_infeasible(run_on("exams", tiny_exams, {"1", "0.01"}));
  check_infeasible(run_on("routes", changed(tiny_routes, "CAPACITY", "VEHICLES : 1\nCAPACITY")));
  check_infeasible(run_on("routes", changed(tiny_windows, "2 0 5", "2 0 4")));
}

TEST_CASE("the example programs refuse malformed files") {
  const auto courses = [](const std::string& from, const std::string& to) {
    return run_on("courses", changed(tiny_courses, from, to));
  };
  check_refused(courses("Courses: 2", "Courses: 1"), "expected ROOMS: but found 'botany'");
  check_refused(courses("Rooms: 2", "Rooms: -2"), "from 1 to 64 for Rooms");
  check_refused(courses("1 algebra", "1 zoology"), "there is no course 'zoology'");
  check_refused(courses("algebra 0 1", "algebra 1 1"), "from 0 to 0 for a day");

  check_refused(run_on("exams", "1 2\n2 x\n", {"4"}), "line 2 must list exams");
  check_refused(run_on("exams", "0 1\n", {"4"}), "line 1 must list exams");
  check_refused(run_on("exams", "1 2 1\n", {"4"}), "line 1 lists an exam twice");
  check_refused(run_on("exams", "", {"4"}), "there are no students");

  const auto routes = [](const std::string& from, const std::string& to) {
    return run_on("routes", changed(tiny_windows, from, to));
  };
  check_refused(routes("EUC_2D", "GEO"), "expected EUC_2D");
  check_refused(routes("DIMENSION: 4", "DIMENSION: 5"), "NODE_COORD_SECTION: expected 5");
  check_refused(routes("CAPACITY : 2\n", ""), "there is no CAPACITY");
  check_refused(routes("SERVICE_TIME", "DISTANCE"), "DISTANCE: not a known keyword");
  check_refused(routes("3 0 10", "3 11 10"), "TIME_WINDOW_SECTION: expected a number from 11");
}

TEST_CASE("the example programs refuse truncated files") {
  for (std::size_t size = 0; size + 1 < tiny_courses.size(); size += 17)
    check_refused(run_on("courses", tiny_courses.substr(0, size)), "input: ");
  for (std::size_t size = 0; size + 1 < tiny_windows.size(); size += 17)
    check_refused(run_on("routes", tiny_windows.substr(0, size)), "input: ");
  check_refused(run_on("exams", "1 2\n2", {"4"}), "cut short");
}

TEST_CASE("the example programs refuse bad arguments") {
  check_refused(run({"example-courses"}), "usage: example-courses FILE.ctt");
  check_refused(run({"example-routes", scratch{} / "absent"}), "cannot open");
  check_refused(run_on("routes", tiny_routes, {"1min"}), "expected a number of seconds");
  check_refused(run_on("routes", tiny_routes, {"1", "-1"}), "expected a seed");
  check_refused(run_on("exams", tiny_exams, {"0"}), "periods");
}

TEST_CASE("the example programs find fair answers to public instances in a short run") {
  // The best known are 5, 10.034, 27591 and 53026.1.
  CHECK(cost_of(run({"example-courses", data_path("courses/comp01.ctt"), "500000steps"})) < 40);
  CHECK(cost_of(run({"example-exams", data_path("exams/hec-s-92.stu"), "18", "150000steps"})) < 12);
  CHECK(cost_of(run({"example-routes", data_path("cvrp/X-n101-k25.vrp"), "20000steps"})) < 30'000);
  CHECK(cost_of(run({"example-routes", data_path("cvrp/R1_10_1.vrp"), "10000steps"})) < 70'000);
}

}  // namespace models_test

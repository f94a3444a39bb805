#include <nlohmann/json.hpp>

#include "common/gunzip.hpp"
#include "support/check.hpp"
#include "support/data.hpp"
#include "support/process.hpp"

namespace inputs_test {

using namespace support;
using nlohmann::json;

auto solve(const std::string& program, const std::string& text,
           std::vector<std::string> flags = {}) {
  const scratch dir;
  flags.insert(flags.begin(), {program, dir.write("input", text), "--steps", "500", "--json"});
  return run(flags);
}

json answer(const std::string& program, const std::string& text,
            std::vector<std::string> flags = {}) {
  const auto done = solve(program, text, std::move(flags));
  REQUIRE_MESSAGE(done.code == 0, done.err);
  return json::parse(done.out);
}

TEST_CASE("OSRM's table is read with its nulls, and refused where it could mean two things") {
  // Only 0, 1, 2 in that order avoids the null.
  const std::string places =
      R"([{"name":"a","location":[13,52]},{"location":[14,52]},{"location":[14,53]}])";
  const std::string table =
      R"({"code":"Ok","durations":[[0,5.5,null],[1,0,7],[9,1,0]],"sources":)" + places +
      R"(,"destinations":)" + places;
  CHECK(answer("anneal-tsp", table + "}")["length"] == 21.5);
  check_contains(answer("anneal-tsp", table + "}")["read"], "OSRM's durations");
  check_contains(answer("anneal-tsp", table + R"(,"fallback_speed_cells":[[0,1]]})")["read"],
                 "1 of them estimated");
  const std::string both = table + R"(,"distances":[[0,1,1],[1,0,1],[1,1,0]]})";
  check_contains(solve("anneal-tsp", both).err, "--table distances");
  CHECK(answer("anneal-tsp", both, {"--table", "distances"})["length"] == 3);
  check_contains(solve("anneal-tsp", R"({"durations":[[0,1,2]]})").err, "square");
  check_contains(solve("anneal-tsp", R"({"code":"NoTable"})").err, "NoTable");
  check_contains(solve("anneal-tsp", table).err, "bad JSON");
}

TEST_CASE("a routing service's negative cells are no distances, unless a flag says so") {
  const std::string table = R"({"code":"Ok","distances":[[0,5,-0.3],[-2,0,7],[9,1,0]]})";
  check_contains(solve("anneal-tsp", table).err, "--no-road negative");
  CHECK(answer("anneal-tsp", table, {"--no-road", "negative"})["length"] == 21);
  CHECK(answer("anneal-tsp", table, {"--no-road", "none"})["length"].get<double>() ==
        doctest::Approx(-1.3));
}

TEST_CASE("Google's matrix is read, with no road where it found none") {
  json reply{{"origin_addresses", {"a", "b", "c"}}, {"destination_addresses", {"a", "b", "c"}}};
  for (const auto& row : {std::array{0, 5, -1}, {1, 0, 7}, {9, 1, 0}}) {
    json elements;
    for (const int d : row)
      elements.push_back(
          d < 0 ? json{{"status", "ZERO_RESULTS"}}
                : json{{"distance", {{"value", d}}}, {"duration", {{"value", 2 * d}}}});
    reply["rows"].push_back({{"elements", elements}});
  }
  check_contains(solve("anneal-tsp", reply.dump()).err, "--table distances");
  CHECK(answer("anneal-tsp", reply.dump(), {"--table", "durations"})["length"] == 42);
  reply["destination_addresses"][0] = "z";
  check_contains(solve("anneal-tsp", reply.dump()).err, "the same places");
}

TEST_CASE("an array of stops is read by its keys") {
  for (
      const char* text :
      {R"([{"y":0,"x":0,"name":"a, b"},{"x":3,"y":0,"load":7},{"x":3,"y":"4"}])",
       R"({"stops":[{"at":{"x":0,"y":0}},{"at":{"x":3,"y":0}},{"at":{"x":3,"y":4}}]})",
       R"([{"from":"a","to":"b","km":3},{"from":"b","to":"c","km":4},{"from":"a","to":"c","km":5}])"})
    CHECK(answer("anneal-tsp", text)["length"] == 12);
  check_contains(solve("anneal-tsp", R"([{"load":5,"wait":2},{"load":3,"wait":4}])").err,
                 "lat and lon");
}

TEST_CASE("dimod's JSON is read with its offset, in bits or in spins") {
  json model{{"type", "BinaryQuadraticModel"}, {"variable_type", "BINARY"},
             {"variable_labels", {"a", "b"}},  {"offset", 0.5},
             {"linear_biases", {1, 2}},        {"quadratic_biases", {-5}},
             {"quadratic_head", {0}},          {"quadratic_tail", {1}}};
  CHECK(answer("anneal-qubo", model.dump())["energy"] == -1.5);
  model["variable_type"] = "SPIN";
  CHECK(answer("anneal-qubo", model.dump())["energy"] == -7.5);
  CHECK(answer("anneal-qubo", model.dump(), {"--sense", "max"})["objective"] == 6.5);
  model["quadratic_tail"] = {2};
  check_contains(solve("anneal-qubo", model.dump()).err, "a variable that it lacks");
}

TEST_CASE("the programs name their flags where the library names its options") {
  for (const auto& [program, text, flags] : std::vector<std::array<std::string, 3>>{
           {"anneal-tsp", "0 5\n5 0", "--format points or --format matrix"},
           {"anneal-tsp", "10 2 3\n40 5 6", "--columns id,x,y"},
           {"anneal-tsp", "1,234\t5\n6\t7", "--decimal point"},
           {"anneal-tsp", "0,1,2,3\n1,0,9,8\n2,9,0,7\n3,8,7,0", "--labels none or --labels first"},
           {"anneal-tsp", "0,-9,3\n-9,0,5\n3,5,0", "--no-road -9 or --no-road none"},
           {"anneal-tsp", "from,to,km\na,b,1\nb,a,1\nb,c,2",
            "--direction one-way or --direction both"},
           {"anneal-maxcut", "1 2 5\n2 1 5\n3 2 1", "--mirrors twice or --mirrors once"},
           {"anneal-maxcut", "4 4\n1 2\n2 3", "--format edges"},
           {"anneal-qubo", "3 1\n0 1 1", "--format biq-mac or qubist"},
           {"anneal-qubo", "4 3\n1 2 7\n2 1 7\n3 4 1",
            "--off-diagonal once or --off-diagonal twice"}})
    check_contains(solve(program, text).err, flags);
  CHECK(answer("anneal-maxcut", "b a 2\na c 1")["names"] == json{"b", "a", "c"});
}

TEST_CASE("a run whose time went on reading makes one descent, and warns") {
  const auto late = [](const char* program, const std::string& file) {
    const auto found = json::parse(run({program, data_path(file), "--time", "0", "--json"}).out);
    check_contains(found.at("warnings").back(), "left none of --time");
    return found;
  };
  // A greedy tour is some 15 % above the optimum, and the QAP's start costs 724.
  CHECK(late("anneal-tsp", "tsplib/pcb442.tsp")["length"] < 1.08 * 50778);
  CHECK(late("anneal-qap", "qaplib/nug12.dat")["cost"] < 660);
  late("anneal-maxcut", "gset/G11.txt");
}

TEST_CASE("GeoJSON's points are read, and a route written for a map reads back") {
  const scratch dir;
  const std::string points = R"({"type":"FeatureCollection","features":[
      {"type":"Feature","properties":{"name":"West"},"geometry":{"type":"Point","coordinates":[-170,0]}},
      {"type":"Feature","properties":null,"geometry":{"type":"MultiPoint","coordinates":[[170,0],[160,0,5]]}}]})";
  const auto found = answer("anneal-tsp", points, {"--geojson", dir / "route"});
  CHECK(found["length"].get<double>() == doctest::Approx(6371.0088 * 3.14159265358979 / 3));
  const auto written = json::parse(contents(dir / "route"))["features"];
  const auto& lines = written[0]["geometry"]["coordinates"];
  REQUIRE(lines.size() == 3);  // It crosses the antimeridian twice.
  CHECK((lines[0] == json{{-170, 0}, {-180, 0}} && lines[2].back() == json{-170, 0}));
  CHECK(written[1]["properties"]["name"] == "West");
  CHECK(answer("anneal-tsp", contents(dir / "route"))["length"] == found["length"]);
  check_contains(solve("anneal-tsp", R"({"type":"Point","coordinates":[0,95]})").err,
                 "then a latitude");
}

TEST_CASE("anneal-maxcut points from a QUBO to anneal-qubo") {
  const std::string qubo = "3 4\n1 1 -1\n2 2 -1\n3 3 2\n1 2 2\n";
  const auto refused = solve("anneal-maxcut", qubo);
  CHECK(refused.code == 2);
  check_contains(refused.err, "anneal-qubo");
  CHECK(answer("anneal-maxcut", qubo, {"--ignore-loops"})["cut"] == 2);
  check_contains(solve("anneal-maxcut", "3 2\n1 1 4\n1 2 2\n").err, "anneal-qubo");
}

TEST_CASE("anneal-qap passes over a known cost, but does not take it for a lost number") {
  // The flow of 2 goes over the distance of 3, each way.
  const std::string rows = "\n0 2 0\n2 0 0\n0 0 0\n0 3 5\n3 0 9\n5 9";
  for (const std::string top : {"3", "3 12", "3 12 10", "3\n12"})
    CHECK(answer("anneal-qap", top + rows + " 0")["cost"] == 12);
  check_contains(solve("anneal-qap", "3 12" + rows).err, "the file ends");
}

TEST_CASE("integer flags are decimal unless they begin with 0x, and must fit") {
  const std::string qubo = "p qubo 0 4 1 0\n0 0 -1\n";
  for (const auto& [text, seed] : {std::pair<std::string, std::uint64_t>{"010", 10},
                                   {"09", 9},
                                   {"+010", 10},
                                   {"0x10", 16},
                                   {"-010", UINT64_MAX - 9},
                                   {"18446744073709551615", UINT64_MAX}})
    CHECK(answer("anneal-qubo", qubo, {"--seed=" + text})["seed"] == seed);
  CHECK(answer("anneal-qubo", qubo,
               {"--samples", "010", "--chains", "08", "--threads", "09"})["samples"]
            .size() == 10);
  for (const std::string flag : {"--seed=18446744073709551616", "--seed=-9223372036854775809",
                                 "--seed=1.5", "--chains=-1", "--threads=4294967297"})
    check_contains(solve("anneal-qubo", qubo, {flag}).err, flag.substr(0, flag.find('=')));
  check_contains(run({"anneal-qubo", "-", "--steps", "9223372036854775808"}).err, "out of range");
#ifdef ANNEAL_HAS_STUDY
  // In octal this would be under the least that is allowed, which is 50.
  check_contains(run({"anneal-study", "tune", "--runs", "050"}).err, "give instance files");
#endif
}

#ifdef ANNEAL_HAS_ZLIB

std::string gzip(const std::string& text) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(text.size() + 100, '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

TEST_CASE("gzip is unpacked, in all its members and up to a limit") {
  CHECK(answer("anneal-tsp", gzip("0 0\n3 0\n") + gzip("3 4\n"))["length"] == 12);
  CHECK(answer("anneal-maxcut", gzip("2 1\n1 2 7\n"))["cut"] == 7);
  check_contains(solve("anneal-qap", gzip("1\n2\n3\n").substr(0, 15)).err, "cut short");
  const std::string member = gzip(std::string(1 << 20, ' '));
  std::string swollen;
  for (int i = 0; i < 65; ++i) swollen += member;
  check_contains(solve("anneal-qubo", swollen).err, "limit of 64 MiB");
}

#endif

}  // namespace inputs_test

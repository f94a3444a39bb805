#include <nlohmann/json.hpp>

#include "common/gunzip.hpp"
#include "support/check.hpp"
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

#include <anneal/tsp/write.hpp>

#include <sstream>

#include "common/decimals.hpp"
#include "common/files.hpp"
#include "common/program.hpp"
#include "tsp/files.hpp"
#include "tsp/methods.hpp"

namespace {

namespace tsp = anneal::tsp;

struct arguments {
  std::string file;
  std::string format;
  std::string columns;
  std::string decimal;
  std::string no_road;
  std::string direction;
  std::string labels;
  std::string distances;
  std::string table;
  bool shortest_paths = false;
  std::string method = examples::default_tsp_method;
  std::string start;
  std::string end;
  bool open = false;
  std::string initial;
  std::string evaluate;
  bool bound = false;
  std::string tour;
  std::string route;
  std::string svg;
  std::string geojson;
};

void declare(examples::program& program, arguments& given) {
  program.file(given.file,
               "TSPLIB, CSV, text or JSON; - for standard input (default: a tour of the world)",
               false);
  program.choice("--format", {"tsplib", "points", "matrix"}, given.format,
                 "What FILE holds, if that is not clear");
  program.option("--columns", "LIST", given.columns, "What its columns hold, such as name,lat,lon");
  program.choice("--decimal", {"point", "comma"}, given.decimal, "Its decimal mark");
  program.option("--no-road", "VALUE", given.no_road,
                 "What stands for no road: a number, negative, blank or none");
  program.choice("--direction", {"one-way", "both"}, given.direction,
                 "How a distance holds that is given one way only");
  program.choice("--labels", {"first", "none"}, given.labels,
                 "Whether a matrix's first row and column are labels");
  program.choice("--distances", {"exact", "rounded"}, given.distances,
                 "Whether TSPLIB's Euclidean distances are rounded");
  program.choice("--table", {"distances", "durations"}, given.table,
                 "Which of OSRM's or Google's tables to use");
  program.flag("--shortest-paths", given.shortest_paths,
               "Go between stops by the shortest way, through others if need be");
  program.choice("--method", examples::tsp_methods(), given.method,
                 "How to solve (default anneal)");
  program.option("--start", "CITY", given.start, "Find a path from this name, id or number");
  program.option("--end", "CITY", given.end,
                 "Find a path to this one; the same as --start makes a round trip");
  program.flag("--open", given.open, "Find a path, with any ends that are not given");
  program.option("--initial", "TOUR", given.initial, "Improve this tour");
  program.option("--evaluate", "TOUR", given.evaluate, "Measure this tour instead of solving");
  program.flag("--bound", given.bound, "Also find a length that no route can beat");
  program.checkpoint_flags();
  program.option("--tour", "OUT", given.tour, "Write the tour in TSPLIB's format");
  program.option("--route", "OUT", given.route, "Write the route as CSV");
  program.option("--svg", "OUT", given.svg, "Draw the route");
  program.option("--geojson", "OUT", given.geojson, "Write the route for a map");
}

tsp::read_options reading(const arguments& given) {
  tsp::read_options how{
      .columns = given.columns, .no_road = given.no_road, .shortest_paths = given.shortest_paths};
  if (!given.direction.empty()) how.both_ways = given.direction == "both";
  if (!given.labels.empty()) how.labels = given.labels == "first";
  if (!given.distances.empty()) how.rounded = given.distances == "rounded";
  if (given.format == "tsplib") how.format = tsp::file_format::tsplib;
  if (given.format == "points") how.format = tsp::file_format::points;
  if (given.format == "matrix") how.format = tsp::file_format::matrix;
  if (given.decimal == "point") how.decimal = tsp::decimal_mark::point;
  if (given.decimal == "comma") how.decimal = tsp::decimal_mark::comma;
  return how;
}

std::optional<tsp::city> find_city(const tsp::problem& problem, const std::string& flag,
                                   const std::string& wanted) {
  if (wanted.empty()) return std::nullopt;
  for (const auto* labels : {&problem.names, &problem.ids}) {
    const auto matches = std::ranges::count(*labels, wanted);
    if (matches > 1) throw std::invalid_argument(flag + ": several cities are called " + wanted);
    if (matches == 1)
      return static_cast<tsp::city>(std::ranges::find(*labels, wanted) - labels->begin());
  }
  double number = 0;
  std::istringstream text{wanted};
  const bool is_number = problem.ids.empty() && text >> number && text.eof();
  if (is_number && number >= 1 && number <= problem.cities.size() && number == std::floor(number))
    return static_cast<tsp::city>(number - 1);
  throw std::invalid_argument(flag + ": there is no city " + wanted);
}

examples::tsp_input load(const arguments& given) {
  auto input = given.file.empty() ? examples::world_input()
                                  : examples::load_input(given.file, reading(given), given.table);
  tsp::problem& problem = input.problem;
  problem.first = find_city(problem, "--start", given.start);
  problem.last = find_city(problem, "--end", given.end);
  const bool round_trip = problem.first && problem.first == problem.last && !given.open;
  if (round_trip) problem.last.reset();
  problem.open = given.open || (!round_trip && (problem.first || problem.last));
  if (!given.svg.empty() && examples::map_of(problem).empty())
    throw std::invalid_argument("--svg needs coordinates or display data");
  if (!given.geojson.empty() && input.places.empty())
    throw std::invalid_argument("--geojson needs latitudes and longitudes");
  return input;
}

tsp::solution evaluate(const std::string& path, const tsp::problem& problem) {
  const auto order = examples::load_tour(path, problem.cities.size());
  problem.require_roads(order, path + ": the tour");
  return {order, static_cast<double>(problem.length_of(order)) * problem.cities.unit()};
}

tsp::solution search(examples::program& program, const arguments& given,
                     const tsp::problem& problem, std::optional<double>& bound) {
  if (!given.evaluate.empty()) {
    if (given.bound) bound = examples::bound_of(problem, program.limits());
    return evaluate(given.evaluate, problem);
  }
  const anneal::progress_bar bar{examples::terminal()};
  tsp::solver_options how{
      .chains = program.parallelism().chains,
      .threads = program.parallelism().threads,
      .on_progress = [&](const anneal::progress& now) { bar.stage_ended(now); }};
  if (given.bound) how.on_bound = [&](double found) { bound = found; };
  if (!given.initial.empty()) how.start = examples::load_tour(given.initial, problem.cities.size());
  how.checkpoint =
      program.checkpoint(given.method + " " + std::to_string(program.time().value_or(0)));
  auto limits = program.limits();
  // The solver's first step is a descent. A saved run must keep the budget that it began with.
  if (program.is_late() && given.method == examples::default_tsp_method && !how.checkpoint)
    limits.time.reset(), limits.steps = 1;
  return examples::solve_by(given.method, problem, limits, how, &program.trace());
}

void solve(examples::program& program, const arguments& given) {
  for (const auto& path : {given.tour, given.route, given.svg, given.geojson})
    examples::require_writable(path);
  const auto input = load(given);
  const tsp::problem& problem = input.problem;
  program.has_read(input.description);
  const bool whole = problem.cities.unit() == 1;
  examples::json_fields fields{{"name", problem.name},
                               {"cities", std::int64_t{problem.cities.size()}}};
  const auto add_length = [&](const char* key, tsp::length units) {
    if (whole) {
      fields.emplace_back(key, units);
    } else {
      fields.emplace_back(key, static_cast<double>(units) * problem.cities.unit());
    }
  };
  std::optional<double> bound;
  const auto found = search(program, given, problem, bound);
  const bool is_optimal = bound && found.energy == *bound;
  if (bound) {
    add_length("lower_bound", static_cast<tsp::length>(*bound / problem.cities.unit()));
    fields.emplace_back("optimal", is_optimal);
  }
  add_length("length", problem.length_of(found.best));
  if (given.evaluate.empty())
    fields.insert(fields.end(),
                  {{"method", given.method}, {"stopped", std::string{to_string(found.reason)}}});
  std::ostringstream summary;
  summary.precision(whole ? 19 : 9);
  summary << problem.name << ": " << problem.cities.size() << " cities, length " << found.energy;
  if (problem.cities.metric() == tsp::metric::great_circle) summary << " km";
  if (is_optimal) summary << ", optimal, since it meets the bound";
  if (bound > 0 && !is_optimal)
    summary << ", at most " << examples::fixed(std::ceil(1e4 * (found.energy / *bound - 1)) / 100)
            << " % above optimal";

  examples::write_with(given.tour,
                       [&](auto& out) { tsp::write_tour(out, found.best, problem.name); });
  examples::write_with(given.route, [&](auto& out) { tsp::write_route(out, problem, found.best); });
  examples::write_with(given.svg, [&](auto& out) {
    out << examples::route_svg(problem, found.best, summary.str());
  });
  examples::write_with(given.geojson,
                       [&](auto& out) { examples::write_geojson(out, input, found.best); });
  if (!given.svg.empty()) summary << ", drawn in " << given.svg;
  program.report(fields, summary.str(), found);
}

}  // namespace

int main(int argc, char** argv) {
  examples::program program{"anneal-tsp", "Finds a short route through a set of cities."};
  arguments given;
  declare(program, given);
  return program.run(argc, argv, [&] { solve(program, given); });
}

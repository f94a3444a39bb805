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
  std::string method = examples::default_tsp_method;
  std::string start;
  std::string end;
  bool open = false;
  std::string initial;
  std::string evaluate;
  bool bound = false;
  std::string checkpoint;
  double checkpoint_every = 60;
  std::string tour;
  std::string route;
  std::string svg;
};

void declare(examples::program& program, arguments& given) {
  program.file(given.file,
               "TSPLIB, CSV or text; - for standard input (default: a tour of the world)", false);
  program.choice("--format", {"tsplib", "points", "matrix"}, given.format,
                 "What FILE holds, if that is not clear");
  program.option("--columns", "LIST", given.columns, "What its columns hold, such as name,lat,lon");
  program.choice("--decimal", {"point", "comma"}, given.decimal, "Its decimal mark");
  program.choice("--method", examples::tsp_methods(), given.method,
                 "How to solve (default anneal)");
  program.option("--start", "CITY", given.start, "Find a path from this name, id or number");
  program.option("--end", "CITY", given.end,
                 "Find a path to this one; the same as --start makes a round trip");
  program.flag("--open", given.open, "Find a path, with any ends that are not given");
  program.option("--initial", "TOUR", given.initial, "Improve this tour");
  program.option("--evaluate", "TOUR", given.evaluate, "Measure this tour instead of solving");
  program.flag("--bound", given.bound, "Also find a length that no route can beat");
  program.option("--checkpoint", "FILE", given.checkpoint,
                 "Save the run here, and resume it if the file exists");
  program.option("--checkpoint-every", "SECONDS", given.checkpoint_every,
                 "Time between saves (default 60)");
  program.option("--tour", "OUT", given.tour, "Write the tour in TSPLIB's format");
  program.option("--route", "OUT", given.route, "Write the route as CSV");
  program.option("--svg", "OUT", given.svg, "Draw the route");
}

tsp::read_options reading(const arguments& given) {
  tsp::read_options how{.columns = given.columns};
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

tsp::problem load(const arguments& given) {
  auto problem = given.file.empty() ? examples::world_problem()
                                    : examples::load_problem(given.file, reading(given));
  problem.first = find_city(problem, "--start", given.start);
  problem.last = find_city(problem, "--end", given.end);
  const bool round_trip = problem.first && problem.first == problem.last && !given.open;
  if (round_trip) problem.last.reset();
  problem.open = given.open || (!round_trip && (problem.first || problem.last));
  if (!given.svg.empty() && examples::map_of(problem).empty())
    throw std::invalid_argument("--svg needs coordinates or display data");
  return problem;
}

tsp::solution search(examples::program& program, const arguments& given,
                     const tsp::problem& problem) {
  if (!given.evaluate.empty()) {
    const auto order = examples::load_tour(given.evaluate, problem.cities.size());
    return {order, static_cast<double>(problem.length_of(order)) * problem.cities.unit()};
  }
  const anneal::progress_bar bar{examples::terminal()};
  tsp::solver_options how{
      .chains = program.parallelism().chains,
      .threads = program.parallelism().threads,
      .on_progress = [&](const anneal::progress& now) { bar.stage_ended(now); }};
  if (!given.initial.empty()) how.start = examples::load_tour(given.initial, problem.cities.size());
  if (!given.checkpoint.empty()) {
    how.checkpoint = {
        .path = given.checkpoint,
        .every = anneal::seconds{given.checkpoint_every},
        .label = given.method + " " + std::to_string(program.time().value_or(0)),
        .on_error = [](const auto& error) { std::cerr << "anneal-tsp: " << error.what() << '\n'; }};
  }
  return examples::solve_by(given.method, problem, program.limits(), how, &program.trace());
}

void solve(examples::program& program, const arguments& given) {
  for (const auto& path : {given.tour, given.route, given.svg}) examples::require_writable(path);
  const auto problem = load(given);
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
  double bound = 0;
  if (given.bound) {
    auto share = program.limits();
    if (share.time && given.evaluate.empty()) share.time = (*share.time + 2 * share.spent) / 3;
    bound = examples::bound_of(problem, share);
    add_length("lower_bound", static_cast<tsp::length>(bound / problem.cities.unit()));
  }

  const auto found = search(program, given, problem);
  add_length("length", problem.length_of(found.best));
  if (given.evaluate.empty())
    fields.insert(fields.end(),
                  {{"method", given.method}, {"stopped", std::string{to_string(found.reason)}}});
  std::ostringstream summary;
  summary.precision(whole ? 19 : 9);
  summary << problem.name << ": " << problem.cities.size() << " cities, length " << found.energy;
  if (problem.cities.metric() == tsp::metric::great_circle) summary << " km";
  if (bound > 0)
    summary << ", at most " << examples::fixed(std::ceil(1e4 * (found.energy / bound - 1)) / 100)
            << " % above optimal";

  examples::write_with(given.tour,
                       [&](auto& out) { tsp::write_tour(out, found.best, problem.name); });
  examples::write_with(given.route, [&](auto& out) { tsp::write_route(out, problem, found.best); });
  examples::write_with(given.svg, [&](auto& out) {
    out << examples::route_svg(problem, found.best, summary.str());
  });
  if (!given.svg.empty()) summary << ", drawn in " << given.svg;
  program.report(fields, summary.str(), found.counts.steps);
}

}  // namespace

int main(int argc, char** argv) {
  examples::program program{"anneal-tsp", "Finds a short route through a set of cities."};
  arguments given;
  declare(program, given);
  return program.run(argc, argv, [&] { solve(program, given); });
}

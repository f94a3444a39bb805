#include <anneal/tsp/lower_bound.hpp>
#include <anneal/tsp/tsplib.hpp>

#include <sstream>

#include "common/files.hpp"
#include "common/program.hpp"
#include "tsp/drawing.hpp"
#include "tsp/methods.hpp"
#include "world.hpp"

namespace {

namespace tsp = anneal::tsp;

struct arguments {
  std::string file;
  std::string method = examples::default_tsp_method;
  std::string tour;
  std::string svg;
  std::string evaluate;
  std::string checkpoint;
  double checkpoint_every = 60;
  bool bound = false;
};

tsp::problem load(const std::string& file) {
  if (file.empty()) {
    std::istringstream in{examples::world_tsp};
    return tsp::read_tsplib(in);
  }
  auto in = examples::open_input(file);
  return tsp::read_tsplib(in, file);
}

tsp::solution evaluate(const tsp::instance& cities, const std::string& file) {
  auto in = examples::open_input(file);
  const auto order = tsp::read_tour(in, cities.size(), file);
  return {order, cities.length_of(order)};
}

std::vector<tsp::point> map_of(const tsp::instance& cities) {
  std::vector<tsp::point> points(cities.points().begin(), cities.points().end());
  if (cities.metric() == tsp::metric::geo) {
    for (auto& p : points) std::swap(p.x, p.y);
  }
  return points;
}

tsp::solution search(examples::program& program, const arguments& given,
                     const tsp::instance& cities) {
  const auto& method = examples::tsp_methods().at(given.method);
  if (!method.anneals && (program.chains_given() || !given.checkpoint.empty())) {
    throw std::invalid_argument("--method " + given.method +
                                " takes neither --chains nor --checkpoint");
  }
  examples::progress_bar bar;
  tsp::solver_options how{
      .chains = program.parallelism().chains,
      .threads = program.parallelism().threads,
      .on_progress = [&](const anneal::progress& now) { bar.stage_ended(now); }};
  if (!given.checkpoint.empty()) {
    how.checkpoint = {
        .path = given.checkpoint,
        .every = anneal::seconds{given.checkpoint_every},
        .label = given.method + " " + std::to_string(program.time().value_or(0)),
        .on_error = [](const auto& error) { std::cerr << "anneal-tsp: " << error.what() << '\n'; }};
  }
  return method.solve(cities, program.limits(), how);
}

void solve(examples::program& program, const arguments& given) {
  for (const auto& path : {given.tour, given.svg, given.checkpoint})
    examples::require_writable(path);
  const auto [cities, name] = load(given.file);
  if (!given.svg.empty() && cities.points().empty()) {
    throw std::invalid_argument("--svg needs an instance with coordinates");
  }
  std::optional<tsp::length> bound;
  if (given.bound) {
    auto share = program.limits();
    if (share.time && given.evaluate.empty()) *share.time /= 3;
    bound = tsp::lower_bound(cities, share);
  }
  const auto found =
      given.evaluate.empty() ? search(program, given, cities) : evaluate(cities, given.evaluate);
  std::string summary = name + ": " + std::to_string(cities.size()) + " cities, length " +
                        std::to_string(found.energy);
  if (bound && *bound > 0) {
    const double excess = static_cast<double>(found.energy - *bound) / static_cast<double>(*bound);
    summary += ", at most " + examples::fixed(std::ceil(1e4 * excess) / 100) + " % above optimal";
  }
  if (!given.tour.empty()) {
    std::ostringstream text;
    tsp::write_tour(text, found.best, name);
    examples::write_file(given.tour, text.str());
  }
  if (!given.svg.empty()) {
    examples::write_file(given.svg, examples::tour_svg(map_of(cities), found.best, summary));
    summary += ", drawn in " + given.svg;
  }
  nlohmann::ordered_json fields{
      {"name", name}, {"cities", cities.size()}, {"length", found.energy}};
  if (given.evaluate.empty())
    fields.update({{"method", given.method}, {"stopped", to_string(found.reason)}});
  if (bound) fields["lower_bound"] = *bound;
  program.report(fields, summary, found.counts.steps);
}

}  // namespace

int main(int argc, char** argv) {
  examples::program program{"anneal-tsp", "Finds a short tour through a set of cities."};
  arguments given;
  auto& flags = program.flags();
  flags.add_option("FILE", given.file, "A TSPLIB instance (default: the cities of the time zones)");
  flags.add_option("--method", given.method, "How to solve")
      ->check(CLI::IsMember(examples::tsp_methods()))
      ->capture_default_str();
  flags.add_option("--tour", given.tour, "Write the tour in TSPLIB's format")->type_name("OUT");
  flags.add_option("--svg", given.svg, "Draw the tour")->type_name("OUT");
  flags.add_option("--evaluate", given.evaluate, "Measure this tour instead of solving")
      ->type_name("TOUR");
  flags.add_flag("--bound", given.bound, "Also find a length that no tour can beat");
  auto* checkpoint = flags
                         .add_option("--checkpoint", given.checkpoint,
                                     "Save the run here, and resume it if the file exists")
                         ->type_name("FILE");
  flags.add_option("--checkpoint-every", given.checkpoint_every, "Time between saves (default 60)")
      ->type_name("SECONDS")
      ->needs(checkpoint);
  return program.run(argc, argv, [&] { solve(program, given); });
}

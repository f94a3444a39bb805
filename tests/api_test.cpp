#include <anneal/anneal.hpp>
#include <anneal/binary.hpp>
#include <anneal/binary/graph.hpp>
#include <anneal/parallel.hpp>
#include <anneal/qap.hpp>
#include <anneal/replace_file.hpp>
#include <anneal/report.hpp>
#include <anneal/stepwise.hpp>
#include <anneal/study.hpp>
#include <anneal/terms.hpp>
#include <anneal/tsp.hpp>
#include <anneal/tsp/graph.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <sstream>

#include "support/check.hpp"
#include "support/process.hpp"
#include "support/spins.hpp"

namespace api_test {

using namespace anneal;
using namespace support;

// Uses every public name, member and flag as a released program would. Add to it; change nothing.
// <anneal/mpi.hpp> and <anneal/study/google_benchmark.hpp> are used by tests/parallel and bench/.

static_assert(state<ring> && energy_value<int> && energy_function<decltype(&ring::energy), ring>);
static_assert(priced_move<priced_flip, ring> && undoable_move<undoable_flip, ring> &&
              mutation<mutating_flip, ring> && move_policy<priced_flip, ring>);
static_assert(threshold_rule<metropolis> && !predicate_rule<metropolis> &&
              acceptance_policy<barker>);
static_assert(schedule<automatic> && cooling_policy<geometric> && equilibrium_policy<even_share>);
static_assert(random_engine<default_engine> && edit<tsp::double_bridge::edit, tsp::tour>);
static_assert(!stage_observer<int> && !best_observer<int, ring> && !observer<int, ring>);
static_assert(infeasible<int> == INT32_MAX && tsp::max_cities >= 10'000'000 &&
              tsp::is_spherical(tsp::metric::geo));
static_assert(std::derived_from<move_error, std::logic_error> &&
              std::derived_from<input_error, std::runtime_error> &&
              std::derived_from<checkpoint_error, std::runtime_error>);

void accepts(const auto&... values) { static_assert((sizeof(values) + ...) > 0); }

TEST_CASE("the core's API") {
  const options limits{.steps = 200,
                       .time = seconds{1e6},
                       .seed = 1,
                       .target = -99,
                       .stall = 999,
                       .stop = std::stop_token{},
                       .check = true};
  const on_stage stages{[](const progress& p) {
    accepts(p.fraction, p.budget_steps, p.steps, p.stages, p.stage, p.temperature, p.energy,
            p.best_energy);
    return verdict::proceed;
  }};
  default_engine rng{1, 2};
  const result<ring, int> found = minimize(ring{}, &ring::energy, priced_flip{}, limits, rng,
                                           stages, on_best{[](const progress&, const ring&) {}});
  CHECK(to_string(found.reason) == "steps");
  const auto [start, end] = temperature_range{found.temperatures};
  const counts made = found.counts;
  accepts(found.best, found.energy, found.stages, found.elapsed, start, end, made.steps,
          made.accepted, made.uphill, verdict::stop, step{.temperature = 1, .threshold = 1},
          outcome{.delta = 1, .energy = 1, .accepted = true}, uniform_index(rng, 2),
          uniform_real(rng));
  accepts(stop_reason::steps, stop_reason::time, stop_reason::target, stop_reason::stall,
          stop_reason::schedule_end, stop_reason::stop_requested, stop_reason::observer);

  accepts(metropolis{}, barker{}, greedy{}, threshold_accepting{}, tsallis{.q = 2},
          late_acceptance{9}, uphill_when_stuck{9, barker{}});
  const geometric curve{.start = 2, .end = 1};
  accepts(linear{.start = 2, .end = 1}, logarithmic{.start = 2, .end = 1},
          lundy_mees{.start = 2, .end = 1}, automatic{true}, modified_lam{}, huang{0.5},
          reheating{curve, 9, 2}, perturbed{curve, 1}, temperature_list{2, 1},
          temperature_list{curve, 5}, temperature_for(1, 0.5),
          subdivide(1, 2, [](const temperature_list&) { return std::vector<double>{}; }));
  accepts(even_share{9}, fixed_proposals{.count = 9},
          accepted_or_attempted{.accepted = 1, .attempted = 2},
          epoch_match{.swaps = 5,
                      .accepted_only = true,
                      .tolerance = 1,
                      .relative = false,
                      .max_epochs = 2,
                      .patience = 3});
  accepts(mix{weighted{1, swap_items{}}, weighted{2, insert_item{}}},
          adaptive_mix{reverse_items{}, real_step{2, 0, 1}},
          real_step{std::vector{0.0}, std::vector{1.0}},
          priced{swap_items{}, [](auto&, auto, auto) { return 0; }});
  accepts(
      independent{.chains = 2, .threads = 1}, tempering{.chains = 1, .threads = 1, .ladder = {1}},
      population{.chains = 2, .threads = 1},
      checkpoint{
          .path = "p", .every = seconds{1}, .label = "l", .on_error = [](const checkpoint_error&) {
          }});
}

TEST_CASE("the API of budgets and failures") {
  const budget whole{{.time = seconds{9}, .spent = seconds{1}, .clock = [] { return seconds{}; }}};
  const budget part{whole.left(1), whole};
  accepts(part.limits(), part.elapsed(), part.time(), part.fraction(1), part.fraction(1, seconds{}),
          part.exhausted(1), part.exhausted(1, seconds{}), late_acceptance{},
          tsp::solver_options{.on_failure = {}});
  const on_failure rescue{[](const progress&, const ring&) {}};
  static_assert(failure_observer<decltype(rescue), ring>);
  const result<ring, int> found{ring{}, 3};
  const auto [best, energy, reason, made, stages, elapsed, temperatures] = found;
  CHECK(energy == 3);
  accepts(found.save_error);
}

TEST_CASE("the API of neighbourhoods") {
  const remove_blocks<int>::removed taken{.items = {1}, .lists = {0}};
  const insert_cheapest put_back{[](std::size_t, const auto&, std::size_t, int) { return 0; }};
  accepts(change_value{0, 1}, change_among{std::vector<std::vector<int>>{{1}}},
          insert_block{.longest = 2, .farthest = 9}, move_between{.longest = 2},
          swap_between{.longest = 2}, swap_tails{}, taken,
          ruin_and_recreate{remove_blocks<int>{2, 3}, put_back}, hold_fixed{{0, 1}, swap_items{}},
          on_member{&ring::spins, swap_items{}});
}

TEST_CASE("the API of constraints, scores and further policies") {
  const auto none = [](const ring&) { return 0; };
  const constrained problem{&ring::energy, constraint{"first", none}, none};
  const constrained_result<ring, int> found =
      maximize(ring{}, problem, priced_flip{}, {.steps = 9}, keep_best{.count = 2});
  CHECK(found.feasible);
  const scored<ring, int>& first = found.top.at(0);
  accepts(found.violation, found.violations.at(0).first, first.state, first.energy, great_deluge{0},
          record_to_record{1}, bounded_metropolis{.bound = 1}, step_counting{9},
          best_of{2, priced_flip{}}, best_of{2, mutating_flip{}, none},
          restart_from_best{geometric{2, 1}, 9}, diminishing_returns{9, 0.1});
}

TEST_CASE("the study's API") {
  const std::vector cases{
      study::instance{"ring", ring{}, -33, [](const ring& r) { return r.energy(); }}};
  const study::per_instance cooling{[](const ring&) { return geometric{2, 1}; }};
  const std::vector<study::job> jobs =
      study::combine(cases, study::list{study::named{"flip", priced_flip{}}},
                     study::list{study::named{"cool", cooling}});
  const std::vector<study::trial> trials = study::run(jobs, {.steps = 9}, 2);
  const study::trial& t = trials[0];
  const study::sample first = t.history.at(0);
  const study::ranking table = study::rank(trials);
  const study::standing top = table.standings.at(0);
  const study::summary s = study::summarize({1, 2});
  const study::power_law fit = study::fit_power_law(std::vector{1.0, 2.0}, std::vector{1.0, 4.0});
  const study::friedman_test test = study::friedman({{1, 2}, {2, 1}});
  std::ostringstream out;
  study::write_csv(out, trials);
  CHECK(top.combination == "flip / cool");
  accepts(jobs[0].combination, jobs[0].instance, jobs[0].best_known, jobs[0].run, t.combination,
          t.instance, t.seed, t.energy, t.reference, t.seconds, t.counts, t.gap(), t.gap_of(1),
          first.seconds, first.at, table.test, top.gap, top.seconds, s.mean, s.deviation, s.margin,
          s.lowest, s.median, s.highest, fit.factor, fit.exponent, fit.r_squared, test.mean_ranks,
          test.chi_squared, test.p, test.p_by_f, test.pairwise);
}

TEST_CASE("the problems' API") {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_weight_t, int>>
      graph;
  add_edge(0, 1, 5, graph);
  const auto weights = get(boost::edge_weight, graph);
  const std::vector<binary::edge<int>> edges{{.u = 0, .v = 1, .weight = 5}};
  const binary::model<std::int64_t> model =
      binary::max_cut(binary::variable{2}, binary::edges_of(graph));
  binary::assignment x{model, {0, 1}};
  CHECK(x.energy() == -5);
  x.flip(0);
  accepts(binary::qubo(2, edges), binary::ising(2, binary::edges_of(graph, weights), {1, 2}),
          binary::flip{}, x.size(), x.value(0), x.values(), x.flip_delta(0), model.size(),
          model.offset(), model.linear(0), model.arcs(0), model.fingerprint());

  using tsp::metric;
  const tsp::instance cities{
      std::vector<tsp::point>{{.x = 0, .y = 0, .z = 0}, {3, 0}, {3, 4}, {0, 4}}, metric::euc};
  tsp::problem given{cities};
  const tsp::solution found = tsp::solve(
      given, {.steps = 9},
      tsp::solver_options{
          .chains = 1, .threads = 1, .start = {0, 1, 2, 3}, .checkpoint = {}, .on_progress = {}});
  CHECK(given.length_of(found.best) == tsp::length{14});
  accepts(metric::euclidean, metric::great_circle, metric::ceil, metric::man, metric::maximum,
          metric::att, metric::geo, metric::geom, cities.size(), cities.symmetric(), cities.unit(),
          cities.points(), cities.metric(), cities.distance(0, 1), cities.length_of(found.best),
          tsp::instance{2, [](tsp::city, tsp::city) { return 1; }},
          tsp::instance::from_matrix(std::vector<std::vector<int>>{{0}}),
          tsp::lower_bound(given, {}), given.cities, given.fixed_edges, given.open, given.first,
          given.last, given.name, given.ids, given.names, given.display);
  const std::vector<tsp::vertex_of<decltype(graph)>> stops{0, 1};
  accepts(tsp::from_graph(graph, stops, weights),
          tsp::walk_of(graph, stops, weights, std::vector{0, 1}, true));

  default_engine rng;
  tsp::tour t = tsp::greedy_tour(cities);
  t.exchange(0, t.next(0), t.previous(0));
  const tsp::neighbours lists{cities, 3};
  const tsp::neighbour nearest = lists.of(0)[0];
  const tsp::candidates best{cities, t.order(), 9, [] { return false; }};
  accepts(t.instance(), t.size(), t.energy(), t.distance(0, 1), t.beside(0, true),
          t.between(0, 1, 2), t.place(0), tsp::large_tour{cities, found.best},
          tsp::random_tour(cities, rng), nearest.distance, nearest.to, lists.draw_edge(t, rng),
          best.size(), best.scale(), best.of(0)[0].cost, best.cost(t, 0, 1),
          tsp::two_opt::price(t, 0, 2), tsp::neighbour_two_opt{lists}, tsp::or_opt{lists},
          tsp::cyclic_two_opt::cycle(4), tsp::best_two_opt{},
          large_step{tsp::double_bridge{best, 0, 4}, tsp::lin_kernighan{best, 9}});

  std::stringstream file;
  std::stringstream tour;
  tsp::write_tsplib(file, given);
  tsp::write_tour(tour, found.best, "name");
  accepts(tsp::read_problem(file, "f",
                            tsp::read_options{.format = tsp::file_format::tsplib,
                                              .columns = "",
                                              .decimal = tsp::decimal_mark::point}),
          tsp::read_tour(tour, 4, "t"), tsp::file_format::automatic, tsp::file_format::points,
          tsp::file_format::matrix, tsp::decimal_mark::automatic, tsp::decimal_mark::comma);
  tsp::write_route(file, given, found.best);
}

TEST_CASE("the API of assignments, files and adjusted p values") {
  std::istringstream matrices{"1 2 3"};
  std::istringstream graph{"2 1\n1 2 7\n"};
  const qap::problem given = qap::read_qaplib(matrices, "f");
  given.validate();
  qap::assignment x{qap::problem{.size = 1, .flow = given.flow, .distance = given.distance}, {0}};
  CHECK(x.energy() == 6);
  static_assert(priced_move<qap::swap_in_turn, qap::assignment>);
  const scratch dir;
  const std::error_code error = replace_file(dir / "f", "text");
  const anneal::stop_token token = anneal::stop_source{}.get_token();
  accepts(x.size(), x.permutation(), x.swap_delta(0, 0), &qap::assignment::swap, error, token,
          binary::read_gset(graph, "f"), study::holm({0.1, 0.2}),
          study::adjusted_pairwise(study::friedman({{1, 2}, {2, 1}})));
}

TEST_CASE("the API of traces and pages") {
  std::ostringstream out;
  trace run;
  minimize(ring{}, &ring::energy, priced_flip{}, {.steps = 9}, run, progress_bar{out, -1});
  write_report(out, run);
  write_report(out, run, "title");
  write_csv(out, run);
  run.stage_ended(progress{});
  const trace_point p = run.points().at(0);
  const ladder_record ladder = run.ladder();
  const std::vector<finding> found = findings(run);
  CHECK(p.steps > 0);
  accepts(p.fraction, p.seconds, p.counts, p.temperature, p.is_pilot, p.energy, p.best_energy,
          p.best_is_feasible, p.violations, p.weights, ladder.rungs, ladder.swap_rates,
          ladder.round_trips, run.constraints(), run.is_score(), run.infeasible_share(),
          run.unchanged_share(), run.moves(), run.specific_heat(), found,
          move_record{.name = "",
                      .tried = 1,
                      .accepted = 1,
                      .falls = 1,
                      .gain = 1,
                      .late_falls = 1,
                      .late_gain = 1,
                      .seconds = 1},
          heat_point{.temperature = 1, .specific_heat = 1},
          finding{.kind = fault::frozen, .what = "", .advice = ""}, fault::never_feasible,
          fault::never_cooled, fault::still_improving, fault::mostly_infeasible,
          fault::mostly_unchanged, fault::useless_move, fault::broken_ladder,
          constrained{&ring::energy, &ring::energy}.names());
  html_page page{"title"};
  page.heading("h");
  page.paragraph(html_page::escaped("p"));
  page.notice("verdict", "text", true);
  page.table("t", std::vector<html_page::row>{{"a"}});
  page.figure("title", "<svg></svg>", "note");
  page.plot(
      {.title = "t",
       .x = chart::axis{.label = "x", .logarithmic = true, .lowest = 1, .highest = 2},
       .y = {"y"},
       .lines = {chart::series{
           .name = "n", .points = {{.x = 1, .y = 1}}, .low = {}, .high = {}, .is_aside = false}},
       .note = "n"});
  accepts(page.html());
}

TEST_CASE("the API of shared studies, their reports, and tuning") {
  using study::parameter;
  std::ostringstream out;
  const auto trials =
      study::run({}, {}, 1, {.threads = 1, .progress = &out, .journal = "", .label = ""});
  study::write_report(out, trials);
  study::write_report(out, trials, "title");
  const study::trial done{.roles = {study::role{.name = "move", .policy = "flip"}}, .error = "e"};
  const auto [combination, instance, seed, energy, reference, time, made, history] = done;
  const study::space space{parameter::categorical("c", {"a"}),
                           parameter::real("r", 0, 1, 0).only_if("c", {"a"}),
                           parameter::logarithmic("l", 1, 2, 1),
                           parameter::integer("i", 0, 1, 0).only_if([](const study::settings& s) {
                             return s.has("l");
                           })};
  const study::target_runner runner = [](const study::settings& s, std::size_t, std::uint64_t) {
    return s.real("r");
  };
  const study::tuning tuned = study::tune(
      space, runner, {.runs = 50, .instances = 1, .seed = 1, .threads = 1, .progress = &out});
  CHECK(tuned.defaults_are_as_good);
  study::write_report(out, tuned);
  study::write_report(out, tuned, "title");
  const study::tuning::candidate first = tuned.candidates.at(0);
  const parameter& p = tuned.space.at(1);
  accepts(study::time_to_solution(trials, 1), study::critical_difference(2, 1), tuned.best.values,
          tuned.defaults.integer("i"), tuned.best.choice("c"), tuned.best.text("c"),
          to_string(tuned.best), verdict_of(tuned), tuned.p, tuned.best_results,
          tuned.default_results, tuned.runs, tuned.failures, tuned.first_error, first.settings,
          first.race, first.runs, p.name(), p.choices(), p.low(), p.high(), p.is_logarithmic(),
          p.usual(), p.applies(tuned.best), p.at(0.5));
}

/// Runs a command whose words are parted by spaces, with @ for a folder of its own.
void check_runs(const scratch& dir, const std::string& command, const std::string& expected) {
  std::vector<std::string> words;
  std::istringstream in{command};
  for (std::string word; in >> word;)
    words.push_back(word.starts_with('@') ? dir / word.substr(1) : word);
  const auto ran = run(words);
  CHECK_MESSAGE(ran.code == 0, command, ": ", ran.err);
  check_contains(ran.out, expected);
}

TEST_CASE("the programs' flags") {
  const scratch dir;
  dir.write("p", "a 0 0\nb 0 3\nc 4 3\nd 4 0\n");
  dir.write("g", "2 1\n1 2 7\n");
  dir.write("q", "1\n2\n3\n");
  const std::string common = " --seed 1 --threads 1 --chains 2 --json --steps 900";
  for (const char* method : {"anneal", "classic", "paper", "ccao", "or-opt", "2-opt"}) {
    check_runs(
        dir, "anneal-tsp @p --tour @t --route @r --svg @s --method " + std::string{method} + common,
        "\"length\":14");
  }
  check_runs(dir,
             "anneal-tsp @p --format points --columns name,x,y --decimal point --initial @r "
             "--bound --checkpoint @c --checkpoint-every 9" +
                 common,
             "\"lower_bound\":");
  check_runs(dir, "anneal-tsp @p --open --start a --end d --time 0.01", "4 cities");
  check_runs(dir, "anneal-tsp @p --evaluate @t", "length 14");
  check_runs(dir, "anneal-maxcut @g" + common, "\"cut\":7");
  check_runs(dir, "anneal-qap @q" + common, "\"cost\":6");
  check_runs(dir, "anneal-maxcut @g --time 0.01", "cut");
  check_runs(dir, "anneal-qap @q --time 0.01", "cost 6");
  check_runs(dir, "anneal-tsp --version", "anneal-tsp");
#ifdef ANNEAL_HAS_STUDY
  check_runs(dir,
             "anneal-study @p --best-known 14 --time 0.001 --only greedy --seeds 2 --csv @csv "
             "--html @html",
             "4 runs");
  check_runs(dir, "anneal-study paper --data @none --steps 1 --help", "--data");
#endif
}

TEST_CASE("the flags of reports, journals and tuning") {
  const scratch dir;
  dir.write("p", "a 0 0\nb 0 3\nc 4 3\nd 4 0\n");
  dir.write("g", "5 10\n1 2 1\n1 3 1\n1 4 1\n1 5 1\n2 3 1\n2 4 1\n2 5 1\n3 4 1\n3 5 1\n4 5 1\n");
  dir.write("q", "2\n0 1 1 0\n0 3 3 0\n");
  for (const std::string program :
       {"anneal-tsp @p", "anneal-tsp @p --method classic", "anneal-maxcut @g", "anneal-qap @q"}) {
    check_runs(dir, program + " --steps 900 --report @html", "steps");
    check_contains(contents(dir / "html"), "<figcaption>Energy");
    std::filesystem::remove(dir / "html");
  }
#ifdef ANNEAL_HAS_STUDY
  check_runs(
      dir,
      "anneal-study @p --steps 9 --only greedy --threads 2 --journal @j --csv @csv --html @html",
      "10 runs");
  check_runs(dir, "anneal-study tune @p --steps 9 --runs 50 --html @html", "as good");
#endif
}

TEST_CASE("the API of replicas, the binary solver, constraints on models and QUBO files") {
  using binary::instruction_set, binary::qubo_format;
  std::istringstream text{"0 0 -1\n0 1 3\n"};
  const binary::qubo_file file =
      binary::read_qubo(text, "f",
                        binary::qubo_convention{.format = qubo_format::coo,
                                                .is_ising = false,
                                                .maximizes = false,
                                                .counts_twice = false,
                                                .problem = 1});
  binary::model_builder builder{std::get<binary::model<std::int64_t>>(file.model)};
  const std::vector<binary::multiple> sum{{.of = 0, .factor = 1}};
  accepts(builder.one_hot({0, 1}), builder.equal(sum, 1, 9), builder.at_most(sum, 1),
          builder.at_least(sum, 0));
  const auto model = builder.build();
  const binary::solution<std::int64_t> found =
      binary::solve(model, {.steps = 9},
                    binary::solver_options{.chains = 1,
                                           .threads = 1,
                                           .samples = 1,
                                           .starts = {{0, 0}},
                                           .fixed = {{1, 0}},
                                           .on_progress = {},
                                           .trace = nullptr});
  CHECK(model.energy(found.best) == -1);
  const binary::sample<std::int64_t> first = found.samples.at(0);
  binary::replicas batch{model, {{0, 1}}, 1};
  batch.restart({}, 2);
  static_assert(move_policy<binary::sweep, decltype(batch)>);
  accepts(first.values, first.energy, first.count, found.method, builder.broken(found.best),
          model.arc_count(), file.convention, file.description, qubo_format::qbsolv,
          qubo_format::or_library, qubo_format::biq_mac, qubo_format::dense, batch.size(),
          batch.lanes(), batch.values(0), batch.energy(0), batch.values(), batch.energy(),
          batch.lowest_energy(), binary::sweep{1, binary::widest_instruction_set()},
          instruction_set::portable, instruction_set::baseline, instruction_set::avx2,
          instruction_set::avx512, metropolis::quantile(0.5));

  const scratch dir;
  dir.write("q", "0 0 -1\n0 1 3\n");
  check_runs(dir,
             "anneal-qubo @q --format coo --as qubo --sense min --off-diagonal once --problem 1 "
             "--samples 2 "
             "--seed 1 --threads 1 --chains 2 --steps 900 --report @html --json",
             "\"energy\":-1");
}

TEST_CASE("ranges, feasibility and LP files") {
  const std::string text = "Maximize\n 2 a + b\nSubject To\n one: a + b = 1\nBinary\n a b\nEnd\n";
  std::istringstream in{text};
  const binary::lp_file file = binary::read_lp(in, "f");
  const auto found =
      binary::solve(std::get<binary::model<std::int64_t>>(file.model), {.steps = 99});
  CHECK((found.feasible && binary::looks_like_lp(text)));
  accepts(file.names, file.constraints, file.maximizes, file.description, file.broken(found.best),
          binary::model_builder{binary::qubo<int>(2, {})}.between({{0}, {1}}, 1, 2, 5));

  const scratch dir;
  dir.write("p", text);
  check_runs(dir, "anneal-qubo @p --json",
             R"("objective":2,"values":{"a":1,"b":0},"feasible":true)");
  check_runs(dir, "anneal-qubo @p --format lp", "values a=1 b=0");
}

TEST_CASE("checkpoints of the binary solver") {
  const scratch dir;
  const auto found = binary::solve(binary::qubo<int>(2, {{0, 0, -1}, {0, 1, 3}}), {.steps = 900},
                                   {.trace = nullptr, .checkpoint = checkpoint{dir / "saved"}});
  CHECK(found.energy == -1);
  dir.write("g", "2 1\n1 2 7\n");
  dir.write("q", "0 0 -1\n0 1 3\n");
  check_runs(dir, "anneal-maxcut @g --checkpoint @cut --checkpoint-every 5 --json", "\"cut\":7");
  check_runs(dir, "anneal-qubo @q --format coo --checkpoint @low --checkpoint-every 5 --json",
             "\"energy\":-1");
}

TEST_CASE("missing roads, what was read, and the bound of a search") {
  std::string description;
  std::istringstream pairs{"from,to,km\na,b,1\nb,c,2\n"};
  const tsp::problem given = tsp::read_problem(pairs, "f",
                                               {.no_road = "none",
                                                .both_ways = true,
                                                .labels = false,
                                                .rounded = true,
                                                .shortest_paths = true,
                                                .description = &description});
  const auto found = tsp::solve(given, {}, {.on_bound = [](double) {}});
  given.require_roads(found.best, "it");
  CHECK(found.energy == 6);
  std::istringstream edges{"1 2\n"};
  const binary::graph_file graph = binary::read_graph(edges, "f", true);
  std::istringstream named_edges{"a b 2\n"};
  std::vector<std::string> vertex_names;
  accepts(binary::read_graph(named_edges, "f",
                             binary::graph_options{.format = binary::graph_format::edges,
                                                   .adds_mirrors = false,
                                                   .names = &vertex_names}),
          binary::graph_format::automatic, binary::graph_format::matrix,
          binary::qubo_format::matrix_market, binary::qubo_format::qubist);
  std::istringstream matrices{"1 2 3"};
  const qap::problem_file file = qap::read_problem(matrices, "f");
  accepts(given.name_of(0), given.cities.is_forbidden(0, 1), graph.model, graph.loops,
          graph.description, file.problem, file.description);

  const scratch dir;
  dir.write("p", "lat,lon\n0,0\n0,1\n");
  dir.write("g", "1 2\n");
  check_runs(dir,
             "anneal-tsp @p --no-road blank --direction both --labels none --distances exact "
             "--table durations --shortest-paths --geojson @out --bound --json",
             "\"optimal\":true");
  check_runs(dir, "anneal-maxcut @g --format edges --ignore-loops --json", "\"read\":");
}

TEST_CASE("the API of warnings and derived settings") {
  trace run;
  const auto found =
      annealer{priced_flip{}, derived{geometric{2, 1}}}.run(ring{}, {.steps = 9}, run);
  CHECK(found.warnings == run.warnings());
  const progress now{.best_energy = 1, .best_violation = 2};
  const auto [fraction, budget_steps, steps, stages, stage, temperature, energy, best_energy] = now;
  CHECK(best_energy == 1);
}

TEST_CASE("the API of sums") {
  const sum terms = sum_over(2, [](const auto& x, std::size_t k) { return x[k]; });
  const auto groups = sum_over_groups(
      2, 3, [](const auto& x, std::size_t i) { return std::pair{x[i], 1}; },
      [](std::size_t, int total) { return total * total; });
  const auto all = (3 * terms + groups * 0.5 - terms).named("all");
  const part_cost first = breakdown(all, std::vector{1, 2}, 1).at(0);
  const term_cost worst = first.costliest.at(0);
  CHECK(all(std::vector{1, 2}) == 7);
  accepts(first.name, first.total, first.nonzero, worst.index, worst.cost, trace{}.parts(),
          part_record{.name = "", .history = {{.steps = 1, .total = 1}}, .seconds = 1},
          change_value{0, 2});
}

TEST_CASE("the API of named moves, fixed weights and later findings") {
  const named_move flip{"flip", priced_flip{}};
  const constraint rule{"rule", &ring::energy, 2};
  const auto& [name, violation] = rule;
  CHECK((flip.name() == "flip" && name == "rule" && rule.weight == 2));
  accepts(violation, constrained{&ring::energy, rule}.weights(), trace{}.evaluation_time(),
          fault::never_moved, fault::never_heated, fault::wasted_budget, fault::late_fall,
          fault::slow_energy);
}

TEST_CASE("the API of a schedule that follows the weights") {
  automatic cooling;
  cooling.observe_violation(1);
  cooling.observe_reweighting(10);
  CHECK(cooling.temperature({.budget_steps = 1000}) == 0);
}

TEST_CASE("the API of runs that the caller steps") {
  stepwise_run run = annealer{priced_flip{}}.start(ring{}, {.steps = 9});
  CHECK((run.advance(1) && !run.done()));
  run.replace_current(run.best());
  run.data_changed();
  run.data_changed(run.current());
  std::stringstream file;
  run.save(file);
  run.load(file);
  accepts(run.advance(seconds{1}), run.progress().steps, run.result().standard_error);
}

TEST_CASE("the API of slow energies") {
  const std::vector start{1, 2, 3};
  ask_tell search{start,           swap_items{}, {.steps = 9},
                  geometric{2, 1}, noisy{},      constraint_names{"a"}};
  const std::vector<ask_tell_trial<std::vector<int>>> out = search.ask(4);
  search.tell(out[0], 1);
  search.tell(out[1].id, 1, 0.5);
  search.give_up(out[2]);
  std::stringstream file;
  search.save(file);
  search.load(file);
  CHECK((!search.tell_if_hopeless(out[3], 0) && search.pending().size() == 1 && !search.done()));
  accepts(out[0].state, search.current(), search.best(), search.progress(),
          search.result().feasible);
  const auto first = [](const std::vector<int>& x) { return x[0]; };
  accepts(
      minimize(start, first, swap_items{}, {.steps = 9}, workers{.count = 2}, cache{.states = 5}));
}

TEST_CASE("the API of mixed variables, late outcomes and equalities") {
  real_step move{coordinate::real(0, 1), coordinate::logarithmic(1, 2), coordinate::integer(0, 1),
                 coordinate::choice({1, 2})};
  using namespace binary;  // Its names must not clash with those of the core.
  accepts(variable{});
  const real_step::draw drawn = move.last_draw();
  move.recall(drawn);
  const auto [delta, energy, accepted] = outcome{.delta = 1, .penalty = 2};
  accepts(energy, accepted, real_step{std::vector(2, coordinate::real(0, 1))});
  CHECK(equality{[](double x) { return x; }, 0.25}(delta) == 0.75);
}

}  // namespace api_test

// What `workers`, `noisy` and stepping gain or cost. Each argument names a table: rounds, noise,
// sleep or stepping. Built with MPI, and started with mpirun, `sleep` uses the ranks.

#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>
#include <anneal/stepwise.hpp>
#ifdef ANNEAL_HAS_MPI
#include <anneal/mpi.hpp>
#endif

#include <boost/random/normal_distribution.hpp>

#include <cstdio>
#include <numbers>
#include <numeric>
#include <set>
#include <thread>

#include "problems.hpp"

namespace {

using order = std::vector<int>;
using reals = std::vector<double>;

constexpr std::uint64_t seeds = 100;

template <class State, class Move>
struct problem {
  const char* name;
  State start;
  std::function<double(const State&)> energy;
  Move move;
};

using discrete = problem<order, std::function<void(order&, anneal::default_engine&)>>;
using continuous = problem<reals, anneal::real_step>;

order in_order(std::size_t size) {
  order items(size);
  std::iota(items.begin(), items.end(), 0);
  return items;
}

reals draws(std::size_t count, double most, std::uint64_t seed) {
  anneal::default_engine rng{seed, 77};
  reals values(count);
  for (double& value : values) value = most * anneal::uniform_real(rng);
  return values;
}

std::size_t index(auto value) { return static_cast<std::size_t>(value); }

discrete tour(const char* name, std::size_t cities) {
  const auto length = [x = draws(cities, 100, 1), y = draws(cities, 100, 2)](const order& stops) {
    double sum = 0;
    for (std::size_t last = index(stops.back()); const int stop : stops)
      sum += std::hypot(x[index(stop)] - x[last], y[index(stop)] - y[last]), last = index(stop);
    return sum;
  };
  return {name, in_order(cities), length, anneal::reverse_items{}};
}

discrete colouring(const char* name, std::size_t vertices) {
  const auto clashes =
      [ends = draws(8 * vertices, static_cast<double>(vertices), 3)](const order& colours) {
        double count = 0;
        for (std::size_t i = 0; i < ends.size(); i += 2)
          count += colours[index(ends[i])] == colours[index(ends[i + 1])] ? 1 : 0;
        return count;
      };
  return {name, order(vertices), clashes, anneal::change_value{0, 2}};
}

discrete flow_shop() {
  constexpr std::size_t jobs = 30, machines = 10;
  const auto makespan = [times = draws(jobs * machines, 99, 4)](const order& queue) {
    std::array<double, machines> ends{};
    for (const int job : queue) {
      double now = 0;
      for (std::size_t m = 0; m < machines; ++m)
        now = ends[m] = std::max(now, ends[m]) + times[index(job) * machines + m];
    }
    return ends.back();
  };
  return {"flow shop, 30 jobs", in_order(jobs), makespan, anneal::insert_item{}};
}

discrete layout() {
  constexpr std::size_t places = 25;
  const auto cost = [flows = draws(places * places, 1, 5)](const order& at) {
    double sum = 0;
    for (std::size_t i = 0; i < places; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const double flow = flows[i * places + j];
        sum += flow * flow * flow *
               (std::abs(at[i] / 5 - at[j] / 5) + std::abs(at[i] % 5 - at[j] % 5));
      }
    }
    return sum;
  };
  return {"QAP, 25 places", in_order(places), cost, anneal::swap_items{}};
}

continuous rastrigin() {
  const auto height = [](const reals& x) {
    double sum = 0;
    for (const double v : x) sum += v * v + 10 - 10 * std::cos(2 * std::numbers::pi * v);
    return sum;
  };
  return {"Rastrigin, 10 reals", draws(10, 5, 6), height, {10, -4, 6}};
}

continuous rosenbrock() {
  const auto height = [](const reals& x) {
    double sum = 0;
    for (std::size_t i = 1; i < x.size(); ++i)
      sum += 100 * std::pow(x[i] - x[i - 1] * x[i - 1], 2) + std::pow(1 - x[i - 1], 2);
    return sum;
  };
  return {"Rosenbrock, 30 reals", draws(30, -3, 7), height, {30, -5, 5}};
}

void for_each_problem(auto measure) {
  for (const discrete& each :
       {tour("tour, 50 cities", 50), colouring("colouring, 100 vertices", 100),
        colouring("colouring, 2,000 vertices", 2000), flow_shop(), layout()})
    measure(each);
  for (const continuous& each : {rastrigin(), rosenbrock()}) measure(each);
}

double mean_over_seeds(auto run) {
  double sum = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) sum += run(seed);
  return sum / seeds;
}

/// Rounds of `ask_tell` give what `workers` does, without the threads.
void print_rounds(const auto& given) {
  std::printf("| %s |", given.name);
  for (const std::int64_t steps : {400, 1200, 1600, 3200}) {
    std::printf(" %.4g |", mean_over_seeds([&](std::uint64_t seed) {
                  const anneal::options limits{.steps = steps, .seed = seed};
                  return anneal::minimize(given.start, given.energy, given.move, limits).energy;
                }));
  }
  std::printf(" %.4g |\n", mean_over_seeds([&](std::uint64_t seed) {
                anneal::ask_tell search{given.start, given.move, {.steps = 3200, .seed = seed}};
                while (!search.done()) {
                  for (const auto& trial : search.ask(8))
                    search.tell(trial, given.energy(trial.state));
                }
                return search.result().energy;
              }));
}

/// The median rise on offer along a run.
double typical_rise(const auto& given) {
  reals rises;
  auto run = anneal::annealer{given.move}.start(given.start, given.energy, {.steps = 1000});
  auto move = given.move;
  for (anneal::default_engine rng; run.advance(1);) {
    auto next = run.current();
    move(next, rng);
    const double rise = given.energy(next) - run.progress().energy;
    if (rise > 0) rises.push_back(rise);
  }
  return bench::median(rises);
}

void print_noise(const auto& given) {
  const double rise = typical_rise(given);
  std::printf("| %s | %.3g |", given.name, rise);
  for (const double deviation : {0.1 * rise, rise}) {
    const auto true_energy = [&](auto... declared) {
      return mean_over_seeds([&](std::uint64_t seed) {
        anneal::default_engine rng{seed, 1};
        const decltype(given.energy) measured = [&](const auto& s) {
          return given.energy(s) + boost::random::normal_distribution{0.0, deviation}(rng);
        };
        const anneal::options limits{.steps = 2000, .seed = seed};
        return given.energy(
            anneal::minimize(given.start, measured, given.move, limits, declared...).best);
      });
    };
    std::printf(" %.4g | %.4g |", true_energy(), true_energy(anneal::noisy{}));
  }
  std::printf("\n");
}

double seconds_for(auto work) {
  const anneal::budget clock{{}};
  work();
  return clock.elapsed().count();
}

void print_sleep(bool speaks, const auto&... ranks) {
  const discrete given = tour("", 50);
  const auto sleepy = [&](const order& stops) {
    std::this_thread::sleep_for(std::chrono::milliseconds{5});
    return given.energy(stops);
  };
  const auto run = [&](const auto&... drivers) {
    return seconds_for(
        [&] { anneal::minimize(given.start, sleepy, given.move, {.steps = 800}, drivers...); });
  };
  const double serial = run();
  const double together = run(anneal::workers{8}, ranks...);
  if (speaks)
    std::printf("serial %.2f s, 8 workers %.2f s: %.2f times as fast\n", serial, together,
                serial / together);
}

void print_stepping(const char* name, std::int64_t steps, const auto& annealer,
                    const auto&... given) {
  reals ratios;
  reals step_times;
  for (int repeat = 0; repeat < 41; ++repeat) {
    const double whole = seconds_for([&] { annealer.run(given..., {.steps = steps}); });
    const double stepped = seconds_for([&] {
      auto run = annealer.start(given..., {.steps = steps});
      while (run.advance(1000)) {
      }
      (void)run.result();
    });
    ratios.push_back(stepped / whole);
    step_times.push_back(1e9 * whole / static_cast<double>(steps));
  }
  std::printf("| %s | %.3g | %.3f |\n", name, bench::median(step_times), bench::median(ratios));
}

}  // namespace

int main(int argc, char** argv) {
  const std::set<std::string> wanted(argv + 1, argv + argc);
  if (wanted.contains("rounds")) for_each_problem([](const auto& each) { print_rounds(each); });
  if (wanted.contains("noise")) for_each_problem([](const auto& each) { print_noise(each); });
  if (wanted.contains("stepping")) {
    const discrete plain = colouring("", 100);
    print_stepping("colouring, plain cost", 200'000, anneal::annealer{plain.move}, plain.start,
                   plain.energy);
    print_stepping("max-cut G22, priced flips", 5'000'000, anneal::annealer{anneal::binary::flip{}},
                   bench::load_cut(bench::benchmark_files("G22.txt").at(0)));
  }
  if (!wanted.contains("sleep")) return 0;
#ifdef ANNEAL_HAS_MPI
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  const anneal::mpi_ranks world;
  world.size() > 1 ? print_sleep(world.rank() == 0, world) : print_sleep(true);
  MPI_Finalize();
#else
  print_sleep(true);
#endif
}

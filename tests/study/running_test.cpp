#include <anneal/anneal.hpp>
#include <anneal/study.hpp>

#include <atomic>
#include <limits>
#include <sstream>

#include "support/check.hpp"
#include "support/orders.hpp"
#include "support/scratch.hpp"

namespace running_test {

using namespace anneal;
using namespace support;
using doctest::Approx;

/// Two jobs, which count their calls. The second throws on seed 2.
struct small_study {
  std::atomic<int> calls = 0;
  scratch dir;
  study::run_options how{.threads = 1, .journal = dir / "journal"};
  std::vector<study::job> jobs{job("<b>a", 9), job("b", 2)};

  study::job job(const std::string& name, std::uint64_t bad_seed) {
    return {name, "one", {}, [this, name, bad_seed](const options& limits) {
              ++calls;
              if (limits.seed == bad_seed) throw std::domain_error("=the user's own");
              return study::trial{.energy = 1.0 * tangle(shuffled(9, limits.seed + bad_seed)),
                                  .seconds = 1,
                                  .history = {{0.5, {.steps = 7, .best_energy = 900}}},
                                  .roles = {{"move", name}}};
            }};
  }

  std::string csv(const study::run_options& given, int seeds = 4) {
    calls = 0;
    auto trials = study::run(jobs, {.steps = 9}, seeds, given);
    for (auto& t : trials) {
      if (t.error.empty())
        CHECK((t.history.at(0).at.steps == 7 && t.roles.at(0).policy == t.combination));
      t.seconds = 0;
    }
    std::ostringstream out;
    study::write_csv(out, trials);
    return out.str();
  }
};

TEST_CASE_FIXTURE(small_study, "a trial that throws is recorded, and threads change nothing") {
  std::ostringstream progress;
  const std::string alone = csv({.threads = 1, .progress = &progress});
  CHECK(csv({.threads = 3}) == alone);
  check_contains(alone, "\"b\",\"one\",2,inf,inf,0,0,0,0,\"'=the user's own\"\n");
  check_contains(progress.str(), "8 of 8 trials, 1 failed");

  std::ostringstream page;
  study::write_report(page, study::run(jobs, {}, 4));
  check_contains(page.str(), "1 of 8 trials failed");
  check_contains(page.str(), "1. &lt;b&gt;a");
  CHECK(page.str().find("nan") == std::string::npos);
  CHECK_ERROR(std::invalid_argument, "steps", study::run(jobs, {.steps = -1}, 1));
}

TEST_CASE_FIXTURE(small_study, "a journal that a kill has cut anywhere spares every whole trial") {
  const std::string whole = csv(how);
  const std::string journal = contents(dir / "journal");
  for (std::size_t size = journal.find("ANNEALCK", 1); size <= journal.size();
       size += size % 5 + 1) {
    int kept = -1;  // The first record is not a trial.
    for (auto end = journal.find("ANNEALCK", 1); std::min(end, journal.size()) <= size;
         end = journal.find("ANNEALCK", end + 1)) {
      ++kept;
      if (end == std::string::npos) break;
    }
    dir.write("journal", journal.substr(0, size));
    CHECK(csv(how) == whole);
    CHECK(calls == 8 - kept);
    CHECK(contents(dir / "journal") == journal);
  }
  csv(how, 5);
  CHECK(calls == 3);  // The new seed's two, and the one that failed.
}

TEST_CASE_FIXTURE(small_study,
                  "a journal that is damaged or another's is refused, and left alone") {
  csv(how);
  CHECK_ERROR(checkpoint_error, "another budget", study::run(jobs, {.steps = 8}, 1, how));
  const std::string journal = contents(dir / "journal");
  for (std::size_t at = 0; at < journal.rfind("ANNEALCK"); at += 3) {
    std::string damaged = journal;
    damaged[at] ^= 0x40;
    dir.write("journal", damaged);
    CHECK_ERROR(checkpoint_error, "cannot resume", csv(how));
    CHECK(contents(dir / "journal") == damaged);
  }
  jobs.push_back(jobs[0]);
  CHECK_ERROR(std::invalid_argument, "names differ", csv(how));
}

TEST_CASE_FIXTURE(small_study, "trials that a stop request cut short are not kept") {
  anneal::stop_source source;
  source.request_stop();
  study::run(jobs, {.steps = 9, .stop = source.get_token()}, 4, how);
  csv(how);
  CHECK(calls == 8);
}

std::string page_of(const std::vector<study::trial>& trials) {
  std::ostringstream page;
  study::write_report(page, trials);
  return page.str();
}

TEST_CASE("a study stopped at any point gives the trials that ended, and ranks them fairly") {
  for (int last_call = 1; last_call <= 12; ++last_call) {
    CAPTURE(last_call);
    anneal::stop_source source;
    int calls = 0;
    const auto ending_at = [&](double energy) {
      return [&, energy](const options& limits) {
        if (++calls == last_call) source.request_stop();
        // Each seed is harder than the last, so one more trial would cost the better its place.
        const double hardness = 100 * static_cast<double>(limits.seed);
        return study::trial{.energy = limits.stop.stop_requested() ? 0 : energy + hardness};
      };
    };
    const std::vector<study::job> jobs{{"better", "x", {}, ending_at(10)},
                                       {"worse", "x", {}, ending_at(11)},
                                       {"better", "y", {}, ending_at(20)},
                                       {"worse", "y", {}, ending_at(21)}};
    const auto trials = study::run(jobs, {.stop = source.get_token()}, 3);
    CHECK(calls == last_call);
    REQUIRE(std::ssize(trials) == last_call - 1);
    for (const auto& t : trials) CHECK(t.reference == (t.instance == "x" ? 10 : 20));

    const auto standings = study::rank(trials).standings;
    REQUIRE(standings.size() == std::min<std::size_t>(trials.size(), 2));
    if (!trials.empty()) CHECK(standings[0].combination == "better");
    const bool says_so = page_of(trials).find("trials are left out") != std::string::npos;
    CHECK(says_so == (trials.size() > 1 && trials.size() % 2 == 1));
  }
}

TEST_CASE("trials that share no instance and seed are not ranked, and twins are refused") {
  const std::vector<study::trial> apart{{"a", "x"}, {"b", "y"}};
  CHECK(study::rank(apart).standings.empty());
  check_contains(page_of(apart), "2 of 2 trials are left out");
  CHECK_ERROR(std::invalid_argument, "names must differ", study::rank({apart[0], apart[0]}));
}

/// A combination for each row, named from "a" on, and a seed for each column.
std::vector<study::trial> trials_of(const std::vector<std::vector<double>>& energies) {
  std::vector<study::trial> trials;
  for (char name = 'a'; const auto& row : energies) {
    for (std::uint64_t seed = 0; const double energy : row)
      trials.push_back({std::string(1, name), "x", seed++, energy});
    ++name;
  }
  return trials;
}

TEST_CASE("combinations rank by how often they failed, and then by their other trials") {
  const double none = std::numeric_limits<double>::infinity();
  const auto table = study::rank(
      trials_of({{none, none, none}, {1, none, none}, {5, 5, none}, {none, 2, 2}, {9, 9, 9}}));
  std::string order;
  for (const auto& standing : table.standings) order += standing.combination;
  CHECK(order == "edcba");
}

TEST_CASE("the diagram joins two exactly when the headline cannot tell them apart") {
  for (std::size_t seeds = 2; seeds < 12; ++seeds) {
    for (const double first : {1, 3}) {
      std::vector energies{std::vector(seeds, 1.0), std::vector(seeds, 2.0)};
      energies[0][0] = first;
      const std::string page = page_of(trials_of(energies));
      CAPTURE(seeds);
      const bool is_tie = seeds < (first == 1 ? 6U : 9U);  // By the sign test.
      CHECK((page.find("cannot tell it from") != std::string::npos) == is_tie);
      CHECK((page.find("c1 bar") != std::string::npos) == is_tie);
    }
  }
}

TEST_CASE_FIXTURE(small_study, "a journal of format 2 opens whole") {
  const std::string whole = csv({.threads = 1});
  dir.write("journal", contents(ANNEAL_FIXTURE_DIR "/version-2-study.journal"));
  CHECK(csv(how) == whole);
  CHECK(calls == 1);
}

TEST_CASE("the critical difference is Demsar's") {
  // His Table 5 gives q for each number of treatments.
  for (const auto& [k, q] : {std::pair{2U, 1.960}, {5U, 2.728}, {10U, 3.164}})
    CHECK(study::critical_difference(k, 14) ==
          Approx(q * std::sqrt(k * (k + 1) / 84.0)).epsilon(3e-4));
}

TEST_CASE("the time to solution is that of enough runs to miss once in a hundred") {
  std::vector<study::trial> trials(10, {.energy = 5, .reference = 5, .seconds = 2});
  CHECK(study::time_to_solution(trials) == 2);
  trials[0].energy = 6;
  CHECK(study::time_to_solution(trials) == Approx(4));
  CHECK(study::time_to_solution(trials, 20) == 2);
  CHECK(std::isinf(study::time_to_solution({trials[0]})));
}

TEST_CASE("a page for 100 combinations is small, and gives each policy's known effect") {
  std::vector<study::trial> trials;
  for (int run = 0; run < 100 * 3 * 4; ++run) {
    const int move = run % 10, cooling = run / 10 % 10;
    const double gap = move + 10 * cooling;
    study::trial& t = trials.emplace_back(study::trial{
        .combination = std::to_string(run % 100),
        .instance = std::to_string(run / 100 % 3),
        .seed = static_cast<std::uint64_t>(run / 300),
        .energy = 100 + gap,
        .reference = 100,
        .seconds = 1,
        .roles = {{"move", std::to_string(move)}, {"cooling", std::to_string(cooling)}}});
    for (double time = 0.01; time < 1; time += 0.01)
      t.history.push_back({time,
                           {.stage = {9, 1, 1},
                            .temperature = 1 / time,
                            .energy = 300,
                            .best_energy = 99 + gap + 1 / time}});
  }
  std::ostringstream page;
  study::write_report(page, trials);
  CHECK(page.str().size() < 200'000);
  check_contains(page.str(), "<td>move: 0</td><td>45</td><td>-4.5 ± 0</td>");
  check_contains(page.str(), "<td>cooling: 9</td><td>94.5</td><td>+45 ± 0</td>");
  for (const char* part :
       {"Critical differences", "Convergence", "Targets reached", "Time to solution", "100. 99"})
    check_contains(page.str(), part);
}

}  // namespace running_test

// Job shop: the state lists each job once for each of its operations, in the order that they are
// put on their machines (Bierwirth, 1995). Any such list is a valid schedule.

#include <algorithm>

#include "suite.hpp"

namespace {

struct shop {
  struct operation {
    std::size_t machine;
    int time;
  };
  static constexpr std::size_t most = 20;
  std::size_t jobs = 0;
  std::size_t machines = 0;
  std::vector<operation> operations;  // Job by job.

  explicit shop(std::istream&& in) {
    for (std::string comment; in.peek() == '#';) std::getline(in, comment);
    in >> jobs >> machines;
    operations.resize(jobs * machines);
    for (auto& [machine, time] : operations) in >> machine >> time;
  }

  int operator()(const std::vector<int>& sequence) const {
    std::array<std::size_t, most> done{};
    std::array<int, most> job_free{};
    std::array<int, most> machine_free{};
    for (const int listed : sequence) {
      const auto job = static_cast<std::size_t>(listed);
      const auto [machine, time] = operations[job * machines + done[job]++];
      job_free[job] = machine_free[machine] = std::max(job_free[job], machine_free[machine]) + time;
    }
    return std::ranges::max(job_free);
  }
};

suite::test_case shop_case(const std::string& name, int best, std::int64_t steps, double middle) {
  const shop makespan{suite::data_file("jobshop/" + name)};
  std::vector<int> sequence;
  for (std::size_t k = 0; k < makespan.operations.size(); ++k)
    sequence.push_back(static_cast<int>(k / makespan.machines));
  const auto start = [=](auto& rng) { return suite::shuffled(sequence, rng); };
  return suite::make_case(name, steps, suite::near_to(best), {middle}, start, makespan,
                          anneal::insert_item{});
}

}  // namespace

suite::cases suite::job_shop() {
  return {shop_case("ft10", 930, 30'000, 14), shop_case("ft10", 930, 500'000, 10),
          shop_case("ta01", 1231, 200'000, 5)};
}

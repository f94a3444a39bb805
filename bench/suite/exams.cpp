#include "exams.hpp"

namespace suite::sittings {

/// Sends one exam to any period, where it will mostly clash. It is also the energy.
class move_exam {
 public:
  struct proposal {
    std::size_t exam;
    int period;
    std::int64_t delta;
  };

  explicit move_exam(const problem& p) : by_gap_{penalties(p)}, rivals_(p.exams) {
    for (const auto& [a, b, students] : overlaps(p))
      rivals_[a].emplace_back(b, students), rivals_[b].emplace_back(a, students);
  }

  std::int64_t operator()(const timetable& x) const {
    std::int64_t total = 0;
    for (std::size_t exam = 0; exam < x.size(); ++exam) total += cost(x, exam, x[exam]);
    return total / 2;
  }

  proposal propose(const timetable& x, auto& rng) const {
    const std::size_t exam = anneal::uniform_index(rng, x.size());
    const int period = anneal::uniform_index(rng, static_cast<int>(by_gap_.size()));
    return {exam, period, cost(x, exam, period) - cost(x, exam, x[exam])};
  }
  static void apply(timetable& x, const proposal& chosen) { x[chosen.exam] = chosen.period; }

 private:
  [[nodiscard]] std::int64_t cost(const timetable& x, std::size_t exam, int period) const {
    std::int64_t total = 0;
    for (const auto& [rival, students] : rivals_[exam]) {
      const auto gap = static_cast<std::size_t>(std::abs(x[rival] - period));
      total += gap == 0 ? forbidden : std::int64_t{students} * by_gap_[gap];
    }
    return total;
  }

  std::vector<int> by_gap_;
  std::vector<std::vector<std::pair<std::uint32_t, int>>> rivals_;  // With the students shared.
};

/// The start has no clashes.
test_case on(const std::string& name, int periods, double best_per_student, grid ranges) {
  auto file = data_file("exams/" + name + ".stu");
  const problem p = read(file, periods);
  const move_exam single{p};
  const auto first =
      anneal::annealer{single, anneal::geometric{0.3 * forbidden, 0.1 * forbidden}}.run(
          timetable(p.exams), single, {.steps = 2'000'000, .target = forbidden - 1});
  if (first.energy >= forbidden) throw std::runtime_error("no timetable without clashes was found");
  return make_case(
      name, 2'000'000, near_to(best_per_student * static_cast<double>(p.students.size())), ranges,
      [x = first.best](auto& /*rng*/) { return x; }, single,
      anneal::mix{anneal::weighted{15, single}, anneal::weighted{1, priced_kempe_swap{p}}});
}

}  // namespace suite::sittings

suite::cases suite::exam_timetables() {
  return {sittings::on("hec-s-92", 18, 10.034, {300, {6, 30, 100, 1000}}),
          sittings::on("yor-f-83", 21, 34.405, {100, {6, 30, 100, 1000}})};
}

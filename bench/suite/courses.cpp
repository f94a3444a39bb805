#include "courses.hpp"

namespace suite::lectures {

/// The start breaks hundreds of hard rules.
test_case on(const std::string& name, std::int64_t steps, target aim, grid ranges) {
  static std::map<std::string, problem> read_by_name;  // The model refers to its problem.
  auto file = data_file("courses/" + name + ".ctt");
  const problem& p = read_by_name.emplace(name, read(file)).first->second;
  return make_case(
      name, steps, aim, ranges, [&p](auto& /*rng*/) { return start(p); }, plain(p, forbidden),
      priced_rebook{p, start(p), forbidden});
}

}  // namespace suite::lectures

suite::cases suite::course_timetables() {
  return {lectures::on("comp01", 2'000'000, {5, 1}, {2, {6, 15, 30, 100}}),
          lectures::on("comp07", 10'000'000, {6, 1}, {1, {3, 6, 12, 30}})};
}

suite::cases suite::long_course_timetable() {
  return {lectures::on("comp07", 300'000'000, {6, 1}, {1, {3, 6, 12, 30}})};
}

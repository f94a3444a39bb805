// The course timetable of examples/courses, with a fixed weight on the hard rules.

#include "suite/courses.hpp"

#include "common/console.hpp"
#include "harness.hpp"

namespace terms::course_timetable {

using namespace ::courses;
using namespace suite::lectures;

constexpr int hard = 50;

test_case make() {
  static const problem p = console::read(ANNEAL_DATA_DIR "/courses/comp07.ctt", ::courses::read);
  const auto first = [](auto& /*rng*/) { return start(p); };
  const auto judge = [](const timetable& x) { return plain(p, hard)(x); };
  return test_case{1'000'000, make_form(first, plain(p, hard), rebook{p}, judge),
                   make_form(first, hard * violations(p) + cost(p), rebook{p}, judge),
                   make_form(first, plain(p, hard), priced_rebook{p, start(p), hard}, judge)};
}

const registration added{"courses", make};

}  // namespace terms::course_timetable

// The exam timetable of examples/exams, with Kempe swaps alone, from a start without clashes.

#include "suite/exams.hpp"

#include "common/console.hpp"
#include "harness.hpp"

namespace terms::exam_timetable {

using namespace ::exams;
using namespace suite::sittings;

test_case make() {
  const problem p = console::read(ANNEAL_DATA_DIR "/exams/yor-f-83.stu",
                                  [](auto& in) { return ::exams::read(in, 21); });
  const auto found =
      anneal::minimize(timetable(p.exams), clashes(p), anneal::change_value{0, p.periods - 1},
                       {.steps = 2'000'000, .target = 0});
  if (found.energy > 0) throw std::runtime_error("no timetable without clashes was found");
  const auto first = [x = found.best](auto& /*rng*/) { return x; };
  return test_case{100'000, make_form(first, plain(p), kempe_swap{p}),
                   make_form(first, closeness(p), kempe_swap{p}, plain(p)),
                   make_form(first, plain(p), priced_kempe_swap{p})};
}

const registration added{"exams", make};

}  // namespace terms::exam_timetable

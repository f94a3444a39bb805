#include "timetable.hpp"

suite::cases suite::timetable() {
  using namespace schooling;
  const reschedule_with_penalty move{{1000}};
  return {make_case("tight", 5'000'000, {best_tight, 1}, {100, {6, 30, 300, 3000}}, any_plan(tight),
                    move, move),
          make_case("loose", 1'000'000, {best_loose, 1}, {2}, any_plan(loose), move, move)};
}

suite::constrained_case suite::constrained_timetable() {
  using namespace schooling;
  const auto penalised = [](double weight) {
    const reschedule_with_penalty move{{weight}};
    return std::pair{move, move};
  };
  return make_constrained("tight timetable", 5'000'000, {best_tight, 1},
                          {3, 5, 10, 20, 50, 200, 1000}, any_plan(tight),
                          &schooling::plan::dislikes, &schooling::plan::clashes, penalised,
                          [](double scale) { return reschedule{scale}; });
}

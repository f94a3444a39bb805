#include <anneal/anneal.hpp>

#include "support/check.hpp"
#include "support/spins.hpp"

namespace large_step_test {

using namespace anneal;
using namespace support;

struct flip_edit : flip {
  void apply(ring& r) const { r.spins[site] *= -1; }
  void undo(ring& r) const { apply(r); }
};

struct flip_a_run {
  using edit = flip_edit;
  std::size_t operator()(auto& editor, auto& rng) const {
    const auto first = uniform_index(rng, ring::count);
    for (std::size_t site = first, left = uniform_index(rng, 6U); left > 0;
         --left, site = (site + 1) % ring::count) {
      editor.apply({{site, editor.state().flip_delta(site)}});
    }
    return first;
  }
};

TEST_CASE("a large step kicks and repairs any problem, and takes back what is refused") {
  const auto descend = [](auto& editor, std::size_t first) {
    for (std::size_t i = 0; i < 2 * ring::count; ++i) {
      const std::size_t site = (first + i) % ring::count;
      const std::size_t before = editor.edits().size();
      editor.apply({{site, editor.state().flip_delta(site)}});
      if (editor.edits().back().delta >= 0) editor.roll_back(before);
    }
  };
  const auto found = annealer{large_step{flip_a_run{}, descend}, geometric{2, 0.5}}.run(
      ring{}, {.steps = 300, .check = true});
  CHECK(found.energy == ring::ground_energy);
  CHECK(found.counts.accepted < 300);
}

}  // namespace large_step_test

#include <anneal/anneal.hpp>
#include <anneal/study.hpp>

#include <iostream>

// Spread 60 marks along a line, so that neighbouring gaps follow a pattern.
int misfit(const std::vector<int>& marks, std::size_t pattern) {
  int total = 0;
  for (std::size_t i = 1; i < marks.size(); ++i)
    total += std::abs(marks[i] - marks[i - 1] - static_cast<int>(i * (pattern + 3) % 7));
  return total;
}

int main() {
  using anneal::study::parameter, anneal::study::settings;
  const anneal::study::space space{
      parameter::integer("reach", 1, 200, 100),
      parameter::categorical("cooling", {"geometric", "constant"}),
      parameter::logarithmic("start", 0.1, 1000, 100),
      parameter::logarithmic("fall", 1, 1000, 10).only_if("cooling", {"geometric"})};

  const auto run = [](const settings& s, std::size_t instance, std::uint64_t seed) {
    const auto nudge = [reach = static_cast<int>(s.integer("reach"))](auto& marks, auto& rng) {
      int& mark = marks[anneal::uniform_index(rng, marks.size())];
      mark += anneal::uniform_index(rng, 2 * reach + 1) - reach;
    };
    const double start = s.real("start"), fall = s.has("fall") ? s.real("fall") : 1;
    const auto energy = [=](const std::vector<int>& marks) { return misfit(marks, instance); };
    const anneal::annealer annealer{nudge, anneal::geometric{start, start / fall}};
    return annealer.run(std::vector(60, 0), energy, {.steps = 2000, .seed = seed}).energy;
  };

  const auto tuned = anneal::study::tune(space, run, {.runs = 400, .instances = 4});
  std::cout << to_string(tuned.best) << '\n' << verdict_of(tuned) << '\n';
  return tuned.defaults_are_as_good ? 1 : 0;
}

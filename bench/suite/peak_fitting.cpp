// A least-squares fit of overlapping Lorentzian peaks to a noisy spectrum, by steps of any size
// that do not adapt.

#include <cmath>

#include "suite.hpp"

namespace suite::spectrum {

constexpr std::size_t peaks = 10, channels = 96;

/// The place, width and height of each peak, scaled to lie between 0 and 1.
using model = std::array<std::array<double, 3>, peaks>;
using signal = std::array<double, channels>;

model any_model(anneal::default_engine& rng) {
  model m{};
  for (auto& peak : m) {
    for (double& v : peak) v = anneal::uniform_real(rng);
  }
  return m;
}

signal predicted(const model& m) {
  signal y{};
  for (const auto& [place, width, height] : m) {
    const double sharpness = 1 / (0.7 + 4 * width);
    for (int i = 0; double& value : y) {
      const double offset = (i++ - place * channels) * sharpness;
      value += height / (1 + offset * offset);
    }
  }
  return y;
}

class misfit {
 public:
  misfit() {
    anneal::default_engine rng{1};
    measured_ = predicted(any_model(rng));
    for (double& value : measured_) value += 0.02 * (anneal::uniform_real(rng) - 0.5);
  }

  double operator()(const model& m) const {
    const signal y = predicted(m);
    return std::transform_reduce(y.begin(), y.end(), measured_.begin(), 0.0, std::plus{},
                                 [](double a, double b) { return (a - b) * (a - b); });
  }

 private:
  signal measured_{};
};

/// Moves one parameter, on a scale from its whole range down to a thousandth of it.
void nudge(model& m, anneal::default_engine& rng) {
  auto& peak = m[anneal::uniform_index(rng, peaks)];
  double& v = peak[anneal::uniform_index(rng, peak.size())];
  const double scale = std::pow(1e-3, anneal::uniform_real(rng));
  v = std::clamp(v + scale * (2 * anneal::uniform_real(rng) - 1), 0.0, 1.0);
}

}  // namespace suite::spectrum

suite::cases suite::peak_fitting() {
  using namespace spectrum;
  cases all;
  for (const std::int64_t steps : {15'000, 200'000}) {
    all.push_back(make_case("10 peaks", steps, {0.001725, 1e-4}, {0.003, {10, 100, 1000, 1e5}},
                            any_model, misfit{}, nudge));
  }
  return all;
}

// Max-cut, with the library's own state and move.

#include <anneal/binary.hpp>

#include "suite.hpp"

suite::cases suite::max_cut() {
  using cut = anneal::binary::assignment<std::int64_t>;
  const anneal::binary::flip move;
  const auto uncut = [](const std::string& name) {
    auto in = data_file("gset/" + name + ".txt");
    return [start = cut{anneal::binary::read_gset(in, name)}](anneal::default_engine&) {
      return start;
    };
  };
  const auto g22 = uncut("G22");
  const auto aim = near_to(-13359);
  return {make_case("G11", 8'000'000, near_to(-564), {0.5}, uncut("G11"), &cut::energy, move),
          make_case("G22", 100'000, aim, {1.5}, g22, &cut::energy, move),
          make_case("G22", 4'000'000, aim, {1.5}, g22, &cut::energy, move),
          make_case("G22, warm", 4'000'000, aim, {1.5},
                    warmed(g22, &cut::energy, move, descent, 50'000), &cut::energy, move),
          make_case("G55", 5'000'000, near_to(-10299), {1}, uncut("G55"), &cut::energy, move)};
}

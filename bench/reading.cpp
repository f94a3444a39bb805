// How long the readers take to load a plain file, beside a bare loop that only parses its numbers.

#include <anneal/binary/read.hpp>
#include <anneal/binary/read_qubo.hpp>
#include <anneal/budget.hpp>
#include <anneal/qap/read.hpp>
#include <anneal/random.hpp>
#include <anneal/tsp/read.hpp>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

namespace {

constexpr int repeats = 5;

template <class Number>
void parse_bare(std::istream& in) {
  std::string text(static_cast<std::size_t>(in.seekg(0, std::ios::end).tellg()), '\0');
  in.seekg(0).read(text.data(), std::ssize(text));
  std::vector<Number> numbers;
  for (const char *at = text.data(), *end = at + text.size(); at < end; ++at) {
    Number value{};
    const auto [after, error] = std::from_chars(at, end, value);
    if (error == std::errc{}) numbers.push_back(value), at = after;
  }
  if (numbers.empty()) throw std::runtime_error("the file has no numbers");
}

using reader = std::function<void(std::istream&)>;

void compare(const char* name, const std::string& text, const reader& bare, const reader& ours) {
  const auto path = std::filesystem::temp_directory_path() / "anneal-bench-reading.txt";
  std::ofstream{path, std::ios::binary} << text;
  const auto time = [&](const reader& read) {
    const anneal::budget clock{anneal::options{}};
    std::ifstream in{path, std::ios::binary};
    read(in);
    return clock.elapsed().count();
  };
  double parsing = time(bare);
  double loading = time(ours);
  for (int k = 1; k < repeats; ++k) {
    parsing = std::min(parsing, time(bare));
    loading = std::min(loading, time(ours));
  }
  std::filesystem::remove(path);
  std::printf("%-28s %.3f s, bare %.3f s, ratio %.2f\n", name, loading, parsing, loading / parsing);
}

/// Joins `cell(row, column)`, both from 1.
std::string rows_of(int rows, int columns, auto cell) {
  std::string text;
  for (int a = 1; a <= rows; ++a) {
    for (int b = 1; b <= columns; ++b) text += cell(a, b);
  }
  return text;
}

}  // namespace

int main() {
  using std::to_string;
  anneal::default_engine rng;
  const auto whole = [&] { return to_string(anneal::uniform_index(rng, 1000) + 1); };
  const auto real = [&] { return to_string(1000 * anneal::uniform_real(rng)); };
  const auto complete_graph = [&](auto weight, const char* end) {
    return "2000 1999000\n" + rows_of(2000, 2000, [&](int a, int b) {
             return a < b ? to_string(a) + " " + to_string(b) + " " + weight() + end : "";
           });
  };
  const auto matrix = [&](int rows) {
    return rows_of(rows, 2000, [&](int a, int b) {
      return (a == b ? "0" : whole()) + (b < 2000 ? " " : "\n");
    });
  };
  const reader integers = parse_bare<std::int64_t>;
  const reader reals = parse_bare<double>;
  const reader graph = [](std::istream& in) { anneal::binary::read_graph(in); };
  const reader qubo = [](std::istream& in) { anneal::binary::read_qubo(in); };
  const reader tsp = [](std::istream& in) { anneal::tsp::read_problem(in); };
  const reader qap = [](std::istream& in) { anneal::qap::read_problem(in); };
  const std::string points = rows_of(
      1'000'000, 1, [&](int a, int) { return to_string(a) + " " + real() + " " + real() + "\n"; });

  compare("edges", complete_graph(whole, "\n"), integers, graph);
  compare("edges, Windows line ends", complete_graph(whole, "\r\n"), integers, graph);
  compare("edges, real weights", complete_graph(real, "\n"), reals, graph);
  compare("QUBO terms", complete_graph(whole, "\n"), integers, qubo);
  compare("TSPLIB points",
          "DIMENSION: 1000000\nEDGE_WEIGHT_TYPE: CEIL_2D\nNODE_COORD_SECTION\n" + points, reals,
          [](std::istream& in) { anneal::tsp::read_problem(in, "f", {.rounded = true}); });
  compare("table of points", points, reals, tsp);
  compare("QAPLIB", "2000\n" + matrix(4000), integers, qap);
  compare("QUBO matrix", matrix(2000), integers, qubo);
  compare("matrix of distances", matrix(2000), integers, tsp);
}

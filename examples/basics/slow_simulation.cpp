// Eight evaluations at a time, of an energy that takes a millisecond.

#include <anneal/anneal.hpp>
#include <anneal/parallel.hpp>

#include <chrono>
#include <iostream>
#include <thread>
#include <vector>

/// Stands for a simulation of a production line, given the size of each of its buffers.
double simulate(const std::vector<int>& buffers) {
  std::this_thread::sleep_for(std::chrono::milliseconds{1});
  double cost = 0;
  for (int station = 1; const int size : buffers) cost += size + 4.0 * station++ / size;
  return cost;
}

int main() {
  const std::vector start(9, 1);
  const anneal::change_value move{1, 10};
  // [workers]
  const auto result = anneal::minimize(start, simulate, move, {.steps = 800}, anneal::workers{8});
  // [workers]
  std::cout << "cost " << result.energy << '\n';
  return result.energy < 80 ? 0 : 1;
}

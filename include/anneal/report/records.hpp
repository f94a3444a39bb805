#pragma once

// What a `trace` holds.

#include <anneal/parallel/ladder_record.hpp>
#include <anneal/progress.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace anneal {

/// A stretch of a run: one stage, or several in a row.
struct trace_point {
  std::int64_t steps = 0;  ///< Since the run began, at the stretch's end; so are the next two.
  double fraction = 0;
  double seconds = 0;
  anneal::counts counts{};  ///< Within it.
  double temperature = 0;   ///< 0 under an acceptance policy that ignores it.
  bool is_pilot = false;    ///< The schedule was only measuring the problem, or finishing off.
  double energy = 0;        ///< The mean at its stages' ends, as are `violations`.
  double best_energy = 0;
  bool best_is_feasible = true;
  std::vector<double> violations{};  ///< For each constraint.
  std::vector<double> weights{};
};

/// What one move of a mix cost and gained.
struct move_record {
  std::string name;
  std::int64_t tried = 0;
  std::int64_t accepted = 0;
  std::int64_t falls = 0;  ///< Steps that lowered the energy, and by how much in all.
  double gain = 0;
  std::int64_t late_falls = 0;  ///< The same after the first third of the budget.
  double late_gain = 0;
  double seconds = 0;  ///< For each proposal, from a sample; 0 if none was timed.
};

/// One part of a sum over a run: of the cost, or of a constraint's violation.
struct part_record {
  struct sample {
    std::int64_t steps = 0;
    double total = 0;  ///< In the current state.
  };

  std::string name;
  std::vector<sample> history{};  ///< At most 400, spread over the run.
  double seconds = 0;             ///< For each proposal, from a sample; 0 if none was timed.
};

struct heat_point {
  double temperature = 0;
  double specific_heat = 0;
};

}  // namespace anneal

#pragma once

// How a trace sees the parts of a sum, while neither knows of the other.

#include <string>
#include <vector>

namespace anneal::detail {

/// Times the parts of one step, in their order.
class part_timer {
 public:
  virtual void start() = 0;
  virtual void lap() = 0;

 protected:
  ~part_timer() = default;
};

struct part_total {
  std::string name;
  double total = 0;
};

class any_parts {
 public:
  part_timer* timer = nullptr;  ///< Set for a step that is to be timed.

  /// Of the current state: the cost's parts, and then each constraint's.
  [[nodiscard]] virtual std::vector<part_total> totals() const = 0;

 protected:
  ~any_parts() = default;
};

}  // namespace anneal::detail

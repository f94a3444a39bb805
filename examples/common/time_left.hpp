#pragma once

#include <anneal/options.hpp>

#include <algorithm>
#include <chrono>
#include <utility>

namespace examples {

/// Gives back `limits`, less the time that has passed since they were handed over.
class time_left {
 public:
  explicit time_left(anneal::options limits) : limits_{std::move(limits)} {}

  anneal::options operator()() const {
    auto left = limits_;
    if (left.time) *left.time -= std::min(*left.time, spent());
    return left;
  }

  [[nodiscard]] bool must_stop() const {
    return limits_.stop.stop_requested() || (limits_.time && spent() >= *limits_.time);
  }

 private:
  [[nodiscard]] anneal::seconds spent() const { return std::chrono::steady_clock::now() - start_; }
  anneal::options limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace examples

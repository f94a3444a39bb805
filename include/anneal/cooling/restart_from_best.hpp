#pragma once

#include <anneal/cooling/detail/cooling_adaptor.hpp>
#include <anneal/detail/base/best_watch.hpp>
#include <anneal/errors.hpp>

#include <cstdint>
#include <utility>

namespace anneal {

/// Follows another schedule, and goes back to the best state whenever `patience` steps bring no
/// better one.
template <cooling_policy Cooling>
class restart_from_best : public detail::cooling_adaptor<Cooling> {
 public:
  restart_from_best(Cooling cooling, std::int64_t patience)
      : detail::cooling_adaptor<Cooling>{std::move(cooling)}, patience_{patience} {
    detail::require(patience > 0, "restart_from_best.patience must be positive");
  }

  auto temperature(const progress& now) {
    const bool gained = best_.has_improved(now);
    due_ = !gained && now.steps - waiting_since_ >= patience_;
    if (gained || due_) waiting_since_ = now.steps;
    return this->adjusted(now, [](double t) { return t; });
  }

  bool returns_to_best(bool is_safe) {
    return detail::cooling_adaptor<Cooling>::returns_to_best(is_safe) || due_;
  }

  void serialize(auto& archive) {
    archive.expect("cooling than restart_from_best", patience_);
    archive(best_, waiting_since_);
    this->serialize_inner(archive);
  }

 private:
  std::int64_t patience_;
  detail::best_watch best_;
  std::int64_t waiting_since_ = 0;
  bool due_ = false;
};

}  // namespace anneal

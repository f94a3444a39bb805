#pragma once

#include <anneal/errors.hpp>
#include <anneal/options.hpp>

#include <filesystem>
#include <functional>
#include <string>

namespace anneal {

/// Saves a run to `path` as it starts, as it goes and as it ends, and resumes from there if the
/// file exists. A file that is damaged, from another run or in use by one is left alone, and
/// `checkpoint_error` thrown.
struct checkpoint {
  using is_driver = void;

  std::filesystem::path path{};
  seconds every{60};
  /// Anything that the library cannot see and that must be the same on resuming, such as the data
  /// behind an energy function.
  std::string label{};
  /// Told when a later save fails, after which the run goes on. Without it the error is thrown,
  /// except at the last save, whose failure is in `result::save_error`.
  std::function<void(const checkpoint_error&)> on_error{};
};

}  // namespace anneal

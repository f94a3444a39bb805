#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>

namespace anneal::study {

struct run_options {
  int threads = 0;  ///< 0 for one for each core. With more than one, jobs run at the same time.
  std::ostream* progress = nullptr;  ///< Where to show it, as `progress_bar` does.
  /// A file that takes each trial as it ends. A later call repeats none of those that it holds.
  std::filesystem::path journal{};
  /// Anything that names cannot tell and that must be the same on resuming, such as a version.
  std::string label{};
};

}  // namespace anneal::study

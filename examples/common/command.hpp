#pragma once

#include <CLI/CLI.hpp>

#include <functional>
#include <iostream>

namespace examples {

/// Parses the command line and calls `work`. Any failure is one line and exit code 2.
inline int run_command(CLI::App& flags, int argc, char** argv, const std::function<void()>& work) {
  try {
    flags.set_version_flag("--version", flags.get_name() + " " ANNEAL_VERSION);
    flags.allow_windows_style_options(false);  // Or a path that begins with / is taken for a flag.
    flags.parse(argc, argv);
    work();
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    return 0;
  } catch (const CLI::Success& request) {
    return flags.exit(request);
  } catch (const std::exception& error) {
    std::cerr << flags.get_name() << ": " << error.what() << '\n';
    return 2;
  }
}

}  // namespace examples

#pragma once

#include <CLI/CLI.hpp>

#include <cerrno>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <string>

namespace examples {

/// Makes an integer flag decimal, unless it begins with 0x, and leaves any other flag alone. CLI11
/// itself reads 010 as 8, and a number that is too large as the largest.
inline CLI::Option* in_decimal(CLI::Option* flag) {
  const bool is_signed = flag->get_type_name().starts_with("INT");
  if (!is_signed && !flag->get_type_name().starts_with("UINT")) return flag;
  return flag->transform([is_signed](const std::string& text) {
    if (text.empty()) return text;
    const int base = text.find_first_of("xX") == std::string::npos ? 10 : 16;
    char* end = nullptr;
    errno = 0;
    // A negative seed is as good as any other, so it wraps round.
    const bool has_sign = is_signed || text.find('-') != std::string::npos;
    const auto bits = has_sign
                          ? static_cast<unsigned long long>(std::strtoll(text.c_str(), &end, base))
                          : std::strtoull(text.c_str(), &end, base);
    if (*end != '\0') throw CLI::ValidationError(text + " is not a whole number");
    if (errno == ERANGE) throw CLI::ValidationError(text + " is out of range");
    return is_signed ? std::to_string(static_cast<long long>(bits)) : std::to_string(bits);
  });
}

/// The same for all the flags that still go by the name of their type.
inline void in_decimal(CLI::App& flags) {
  for (CLI::Option* flag : flags.get_options()) in_decimal(flag);
  for (CLI::App* command : flags.get_subcommands({})) in_decimal(*command);
}

/// Parses the command line and calls `work`. Any failure is one line and exit code 2.
inline int run_command(CLI::App& flags, int argc, char** argv, const std::function<void()>& work) {
  try {
    flags.set_version_flag("--version", flags.get_name() + " " ANNEAL_VERSION);
    flags.allow_windows_style_options(false);  // Or a path that begins with / is taken for a flag.
    in_decimal(flags);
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

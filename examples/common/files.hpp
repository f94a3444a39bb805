#pragma once

#include <anneal/errors.hpp>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <string>
#include <system_error>

namespace examples {

inline std::string last_error() { return std::generic_category().message(errno); }

inline std::ifstream open_input(const std::string& path) {
  if (std::filesystem::is_directory(path)) throw anneal::input_error(path + ": is a directory");
  std::ifstream in{path, std::ios::binary};
  if (!in) throw anneal::input_error(path + ": " + last_error());
  return in;
}

inline void write_file(const std::string& path, const std::string& text) {
  std::ofstream out{path, std::ios::binary};
  if (!(out << text).flush())
    throw std::runtime_error("cannot write " + path + ": " + last_error());
}

}  // namespace examples

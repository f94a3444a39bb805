#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <map>
#include <stdexcept>
#include <string>

namespace support {

/// A path among the public benchmark files. Without them CTest reports the test as skipped.
inline std::string data_path(const std::string& name) {
  if (!std::filesystem::exists(ANNEAL_DATA_DIR)) {
    throw std::runtime_error("no benchmark data in " ANNEAL_DATA_DIR);
  }
  return ANNEAL_DATA_DIR "/" + name;
}

/// The published optimum or best known value of each file whose name ends in `suffix`.
inline std::map<std::string, std::int64_t> best_known(const std::string& suffix) {
  std::ifstream in{data_path("best_known.csv")};
  std::map<std::string, std::int64_t> values;
  for (std::string file, value; std::getline(in, file, ',') && std::getline(in, value);) {
    if (file.ends_with(suffix)) values[file] = std::stoll(value);
  }
  return values;
}

}  // namespace support

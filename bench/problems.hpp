#pragma once

#include <anneal/tsp/tsplib.hpp>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "common/files.hpp"
#include "maxcut/gset.hpp"
#include "qap/qap.hpp"

namespace bench {

inline double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

struct benchmark_file {
  std::string name;
  std::string path;
  double best_known;
};

/// The files of best_known.csv whose paths contain `part`.
inline std::vector<benchmark_file> benchmark_files(const std::string& part) {
  auto in = examples::open_input(ANNEAL_DATA_DIR "/best_known.csv");
  std::vector<benchmark_file> files;
  for (std::string file, value; std::getline(in, file, ',') && std::getline(in, value);) {
    if (file.find(part) == std::string::npos) continue;
    files.push_back(
        {std::filesystem::path{file}.stem(), ANNEAL_DATA_DIR "/" + file, std::stod(value)});
  }
  return files;
}

inline anneal::tsp::instance load_tsp(const std::string& name) {
  auto in = examples::open_input(benchmark_files("/" + name + ".").at(0).path);
  return anneal::tsp::read_tsplib(in, name).instance;
}

inline auto load_cut(const benchmark_file& file) {
  auto in = examples::open_input(file.path);
  return anneal::binary::assignment{examples::read_gset(in, file.name)};
}

inline examples::layout load_layout(const benchmark_file& file) {
  auto in = examples::open_input(file.path);
  return examples::layout{examples::read_qaplib(in, file.name)};
}

}  // namespace bench

#pragma once

#include <anneal/binary.hpp>
#include <anneal/qap.hpp>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "common/files.hpp"
#include "tsp/files.hpp"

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
  std::ifstream in{ANNEAL_DATA_DIR "/best_known.csv"};
  if (!in) throw std::runtime_error("no benchmark data in " ANNEAL_DATA_DIR);
  std::vector<benchmark_file> files;
  for (std::string file, value; std::getline(in, file, ',') && std::getline(in, value);) {
    if (file.find(part) == std::string::npos) continue;
    files.push_back(
        {std::filesystem::path{file}.stem(), ANNEAL_DATA_DIR "/" + file, std::stod(value)});
  }
  return files;
}

inline anneal::tsp::instance load_tsp(const std::string& name) {
  return examples::load_input(benchmark_files("/" + name + ".").at(0).path).problem.cities;
}

inline auto load_cut(const benchmark_file& file) {
  return anneal::binary::assignment{examples::read_file(file.path, anneal::binary::read_gset)};
}

inline anneal::qap::assignment load_layout(const benchmark_file& file) {
  return anneal::qap::assignment{examples::read_file(file.path, anneal::qap::read_qaplib)};
}

}  // namespace bench

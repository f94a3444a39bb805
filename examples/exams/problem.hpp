#pragma once

// Exam timetabling, and its .stu files (M. Carter, G. Laporte and S. Lee, 1996).

#include <algorithm>
#include <cstddef>
#include <istream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace exams {

struct problem {
  int periods = 0;
  std::size_t exams = 0;
  std::vector<std::vector<std::size_t>> students{};  ///< The exams of each, from 0 and in order.
};

/// The period of each exam.
using timetable = std::vector<int>;

/// Reads a line for each student, which lists that student's exams from 1. Throws
/// `std::runtime_error` if the file is malformed.
inline problem read(std::istream& in, int periods) {
  constexpr std::size_t most_exams = 100'000;
  problem p{periods};
  std::string line;
  for (int number = 1; std::getline(in, line); ++number) {
    const auto refuse = [&](const std::string& why) {
      throw std::runtime_error("line " + std::to_string(number) + " " + why);
    };
    std::vector<std::size_t> taken;
    for (std::istringstream words{line}; !(words >> std::ws).eof();) {
      std::size_t exam = 0;
      if (!(words >> exam) || exam < 1 || exam > most_exams)
        refuse("must list exams, numbered from 1 to " + std::to_string(most_exams));
      taken.push_back(exam - 1);
    }
    if (taken.empty()) continue;
    // The format has no count and no last word, so this is the only sign of a file cut short.
    if (in.eof()) refuse("has no line break, so the file may have been cut short");
    std::ranges::sort(taken);
    if (std::ranges::adjacent_find(taken) != taken.end()) refuse("lists an exam twice");
    p.exams = std::max(p.exams, taken.back() + 1);
    p.students.push_back(taken);
  }
  if (p.students.empty()) throw std::runtime_error("there are no students");
  return p;
}

}  // namespace exams

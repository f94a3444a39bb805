#pragma once

// Curriculum-based course timetabling, and its .ctt files, from the timetabling competition of 2007
// (L. Di Gaspero, B. McCollum and A. Schaerf).

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <stdexcept>
#include <string>
#include <vector>

namespace courses {

struct course {
  std::string name, teacher;
  std::size_t first = 0, lectures = 0;  ///< Its lectures are numbered from `first`.
  int least_days = 0, students = 0;
  std::vector<char> is_barred{};  ///< By period.
};

struct room {
  std::string name;
  int seats = 0;
};

struct problem {
  std::size_t days = 0, periods_a_day = 0;
  std::vector<course> courses;
  std::vector<room> rooms;
  std::vector<std::vector<std::size_t>> curricula;  ///< The courses of each.
  std::vector<std::size_t> course_of;               ///< By lecture.
  std::vector<std::size_t> day_of;                  ///< By period.

  [[nodiscard]] std::size_t periods() const { return days * periods_a_day; }
  [[nodiscard]] std::size_t lectures() const { return course_of.size(); }
};

/// Throws `std::runtime_error` if the file is malformed, or too large for the model's bit masks.
inline problem read(std::istream& in) {
  const auto word = [&](const std::string& what) {
    std::string found;
    if (!(in >> found)) throw std::runtime_error("the file ends before " + what);
    return found;
  };
  const auto expect = [&](const std::string& key) {
    if (const auto found = word(key); found != key)
      throw std::runtime_error("expected " + key + " but found '" + found + "'");
  };
  const auto number = [&](const std::string& what, std::size_t least = 0,
                          std::size_t most = 100'000) {
    std::size_t found = 0;
    if (!(in >> found) || found < least || found > most) {
      throw std::runtime_error("expected a number from " + std::to_string(least) + " to " +
                               std::to_string(most) + " for " + what);
    }
    return found;
  };
  const auto heading = [&](const std::string& key, auto... range) {
    expect(key + ":");
    return number(key, static_cast<std::size_t>(range)...);
  };

  problem p;
  const auto known_course = [&] {
    const auto name = word("a course's name");
    const auto found = std::ranges::find(p.courses, name, &course::name);
    if (found == p.courses.end()) throw std::runtime_error("there is no course '" + name + "'");
    return static_cast<std::size_t>(found - p.courses.begin());
  };

  expect("Name:");
  word("the name");
  p.courses.resize(heading("Courses", 1));
  p.rooms.resize(heading("Rooms", 1, 64));
  p.days = heading("Days", 1, 64);
  p.periods_a_day = heading("Periods_per_day", 1, 15);
  for (std::size_t day = 0; day < p.days; ++day)
    p.day_of.insert(p.day_of.end(), p.periods_a_day, day);
  p.curricula.resize(heading("Curricula"));
  const std::size_t bars = heading("Constraints");

  expect("COURSES:");
  for (std::size_t c = 0; c < p.courses.size(); ++c) {
    p.courses[c] = {word("a course's name"),
                    word("a teacher"),
                    p.lectures(),
                    number("a course's lectures", 1, p.periods()),
                    static_cast<int>(number("a course's days")),
                    static_cast<int>(number("a course's students")),
                    std::vector<char>(p.periods())};
    p.course_of.insert(p.course_of.end(), p.courses[c].lectures, c);
  }
  if (p.lectures() > p.periods() * p.rooms.size())
    throw std::runtime_error("there are more lectures than the rooms can hold");

  expect("ROOMS:");
  for (room& each : p.rooms) each = {word("a room"), static_cast<int>(number("a room's seats"))};

  expect("CURRICULA:");
  for (auto& members : p.curricula) {
    members.resize(number("the size of " + word("a curriculum")));
    std::ranges::generate(members, known_course);
  }

  expect("UNAVAILABILITY_CONSTRAINTS:");
  for (std::size_t k = 0; k < bars; ++k) {
    course& barred = p.courses[known_course()];
    const std::size_t day = number("a day", 0, p.days - 1);
    barred.is_barred[day * p.periods_a_day + number("a period", 0, p.periods_a_day - 1)] = 1;
    if (std::ranges::count(barred.is_barred, 0) == 0)
      throw std::runtime_error("the course '" + barred.name + "' is barred from every period");
  }
  expect("END.");
  return p;
}

/// Where and when a lecture is held.
struct booking {
  static constexpr unsigned nobody = ~0U;

  unsigned lecture = nobody;
  std::uint16_t room = 0, period = 0;

  friend bool operator==(const booking&, const booking&) = default;
};

/// Starts with the booking of each lecture.
using timetable = std::vector<booking>;

}  // namespace courses

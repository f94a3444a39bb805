#pragma once

#include <anneal/detail/base/stopwatch.hpp>
#include <anneal/detail/text/format.hpp>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iostream>
#include <optional>
#include <string>
#include <utility>

namespace anneal::detail {

/// A stream does not tell where it leads, so only the standard ones can be known for terminals.
inline bool is_terminal(const std::ostream& out) {
  const int descriptor = &out == &std::cout ? 1 : &out == &std::cerr || &out == &std::clog ? 2 : -1;
  return descriptor > 0 && ::isatty(descriptor) != 0;
}

inline std::string duration_text(double time) {
  if (time < 100) return with_decimals(time, time < 10 ? 1 : 0) + " s";
  return time < 6000 ? with_decimals(time / 60, 0) + " min" : with_decimals(time / 3600, 1) + " h";
}

/// Shows how far some work has got and how long the rest will take: on one line that it redraws and
/// at last wipes, or else on a new line after each tenth.
class progress_line {
 public:
  progress_line(std::ostream& out, bool redraws, stopwatch watch = stopwatch{})
      : out_{out}, redraws_{redraws}, watch_{std::move(watch)} {}
  progress_line(const progress_line&) = delete;
  progress_line& operator=(const progress_line&) = delete;
  ~progress_line() {
    // A stream that is set to throw would end the program here.
    if (out_.exceptions() == std::ios::goodbit) restart();
  }

  void restart() {
    if (width_ > 0) out_ << '\r' + std::string(std::exchange(width_, 0), ' ') + '\r' << std::flush;
    watch_.restart();
    first_.reset();
    shown_ = {};
  }

  /// `note()` gives the end of the line, and is called only if one is due.
  void show(double fraction, auto note) {
    const mark now{fraction, watch_.elapsed().count()};
    const bool is_first = !first_;
    if (is_first) first_ = now;
    if (!(redraws_ ? is_first || now.time >= shown_.time + redraw_interval : line_is_due(now)))
      return;
    shown_ = now;
    write(status(now) + ", " + note());
  }

 private:
  static constexpr double redraw_interval = 0.1;
  static constexpr std::size_t cells = 20;

  struct mark {
    double fraction = 0;
    double time = 0;
  };

  /// Work of unknown length has no fraction, and gets a line whenever its time has doubled.
  [[nodiscard]] bool line_is_due(const mark& now) const {
    if (now.fraction == 0) return now.time >= (std::max)(1.0, 2 * shown_.time);
    return std::floor(10 * now.fraction) > std::floor(10 * shown_.fraction);
  }

  /// The pace is taken from the first mark, since resumed work does not begin at nothing.
  [[nodiscard]] std::string status(const mark& now) const {
    if (now.fraction == 0) return duration_text(now.time) + " so far";
    const mark from = now.fraction > first_->fraction ? *first_ : mark{};
    const double left =
        (now.time - from.time) / (now.fraction - from.fraction) * (1 - now.fraction);
    const std::string percent = with_decimals(std::floor(100 * now.fraction), 0);
    return std::string(3 - percent.size(), ' ') + percent + " %, " + duration_text(left) + " left";
  }

  void write(std::string line) {
    if (redraws_) {
      std::string bar(static_cast<std::size_t>(shown_.fraction * cells), '#');
      bar.resize(cells, ' ');
      line = "[" + bar + "] " + line;
      line.resize(width_ = (std::max)(width_, line.size()), ' ');
    }
    out_ << (redraws_ ? '\r' + line : line + '\n') << std::flush;
  }

  std::ostream& out_;
  bool redraws_;
  stopwatch watch_;
  std::optional<mark> first_;
  mark shown_;
  std::size_t width_ = 0;  // Of what is on the terminal.
};

}  // namespace anneal::detail

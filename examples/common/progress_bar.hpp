#pragma once

#include <anneal/budget.hpp>
#include <anneal/progress.hpp>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include <chrono>
#include <cstdio>
#include <string>

namespace examples {

/// An observer that keeps one line of standard error up to date, if that is a terminal.
class progress_bar {
 public:
  /// The line shows the best energy times `scale`.
  explicit progress_bar(double scale = 1) : scale_{scale} {}
  progress_bar(const progress_bar&) = delete;
  progress_bar& operator=(const progress_bar&) = delete;
  ~progress_bar() {
    if (visible_) std::fputs("\r\33[K", stderr);
  }

  void stage_ended(const anneal::progress& now) {
    const auto time = since_start_.elapsed();
    if (!visible_ || time < next_draw_) return;
    next_draw_ = time + std::chrono::milliseconds{100};
    constexpr int width = 30;
    const std::string done(static_cast<std::size_t>(now.fraction * width), '#');
    std::fprintf(stderr, "\r[%-*s] %3.0f%%  best %.12g\33[K", width, done.c_str(),
                 100 * now.fraction, now.best_energy * scale_);
  }

 private:
  double scale_;
  bool visible_ = isatty(2) != 0;
  anneal::budget since_start_{anneal::options{}};
  anneal::seconds next_draw_{};
};

}  // namespace examples

#pragma once

#include <fcntl.h>
#ifdef _WIN32
#include <io.h>
#include <process.h>
#else
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#include <csignal>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/scratch.hpp"

namespace support {

struct exited {
  int code;  ///< Minus the signal, if one ended it.
  std::string out;
  std::string err;
};

#ifdef _WIN32

/// Runs one of this project's programs, which inherits our streams, so those are lent to it.
inline exited run(std::vector<std::string> command, const std::string& input = "") {
  const std::string program = ANNEAL_BIN_DIR "/" + command[0] + ".exe";
  std::vector<const char*> argv;
  for (std::string& word : command) argv.push_back((word = '"' + word + '"').c_str());
  argv.push_back(nullptr);
  const scratch streams;
  std::fflush(nullptr);
  const int own[] = {_dup(0), _dup(1), _dup(2)};
  for (int stream = 0; const auto& path : {streams.write("in", input), streams.write("out", ""),
                                           streams.write("err", "")}) {
    const int file = _open(path.c_str(), _O_RDWR);
    _dup2(file, stream++);
    _close(file);
  }
  const auto code = static_cast<int>(_spawnv(_P_WAIT, program.c_str(), argv.data()));
  for (int stream = 0; const int file : own) {
    _dup2(file, stream++);
    _close(file);
  }
  exited ended{code, contents(streams / "out"), contents(streams / "err")};
  std::erase(ended.out, '\r');
  std::erase(ended.err, '\r');
  return ended;
}

#else

// Signals are tested where Linux can say that the program itself is ready for one.
#if defined(__linux__) && !defined(ANNEAL_EMULATOR)
#define ANNEAL_TEST_SIGNALS
#endif

/// One of this project's programs, running.
class process {
 public:
  explicit process(std::vector<std::string> command, const std::string& input = "") {
    command[0] = ANNEAL_BIN_DIR "/" + command[0];
#ifdef ANNEAL_EMULATOR
    command.insert(command.begin(), ANNEAL_EMULATOR);
#endif
    std::vector<char*> argv(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) argv[i] = command[i].data();
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, 0, streams_.write("in", input).c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, 1, streams_.write("out", "").c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&files, 2, streams_.write("err", "").c_str(), O_WRONLY, 0);
    const int error = posix_spawn(&id_, argv[0], &files, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw std::runtime_error("cannot start " + command[0]);
  }

  void signal(int number) const { kill(id_, number); }

  /// Returns once the program has a handler for the signal, as Linux reports it.
  void await_handler(int number) const {
    for (int tries = 0; tries < 30'000; ++tries, usleep(1000)) {
      const auto status = contents("/proc/" + std::to_string(id_) + "/status");
      const auto caught = std::stoull(status.substr(status.find("SigCgt:") + 7), nullptr, 16);
      if ((caught >> (number - 1) & 1) != 0) return;
    }
  }

  exited wait() {
    int status = 0;
    waitpid(id_, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), contents(streams_ / "out"),
            contents(streams_ / "err")};
  }

 private:
  scratch streams_;
  pid_t id_ = 0;
};

inline exited run(std::vector<std::string> command, const std::string& input = "") {
  return process{std::move(command), input}.wait();
}

#endif

}  // namespace support

#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>
#include <vector>

namespace support {

inline std::string contents(const std::string& path) {
  std::ifstream in{path, std::ios::binary};
  return {std::istreambuf_iterator<char>{in}, {}};
}

/// A folder that lasts as long as the test.
class scratch {
 public:
  scratch() {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
  }
  scratch(const scratch&) = delete;
  scratch& operator=(const scratch&) = delete;
  ~scratch() { std::filesystem::remove_all(folder_); }

  std::string operator/(const std::string& name) const { return folder_ + "/" + name; }

  std::string write(const std::string& name, const std::string& text) const {
    std::ofstream{*this / name, std::ios::binary} << text;
    return *this / name;
  }

 private:
  std::string folder_ = (std::filesystem::temp_directory_path() / "anneal-XXXXXX").string();
};

struct exited {
  int code;  ///< Minus the signal, if one ended it.
  std::string out;
  std::string err;
};

/// One of this project's programs, running.
class process {
 public:
  explicit process(std::vector<std::string> command, const std::string& input = "") {
    command[0] = ANNEAL_BIN_DIR "/" + command[0];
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

}  // namespace support

#include <anneal/detail/storage/checkpoint_file.hpp>
#include <anneal/replace_file.hpp>

#include <optional>
#include <vector>
#ifndef _WIN32
#include <sys/resource.h>
#include <sys/wait.h>

#include <csignal>
#endif

#include "support/check.hpp"
#include "support/scratch.hpp"

namespace file_test {

namespace fs = std::filesystem;
using anneal::checkpoint_error;
using anneal::detail::checkpoint_file;
using namespace support;

TEST_CASE("a relative path keeps its meaning when the working folder changes") {
  const scratch first;
  const scratch second;
  const auto home = fs::current_path();
  fs::current_path(first / ".");
  const checkpoint_file file{"run"};
  fs::current_path(second / ".");
  file.write("saved");
  file.append("more");
  fs::current_path(home);
  check_contains(contents(first / "run"), "more");
  CHECK(fs::is_empty(second / "."));
}

std::vector<std::string> records_of(const checkpoint_file& journal) {
  std::vector<std::string> records;
  journal.read_journal([&](const auto& record) { records.push_back(record.bytes); });
  return records;
}

TEST_CASE("a journal gives all its whole records, wherever others were torn") {
  const scratch dir;
  const checkpoint_file journal{dir / "journal"};
  const auto envelope = [&](const std::string& record) {
    journal.write(record);
    return contents(dir / "journal");
  };
  const std::vector<std::string> records{"head", "one named ANNEALCK", "two"};
  const auto head = envelope(records[0]), one = envelope(records[1]), two = envelope(records[2]);
  const auto lost = envelope("a longer record, which has ANNEALCK in it too");
  for (std::size_t size = 1; size < lost.size(); ++size) {
    const auto torn = lost.substr(0, size);
    dir.write("journal", head + torn + one + torn + torn + two + torn);
    CHECK(records_of(journal) == records);
    CHECK(contents(dir / "journal") == head + one + two);
  }
}

#ifndef _WIN32

TEST_CASE("an append that finds the disk full leaves nothing behind") {
  const scratch dir;
  const checkpoint_file journal{dir / "journal"};
  journal.write("head");
  const std::string before = contents(dir / "journal");

  ::rlimit usual{};
  REQUIRE(::getrlimit(RLIMIT_FSIZE, &usual) == 0);
  const ::rlimit full{before.size() + 10, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ::setrlimit(RLIMIT_FSIZE, &full);
  const std::string error = error_of<checkpoint_error>([&] { journal.append("lost"); });
  ::setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);

  check_contains(error, "cannot write");
  CHECK(contents(dir / "journal") == before);
  journal.append("next");
  CHECK(records_of(journal) == std::vector<std::string>{"head", "next"});
}

TEST_CASE("links to a file that does not exist yet stay links, and share its lock") {
  const scratch dir;
  fs::create_directory(dir / "far");
  fs::create_symlink("far/second", dir / "first");
  fs::create_symlink("run", dir / "far/second");
  SUBCASE("a checkpoint") {
    const checkpoint_file file{dir / "first"};
    CHECK_ERROR(checkpoint_error, "in use", checkpoint_file{dir / "far/run"});
    file.write("saved");
  }
  SUBCASE("replace_file") { CHECK(!anneal::replace_file(dir / "first", "saved")); }
  CHECK(fs::is_symlink(dir / "first"));
  check_contains(contents(dir / "far/run"), "saved");
}

TEST_CASE("a link that leads nowhere is an error, and stays") {
  const scratch dir;
  for (const char* target : {"link", "missing/file"}) {
    fs::create_symlink(target, dir / "link");
    CHECK(anneal::replace_file(dir / "link", "saved"));
    CHECK(fs::is_symlink(dir / "link"));
    fs::remove(dir / "link");
  }
}

/// Runs `work` in a forked child, and waits until that has died.
void in_child(auto work) {
  const auto child = ::fork();
  REQUIRE(child >= 0);
  if (child == 0) {
    error_of(work);
    ::_exit(0);
  }
  ::waitpid(child, nullptr, 0);
}

TEST_CASE("a child that ends leaves its parent's lock, as does a run that is refused") {
  const scratch dir;
  std::optional<checkpoint_file> file{dir / "run"};
  in_child([&] { file.reset(); });
  for (int attempt = 0; attempt < 2; ++attempt)
    CHECK_ERROR(checkpoint_error, "in use", checkpoint_file{dir / "run"});
}

#if defined(__linux__) || defined(O_CLOFORK)
TEST_CASE("a lock ends with its process, though a forked child lives on") {
  const scratch dir;
  int pipe[2];
  REQUIRE(::pipe(pipe) == 0);
  in_child([&] {
    const checkpoint_file file{dir / "run"};
    ::close(pipe[1]);
    char byte = 0;
    // The grandchild lives until the test closes the pipe. Neither runs a destructor.
    ::_exit(::fork() == 0 && ::read(pipe[0], &byte, 1) < 0 ? 1 : 0);
  });
  CHECK(fs::exists(dir / "run.lock"));
  CHECK_NOTHROW(checkpoint_file{dir / "run"});
  for (const int end : pipe) ::close(end);
}
#endif

#endif

}  // namespace file_test

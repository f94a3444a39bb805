#pragma once

// The few things that the standard library cannot ask of the operating system.

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>
#ifdef _WIN32
#include <io.h>
#include <share.h>
#else
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace anneal::detail::native {

/// The file that `path` names now, whether or not it exists yet. The answer is absolute and free of
/// links, so it names the same file after a change of folder. Only a loop of links gives a link.
inline std::filesystem::path target_of(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  constexpr int most_links = 40;  // Linux follows as many.
  std::error_code error;
  auto named = fs::absolute(path, error);
  if (error) return path;
  for (int links = 0; links < most_links && fs::is_symlink(named, error); ++links)
    named = named.parent_path() / fs::read_symlink(named, error);
  const auto target = fs::weakly_canonical(named, error);
  return error ? named : target;
}

#ifdef _WIN32

inline std::FILE* create(const std::filesystem::path& path) {
  return _wfsopen(path.c_str(), L"wb", _SH_DENYNO);
}
inline bool flush_to_disk(std::FILE* file) { return _commit(_fileno(file)) == 0; }

/// NTFS journals a rename, and the C runtime cannot open a folder.
inline void flush_folder(const std::filesystem::path& /*folder*/) {}

/// Holds a file against every other `file_lock`, until it is destroyed or its process dies.
class file_lock {
 public:
  explicit file_lock(const std::filesystem::path& path) {
    const int error =
        _wsopen_s(&descriptor_, path.c_str(), _O_CREAT | _O_RDWR | _O_TEMPORARY | _O_NOINHERIT,
                  _SH_DENYRW, _S_IREAD | _S_IWRITE);
    std::error_code ignored;
    refused_ = error != 0 && std::filesystem::is_regular_file(path, ignored);
  }
  file_lock(const file_lock&) = delete;
  file_lock& operator=(const file_lock&) = delete;
  ~file_lock() {
    if (descriptor_ >= 0) _close(descriptor_);
  }

  /// Whether another holds the file. Where nobody can lock it, nobody is refused.
  [[nodiscard]] bool refused() const { return refused_; }

 private:
  int descriptor_ = -1;
  bool refused_ = false;
};

#else

inline std::FILE* create(const std::filesystem::path& path) {
  return std::fopen(path.c_str(), "wb");
}
inline bool flush_to_disk(std::FILE* file) { return ::fsync(::fileno(file)) == 0; }

/// Some file systems cannot, and the file is in place by then, so a failure is no error.
inline void flush_folder(const std::filesystem::path& folder) {
  const int descriptor = ::open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return;
  ::fsync(descriptor);
  ::close(descriptor);
}

/// Holds a file against every other `file_lock`, until it is destroyed or its process dies. It uses
/// `flock`, since a lock by `fcntl` would not keep out a second holder in the same process.
class file_lock {
 public:
  explicit file_lock(std::filesystem::path path) : path_{std::move(path)} {
    while ((descriptor_ = ::open(path_.c_str(), flags, 0666)) >= 0) {
      struct stat held{};
      if (::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 || ::fstat(descriptor_, &held) != 0) {
        refused_ = errno == EWOULDBLOCK;
        ::close(descriptor_);
        return;
      }
      // The last holder may have removed the file between our opening it and locking it.
      struct stat named{};
      if (::stat(path_.c_str(), &named) == 0 && named.st_ino == held.st_ino) {
        holder_ = ::getpid();
        keep_from_children();
        return;
      }
      ::close(descriptor_);
    }
  }
  file_lock(const file_lock&) = delete;
  file_lock& operator=(const file_lock&) = delete;
  ~file_lock() {
    if (holder_ != ::getpid()) return;  // A forked child must leave its parent's lock alone.
    ::unlink(path_.c_str());
    if (mapping_ != MAP_FAILED) ::munmap(mapping_, 1);
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  /// Whether another holds the file. Where nobody can lock it, nobody is refused.
  [[nodiscard]] bool refused() const { return refused_; }

 private:
#ifdef O_CLOFORK
  static constexpr int flags = O_CREAT | O_RDWR | O_CLOEXEC | O_CLOFORK;
#else
  static constexpr int flags = O_CREAT | O_RDWR | O_CLOEXEC;
#endif

  /// The lock lasts while anything refers to the open file, and a forked child inherits every
  /// descriptor. Linux lacks `O_CLOFORK`, but there a mapping also refers to the open file, and can
  /// be withheld from children. So a mapping takes the descriptor's place.
  void keep_from_children() {
#ifdef __linux__
    mapping_ = ::mmap(nullptr, 1, PROT_NONE, MAP_PRIVATE, descriptor_, 0);
    if (mapping_ != MAP_FAILED && ::madvise(mapping_, 1, MADV_DONTFORK) == 0)
      ::close(std::exchange(descriptor_, -1));
#endif
  }

  std::filesystem::path path_;
  int descriptor_ = -1;
  void* mapping_ = MAP_FAILED;
  ::pid_t holder_ = 0;
  bool refused_ = false;
};

#endif

}  // namespace anneal::detail::native

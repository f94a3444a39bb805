#pragma once

// The few things that the standard library cannot ask of the operating system.

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>
#ifdef _WIN32
#include <io.h>
#include <share.h>
#else
#include <sys/file.h>
#include <unistd.h>
#endif

namespace anneal::detail::native {

/// The file that `path` names, which is another if it is a link.
inline std::filesystem::path target_of(const std::filesystem::path& path) {
  std::error_code error;
  auto target = std::filesystem::canonical(path, error);
  return error ? path : target;
}

/// What `lock` returns in place of a descriptor.
inline constexpr int cannot_lock = -1;
inline constexpr int locked_by_another = -2;

#ifdef _WIN32

inline std::FILE* create(const std::filesystem::path& path) {
  return _wfsopen(path.c_str(), L"wb", _SH_DENYNO);
}
inline bool flush_to_disk(std::FILE* file) { return _commit(_fileno(file)) == 0; }

/// NTFS journals a rename, and the C runtime cannot open a folder.
inline void flush_folder(const std::filesystem::path& /*folder*/) {}

inline int lock(const std::filesystem::path& path) {
  int descriptor = -1;
  const int error =
      _wsopen_s(&descriptor, path.c_str(), _O_CREAT | _O_RDWR | _O_TEMPORARY | _O_NOINHERIT,
                _SH_DENYRW, _S_IREAD | _S_IWRITE);
  if (error == 0) return descriptor;
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) ? locked_by_another : cannot_lock;
}
inline void unlock(const std::filesystem::path& /*path*/, int descriptor) { _close(descriptor); }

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

inline int lock(const std::filesystem::path& path) {
  for (;;) {
    const int descriptor = ::open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666);
    if (descriptor < 0) return cannot_lock;
    struct stat held{};
    if (::flock(descriptor, LOCK_EX | LOCK_NB) != 0 || ::fstat(descriptor, &held) != 0) {
      const bool taken = errno == EWOULDBLOCK;
      ::close(descriptor);
      return taken ? locked_by_another : cannot_lock;
    }
    // The last holder may have removed the file between our opening it and locking it.
    struct stat named{};
    if (::stat(path.c_str(), &named) == 0 && named.st_ino == held.st_ino) return descriptor;
    ::close(descriptor);
  }
}
inline void unlock(const std::filesystem::path& path, int descriptor) {
  ::unlink(path.c_str());
  ::close(descriptor);
}

#endif

}  // namespace anneal::detail::native

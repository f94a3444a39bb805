#pragma once

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace anneal::detail {

/// Where the new contents of `path` are written before they take its place.
inline std::filesystem::path draft_of(std::filesystem::path path) { return path += ".partial"; }

/// Replaces a file in one step, so that a crash or a full disk leaves the old contents whole.
inline std::error_code replace_file(std::filesystem::path path, std::string_view contents) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (auto target = fs::canonical(path, error); !error) path = std::move(target);  // Keeps a link.
  const auto draft = draft_of(path);
  std::FILE* file = std::fopen(draft.string().c_str(), "wb");
  if (file == nullptr) return {errno, std::generic_category()};
  bool written = std::fwrite(contents.data(), 1, contents.size(), file) == contents.size() &&
                 std::fflush(file) == 0;
#if __has_include(<unistd.h>)
  written = written && fsync(fileno(file)) == 0;
#endif
  error.assign(written ? 0 : errno, std::generic_category());
  if (std::fclose(file) != 0 && !error) error.assign(errno, std::generic_category());

  std::error_code ignored;
  if (const auto old = fs::status(path, ignored); fs::is_regular_file(old))
    fs::permissions(draft, old.permissions(), ignored);
  if (!error) fs::rename(draft, path, error);
  if (error) fs::remove(draft, ignored);
  return error;
}

}  // namespace anneal::detail

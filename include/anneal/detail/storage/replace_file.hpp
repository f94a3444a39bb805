#pragma once

#include <anneal/detail/storage/native_file.hpp>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string_view>
#include <system_error>
#include <utility>

namespace anneal::detail {

/// The file that `path` names, which is another if it is a link.
inline std::filesystem::path target_of(const std::filesystem::path& path) {
  std::error_code error;
  auto target = std::filesystem::canonical(path, error);
  return error ? path : target;
}

/// Where the new contents of `path` are written before they take its place.
inline std::filesystem::path draft_of(std::filesystem::path path) { return path += ".partial"; }

/// Replaces a file in one step, so that a crash or a full disk leaves the old contents whole.
inline std::error_code replace_file(const std::filesystem::path& name, std::string_view contents) {
  namespace fs = std::filesystem;
  const auto path = target_of(name);
  const auto draft = draft_of(path);
  std::FILE* file = native::create(draft);
  if (file == nullptr) return {errno, std::generic_category()};
  const bool written = std::fwrite(contents.data(), 1, contents.size(), file) == contents.size() &&
                       std::fflush(file) == 0 && native::flush_to_disk(file);
  std::error_code error{written ? 0 : errno, std::generic_category()};
  if (std::fclose(file) != 0 && !error) error.assign(errno, std::generic_category());

  std::error_code ignored;
  if (const auto old = fs::status(path, ignored); fs::is_regular_file(old))
    fs::permissions(draft, old.permissions(), ignored);
  if (!error) fs::rename(draft, path, error);
  if (!error) native::flush_folder(path.parent_path());
  if (error) fs::remove(draft, ignored);
  return error;
}

}  // namespace anneal::detail

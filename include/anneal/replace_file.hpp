#pragma once

#include <anneal/detail/storage/native_file.hpp>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string_view>
#include <system_error>

namespace anneal {

/// Replaces a file in one step, so that a crash or a full disk leaves the old contents whole. The
/// new ones are first written beside it, as `.partial`. A link stays, and the file that it names is
/// replaced or created.
inline std::error_code replace_file(const std::filesystem::path& name, std::string_view contents) {
  namespace fs = std::filesystem;
  const auto path = detail::native::target_of(name);
  std::error_code ignored;
  if (fs::is_symlink(path, ignored))
    return std::make_error_code(std::errc::too_many_symbolic_link_levels);
  const auto draft = fs::path{path} += ".partial";
  std::FILE* file = detail::native::create(draft);
  if (file == nullptr) return {errno, std::generic_category()};
  const bool written = std::fwrite(contents.data(), 1, contents.size(), file) == contents.size() &&
                       std::fflush(file) == 0 && detail::native::flush_to_disk(file);
  std::error_code error{written ? 0 : errno, std::generic_category()};
  if (std::fclose(file) != 0 && !error) error.assign(errno, std::generic_category());

  if (const auto old = fs::status(path, ignored); fs::is_regular_file(old))
    fs::permissions(draft, old.permissions(), ignored);
  if (!error) fs::rename(draft, path, error);
  if (!error) detail::native::flush_folder(path.parent_path());
  if (error) fs::remove(draft, ignored);
  return error;
}

}  // namespace anneal

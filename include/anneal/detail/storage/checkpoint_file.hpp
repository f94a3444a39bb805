#pragma once

#include <anneal/detail/storage/envelope.hpp>
#include <anneal/errors.hpp>
#include <anneal/replace_file.hpp>

#include <fstream>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace anneal::detail {

/// A checkpoint's place on the disk, which it holds against other runs.
class checkpoint_file {
 public:
  using contents = envelope::contents;

  /// Settles which file `path` means, once and for all. The system lifts the lock when a process
  /// dies. Where the file system has no locks, or the folder cannot be written, it does without.
  explicit checkpoint_file(const std::filesystem::path& path)
      : path_{native::target_of(path)}, lock_{std::filesystem::path{path_} += ".lock"} {
    if (lock_.refused())
      fail<checkpoint_error>(path.string() + " is locked: it is in use by another run");
  }

  void write(std::string_view bytes) const { replace(envelope::sealed(bytes)); }

  /// Empty if there is no file yet.
  [[nodiscard]] std::optional<contents> read() const {
    if (!std::filesystem::exists(path_)) return std::nullopt;
    return envelope::opened(whole_file());
  }

  /// Adds an envelope to a journal, which `write` has begun. If that fails, it takes back whatever
  /// part was written.
  void append(std::string_view bytes) const {
    std::error_code error;
    const auto size = std::filesystem::file_size(path_, error);
    if (!error) {
      std::ofstream out{path_, std::ios::binary | std::ios::app};
      out << envelope::sealed(bytes);
      out.close();
      if (out) return;
      std::filesystem::resize_file(path_, size, error);
    }
    fail<checkpoint_error>("cannot write " + path_.string());
  }

  /// Calls `take(contents)` for each whole envelope. If all goes well, it cuts out the torn ones,
  /// wherever they lie. The first is never torn, since it is written in one step.
  void read_journal(auto take) const {
    const std::string file = std::filesystem::exists(path_) ? whole_file() : "";
    std::string kept;
    for (std::string_view rest = file; !rest.empty();) {
      auto piece = rest.substr(0, envelope::size_of_first(rest));
      if (!envelope::has_checksum(piece)) piece = rest.substr(0, rest.find(envelope::magic, 1));
      rest.remove_prefix(piece.size());
      if (!kept.empty() && envelope::is_torn(piece)) continue;
      take(envelope::opened(piece));
      kept += piece;
    }
    if (kept.size() < file.size()) replace(kept);
  }

 private:
  [[nodiscard]] std::string whole_file() const {
    std::ifstream in{path_, std::ios::binary};
    if (!in || !std::filesystem::is_regular_file(path_))
      fail<checkpoint_error>("it cannot be read");
    return {std::istreambuf_iterator<char>{in}, {}};
  }

  void replace(std::string_view file) const {
    if (const auto error = replace_file(path_, file))
      fail<checkpoint_error>("cannot write " + path_.string() + ": " + error.message());
  }

  std::filesystem::path path_;
  native::file_lock lock_;
};

}  // namespace anneal::detail

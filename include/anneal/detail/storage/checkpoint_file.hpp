#pragma once

#include <anneal/detail/storage/archive.hpp>
#include <anneal/errors.hpp>
#include <anneal/replace_file.hpp>

#include <boost/crc.hpp>

#include <fstream>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace anneal::detail {

/// A checkpoint's place on the disk, which it holds against other runs, and the envelope round its
/// contents.
class checkpoint_file {
 public:
  struct contents {
    int version = 0;
    std::string bytes;

    void serialize(auto& archive) { archive(version, bytes); }
  };

  /// Settles which file `path` means, once and for all. The system lifts the lock when a process
  /// dies. Where the file system has no locks, or the folder cannot be written, it does without.
  explicit checkpoint_file(const std::filesystem::path& path)
      : path_{native::target_of(path)}, lock_{std::filesystem::path{path_} += ".lock"} {
    if (lock_.refused())
      fail<checkpoint_error>(path.string() + " is locked: it is in use by another run");
  }

  void write(std::string_view bytes) const { replace(sealed(bytes)); }

  /// Empty if there is no file yet.
  [[nodiscard]] std::optional<contents> read() const {
    if (!std::filesystem::exists(path_)) return std::nullopt;
    return opened(whole_file());
  }

  /// Adds an envelope to a journal, which `write` has begun. If that fails, it takes back whatever
  /// part was written.
  void append(std::string_view bytes) const {
    std::error_code error;
    const auto size = std::filesystem::file_size(path_, error);
    if (!error) {
      std::ofstream out{path_, std::ios::binary | std::ios::app};
      out << sealed(bytes);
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
      auto piece = rest.substr(0, envelope_size(rest));
      if (!has_checksum(piece)) piece = rest.substr(0, rest.find(magic, 1));
      rest.remove_prefix(piece.size());
      if (!kept.empty() && is_torn(piece)) continue;
      take(opened(piece));
      kept += piece;
    }
    if (kept.size() < file.size()) replace(kept);
  }

 private:
  static constexpr std::string_view magic = "ANNEALCK";
  static constexpr std::size_t header_size = 20;

  static std::string sealed(std::string_view bytes) {
    std::string file{magic};
    file.append(little_endian(format_version, 4)).append(little_endian(bytes.size(), 8));
    return file += checksum(file.append(bytes));
  }

  static contents opened(std::string_view file) {
    if (!magic.starts_with(file.substr(0, magic.size())))
      fail<checkpoint_error>("it is not a checkpoint");
    if (file.size() < header_size + 4) fail<checkpoint_error>("it is truncated");
    const auto version = static_cast<unsigned char>(file[8]);
    if (version < 1 || version > format_version || file.substr(8, 4) != little_endian(version, 4))
      fail<checkpoint_error>("it has a format version that this release does not know");
    const std::size_t size = file.size() - header_size - 4;
    if (file.substr(12, 8) != little_endian(size, 8))
      fail<checkpoint_error>("it is truncated, or its length is damaged");
    if (!has_checksum(file)) fail<checkpoint_error>("it is corrupt: the checksum is wrong");
    return {version, std::string{file.substr(header_size, size)}};
  }

  static bool has_checksum(std::string_view envelope) {
    return envelope.size() >= header_size + 4 &&
           envelope.ends_with(checksum(envelope.substr(0, envelope.size() - 4)));
  }

  /// Tells what a write left unfinished from an envelope that was written whole, and perhaps
  /// damaged later. A whole one has the length that it states or, if the damage is there, the
  /// checksum for the length that it has.
  static bool is_torn(std::string_view piece) {
    if (piece.size() < header_size + 4) return true;
    const auto length = little_endian(piece.size() - header_size - 4, 8);
    return piece.substr(12, 8) != length &&
           !has_checksum(std::string{piece}.replace(12, 8, length));
  }

  /// Of the first envelope in `bytes`, by its own word. No record of a journal comes near 4 GiB.
  static std::size_t envelope_size(std::string_view bytes) {
    std::size_t size = 0;
    for (std::size_t i = 16; i-- > 12 && bytes.size() >= header_size;)
      size = size << 8 | static_cast<unsigned char>(bytes[i]);
    return header_size + size + 4;
  }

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

  static std::string little_endian(std::uint64_t value, std::size_t width) {
    std::string bytes;
    for (; width > 0; --width, value >>= 8) bytes += static_cast<char>(value & 0xff);
    return bytes;
  }

  static std::string checksum(std::string_view bytes) {
    boost::crc_32_type crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return little_endian(crc.checksum(), 4);
  }

  std::filesystem::path path_;
  native::file_lock lock_;
};

}  // namespace anneal::detail

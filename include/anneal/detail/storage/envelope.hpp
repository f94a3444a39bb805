#pragma once

#include <anneal/detail/storage/archive.hpp>
#include <anneal/errors.hpp>

#include <boost/crc.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace anneal::detail {

/// What surrounds the contents of a checkpoint: its mark, version, length and checksum.
struct envelope {
  static constexpr std::string_view magic = "ANNEALCK";
  static constexpr std::size_t header_size = 20;

  struct contents {
    int version = 0;
    std::string bytes;

    void serialize(auto& archive) { archive(version, bytes); }
  };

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

  static bool has_checksum(std::string_view sealed_bytes) {
    return sealed_bytes.size() >= header_size + 4 &&
           sealed_bytes.ends_with(checksum(sealed_bytes.substr(0, sealed_bytes.size() - 4)));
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
  static std::size_t size_of_first(std::string_view bytes) {
    std::size_t size = 0;
    for (std::size_t i = 16; i-- > 12 && bytes.size() >= header_size;)
      size = size << 8 | static_cast<unsigned char>(bytes[i]);
    return header_size + size + 4;
  }

 private:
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
};

}  // namespace anneal::detail

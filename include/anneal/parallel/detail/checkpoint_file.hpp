#pragma once

#include <anneal/detail/budget.hpp>
#include <anneal/detail/replace_file.hpp>
#include <anneal/parallel/checkpoint.hpp>
#include <anneal/parallel/detail/archive.hpp>

#include <boost/crc.hpp>

#include <fstream>
#include <iterator>
#include <string>

namespace anneal::detail {

/// The envelope round a checkpoint's contents, and the timing of its saves.
class checkpoint_file {
 public:
  explicit checkpoint_file(checkpoint settings) : settings_{std::move(settings)} {
    require(!settings_.path.empty(), "checkpoint.path must not be empty");
    require(settings_.every.count() >= 0, "checkpoint.every must not be negative or NaN");
  }

  /// Calls `contents(archive)` to load the file if there is one, and otherwise to make it.
  void open(auto contents) {
    if (!std::filesystem::exists(settings_.path)) return write(contents);
    try {
      reader in{unwrap()};
      in.expect("label or configuration", settings_.label);
      contents(in);
      if (!in.exhausted()) throw checkpoint_error("it holds more than this run has");
    } catch (const std::exception& error) {
      throw checkpoint_error("cannot resume from " + settings_.path.string() + ": " + error.what());
    }
  }

  [[nodiscard]] bool due() const { return since_save_.elapsed() >= settings_.every; }

  void save(auto contents) {
    try {
      write(contents);
    } catch (const checkpoint_error& error) {
      if (!settings_.on_error) throw;
      settings_.on_error(error);
    }
    since_save_ = {};
  }

 private:
  static constexpr std::string_view magic = "ANNEALCK";
  static constexpr std::uint64_t version = 1;
  static constexpr std::size_t header_size = 20;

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

  void write(auto& contents) const {
    writer out;
    out.expect("label or configuration", settings_.label);
    contents(out);
    std::string file{magic};
    file.append(little_endian(version, 4))
        .append(little_endian(out.bytes().size(), 8))
        .append(out.bytes());
    file += checksum(file);
    if (const auto error = replace_file(settings_.path, file)) {
      throw checkpoint_error("cannot write " + settings_.path.string() + ": " + error.message());
    }
  }

  [[nodiscard]] std::string unwrap() const {
    std::ifstream in{settings_.path, std::ios::binary};
    if (!in || !std::filesystem::is_regular_file(settings_.path))
      throw checkpoint_error("it cannot be read");
    const std::string file(std::istreambuf_iterator<char>{in}, {});
    if (!magic.starts_with(std::string_view{file}.substr(0, magic.size())))
      throw checkpoint_error("it is not a checkpoint");
    if (file.size() < header_size + 4) throw checkpoint_error("it is truncated");
    if (file.substr(8, 4) != little_endian(version, 4))
      throw checkpoint_error("it has a format version that this release does not know");
    const std::size_t size = file.size() - header_size - 4;
    if (file.substr(12, 8) != little_endian(size, 8))
      throw checkpoint_error("it is truncated, or its length is damaged");
    if (!file.ends_with(checksum({file.data(), header_size + size})))
      throw checkpoint_error("it is corrupt: the checksum is wrong");
    return file.substr(header_size, size);
  }

  checkpoint settings_;
  stopwatch since_save_;
};

}  // namespace anneal::detail

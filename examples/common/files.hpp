#pragma once

#include <anneal/errors.hpp>
#include <anneal/replace_file.hpp>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <system_error>

#include "common/gunzip.hpp"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

namespace examples {

inline std::string last_error() { return std::generic_category().message(errno); }

/// A device may never end, so this stops at a run of zeros, which no text or packed text has.
inline std::string all_of(std::istream& in) {
  std::string bytes;
  for (std::string chunk(1 << 16, '\0'); in.read(chunk.data(), std::ssize(chunk)).gcount() > 0;) {
    bytes.append(chunk, 0, static_cast<std::size_t>(in.gcount()));
    if (chunk.find_first_not_of('\0') == std::string::npos) break;
  }
  return bytes;
}

auto read_unpacked(std::istream& in, const std::string& name, auto read) {
  constexpr int gzip_mark = 0x1f;
  if (in.peek() != gzip_mark) {
    in.clear(in.rdstate() & ~std::ios::eofbit);
    return read(in, name);
  }
  std::istringstream unpacked{gunzip(all_of(in), name)};
  return read(unpacked, name);
}

/// Calls `read_json(bytes)` if `in` holds an object or an array of them, and else
/// `read_text(stream)`.
auto read_either(std::istream& in, auto read_json, auto read_text) {
  using namespace std::string_view_literals;
  constexpr auto lead = "[ \t\r\n\0\xef\xbb\xbf\xff\xfe"sv;
  // Most files show at once that they are not JSON, and need no second copy in memory.
  const auto first = static_cast<char>(in.peek());
  in.clear(in.rdstate() & ~std::ios::eofbit);
  if (first != '{' && lead.find(first) == std::string_view::npos) return read_text(in);
  std::string bytes = all_of(in);
  if (bytes[std::min(bytes.find_first_not_of(lead), bytes.size())] == '{') return read_json(bytes);
  std::istringstream copy{std::move(bytes)};
  return read_text(copy);
}

/// Calls `read(stream, name)` on a file, or for "-" on standard input, packed by gzip or not.
auto read_file(const std::string& path, auto read) {
  if (path == "-") {
#ifdef _WIN32
    _setmode(0, _O_BINARY);  // Text mode would spoil UTF-16.
#endif
    return read_unpacked(std::cin, "standard input", read);
  }
  if (std::filesystem::is_directory(path)) throw anneal::input_error(path + ": is a directory");
  std::ifstream in{path, std::ios::binary};
  if (!in) throw anneal::input_error(path + ": " + last_error());
  return read_unpacked(in, path, read);
}

/// A terminal, a pipe or the like, which can be written but not replaced.
inline bool is_stream(const std::string& path) {
  return path.starts_with("/dev/std") || path.starts_with("/dev/fd/") ||
         std::filesystem::is_other(path);
}

/// Fails now, rather than after a long run, if `write_file` would. It changes nothing.
inline void require_writable(const std::string& path) {
  if (path.empty() || is_stream(path)) return;
  if (std::filesystem::is_directory(path))
    throw std::runtime_error("cannot write " + path + ": is a directory");
  const auto draft = path + ".partial";
  if (!std::ofstream{draft}) throw std::runtime_error("cannot write " + path + ": " + last_error());
  std::filesystem::remove(draft);
}

inline void write_file(const std::string& path, const std::string& text) {
  std::error_code error;
  if (!is_stream(path)) {
    error = anneal::replace_file(path, text);
  } else if (!(std::ofstream{path, std::ios::app} << text).flush()) {
    error.assign(errno, std::generic_category());
  }
  if (error) throw std::runtime_error("cannot write " + path + ": " + error.message());
}

/// Writes what `contents(stream)` does, unless `path` is empty.
void write_with(const std::string& path, auto contents) {
  if (path.empty()) return;
  std::ostringstream text;
  contents(text);
  write_file(path, text.str());
}

/// Standard error if that is a terminal, and otherwise a stream that leads nowhere.
inline std::ostream& terminal() {
  static std::ostream nowhere{nullptr};
  return isatty(2) != 0 ? std::cerr : nowhere;
}

}  // namespace examples

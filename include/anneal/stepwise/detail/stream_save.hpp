#pragma once

// Saves a search to a stream, in the format of a checkpoint. A search has `identify(archive)`,
// which on loading only refuses, and `serialize(archive)`.

#include <anneal/detail/storage/envelope.hpp>

#include <algorithm>
#include <istream>
#include <ostream>
#include <string>
#include <utility>

namespace anneal::detail {

void save_to(std::ostream& stream, auto& search) {
  writer out;
  search.identify(out);
  out(search);
  if (!(stream << envelope::sealed(out.bytes())).flush())
    fail<checkpoint_error>("anneal: the search could not be written to its stream");
}

/// Reads no further than the end of the envelope, and takes no more memory than the stream fills.
inline std::string read_envelope(std::istream& stream) {
  constexpr std::size_t piece = 1 << 16;
  std::string bytes;
  for (std::size_t wanted = envelope::header_size; bytes.size() < wanted && stream;) {
    const std::size_t had = bytes.size();
    bytes.resize((std::min)(wanted, had + piece));
    stream.read(&bytes[had], static_cast<std::streamsize>(bytes.size() - had));
    bytes.resize(had + static_cast<std::size_t>(stream.gcount()));
    wanted = envelope::size_of_first(bytes);
  }
  return bytes;
}

/// If the stream is refused, the search stays as it was.
void load_from(std::istream& stream, auto& search) {
  const auto load = [&] {
    if (!stream) fail<checkpoint_error>("it cannot be read");
    envelope::contents stored = envelope::opened(read_envelope(stream));
    reader in{std::move(stored.bytes), stored.version};
    search.identify(in);
    reader backup{bytes_of(search)};
    const auto replace = [&] {
      in(search);
      if (!in.exhausted()) fail<checkpoint_error>("it holds more than this run has");
      if constexpr (requires { search.verify(); }) search.verify();
    };
    try_or_unwind(replace, [&] { backup(search); });
  };
  try_or<checkpoint_error>(load, [](const checkpoint_error& error) {
    fail<checkpoint_error>(std::string{"cannot resume from the stream: "} + error.what());
  });
}

}  // namespace anneal::detail

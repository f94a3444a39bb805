#pragma once

#include <anneal/errors.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <string>

#ifdef ANNEAL_HAS_ZLIB
#define ZLIB_CONST
#include <zlib.h>
#endif

namespace examples {

#ifdef ANNEAL_HAS_ZLIB

/// Unpacks all the members of a gzip file. A small file must not be able to ask for much memory.
inline std::string gunzip(const std::string& packed, const std::string& name) {
  constexpr std::size_t mebibyte = 1 << 20;
  const std::size_t limit = std::clamp(100 * packed.size(), 64 * mebibyte, 1024 * mebibyte);
  const auto refusal = [&](const std::string& cause) {
    return anneal::input_error(name + ": " + cause);
  };
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc{};
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer{&stream, inflateEnd};
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(std::min(packed.size(), limit));
  std::string text;
  for (std::array<char, 1 << 16> chunk{};;) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    text.append(chunk.data(), chunk.size() - stream.avail_out);
    if (text.size() > limit || packed.size() > limit)
      throw refusal("it unpacks to more than the limit of " + std::to_string(limit / mebibyte) +
                    " MiB; unpack it with gunzip first");
    if (status == Z_OK) continue;
    if (status != Z_STREAM_END) throw refusal("this gzip file is damaged or cut short");
    if (std::all_of(stream.next_in, stream.next_in + stream.avail_in,
                    [](Bytef padding) { return padding == 0; }))
      return text;
    inflateReset(&stream);
  }
}

#else

inline std::string gunzip(const std::string& /*packed*/, const std::string& name) {
  throw anneal::input_error(name + ": this build has no zlib; unpack it with gunzip first");
}

#endif

}  // namespace examples

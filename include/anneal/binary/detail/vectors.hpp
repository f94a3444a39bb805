#pragma once

// The compilers' vector types, and a way to compile one function for each instruction set.

#include <anneal/binary/instruction_set.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

// Unlike BOOST_FORCEINLINE this is not for speed alone: code gets its caller's instruction set only
// by being inlined there.
#ifdef ANNEAL_HAS_VECTOR_TYPES
#define ANNEAL_IN_CALLER [[gnu::always_inline]] inline
#else
#define ANNEAL_IN_CALLER inline
#endif

namespace anneal::binary::detail {

/// A cache line, which holds one variable in every lane.
struct alignas(64) line {
  std::array<unsigned char, 64> bytes{};
};

template <class T>
using bits_of = std::conditional_t<
    sizeof(T) == 1, std::uint8_t,
    std::conditional_t<sizeof(T) == 2, std::uint16_t,
                       std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>>>;

/// `Bytes` of `T`, or for 0 just one.
template <class T, std::size_t Bytes>
struct vector_of : std::type_identity<T> {};
#ifdef ANNEAL_HAS_VECTOR_TYPES
template <class T, std::size_t Bytes>
  requires(Bytes > 0)
struct vector_of<T, Bytes> {
  using type [[gnu::vector_size(Bytes)]] = T;
};
#endif
template <class T, std::size_t Bytes>
using vector = typename vector_of<T, Bytes>::type;

/// Takes the bits of `to` from memory. Vectors are never passed by value, since how that is done
/// depends on the instruction set.
ANNEAL_IN_CALLER void read(auto& to, const void* from) { std::memcpy(&to, from, sizeof to); }
ANNEAL_IN_CALLER void write(void* to, const auto& from) { std::memcpy(to, &from, sizeof from); }

template <class T>
ANNEAL_IN_CALLER T element_at(const void* first, std::size_t index) {
  T value;
  read(value, static_cast<const unsigned char*>(first) + index * sizeof value);
  return value;
}

template <class To, class From>
ANNEAL_IN_CALLER void widen(To& to, const From& from) {
  if constexpr (std::is_arithmetic_v<To>) {
    to = from;  // NOLINT(bugprone-signed-char-misuse)
  } else {
#ifdef ANNEAL_HAS_VECTOR_TYPES
    to = __builtin_convertvector(from, To);
#endif
  }
}

#ifdef ANNEAL_HAS_WIDE_VECTORS
template <class Task>
[[gnu::target("avx2")]] void run_with_avx2(Task& task) {
  task.template run<32>();
}
template <class Task>
[[gnu::target("avx512f,avx512bw")]] void run_with_avx512(Task& task) {
  task.template run<64>();
}
#endif

/// Calls `task.run<Bytes>()`, compiled for the instruction set.
template <class Task>
void run_with([[maybe_unused]] instruction_set instructions, Task& task) {
#ifdef ANNEAL_HAS_WIDE_VECTORS
  if (instructions == instruction_set::avx512) return run_with_avx512(task);
  if (instructions == instruction_set::avx2) return run_with_avx2(task);
#endif
#ifdef ANNEAL_HAS_VECTOR_TYPES
  if (instructions == instruction_set::baseline) return task.template run<16>();
#endif
  task.template run<0>();
}

}  // namespace anneal::binary::detail

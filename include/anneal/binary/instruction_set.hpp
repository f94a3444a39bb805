#pragma once

#include <cstdint>

#if (defined(__GNUC__) || defined(__clang__)) && !defined(_MSC_VER)
#define ANNEAL_HAS_VECTOR_TYPES
// GCC for Windows does not align the stack for vectors of more than 16 bytes.
#if defined(__x86_64__) && (!defined(_WIN32) || defined(__clang__))
#define ANNEAL_HAS_WIDE_VECTORS
#endif
#endif

namespace anneal::binary {

/// Narrowest first. All give the same results.
enum class instruction_set : std::uint8_t {
  portable,  ///< Plain C++, a lane at a time.
  baseline,  ///< 16 bytes at a time: SSE2, NEON, or whatever the compiler's target has.
  avx2,
  avx512
};

/// The widest that this build can use on this processor.
inline instruction_set widest_instruction_set() {
#ifdef ANNEAL_HAS_WIDE_VECTORS
  if (__builtin_cpu_supports("avx512bw")) return instruction_set::avx512;
  if (__builtin_cpu_supports("avx2")) return instruction_set::avx2;
#endif
#ifdef ANNEAL_HAS_VECTOR_TYPES
  return instruction_set::baseline;
#else
  return instruction_set::portable;
#endif
}

}  // namespace anneal::binary

#pragma once

// What differs between builds: exceptions, threads and hints to the optimiser.

#include <boost/config.hpp>
#ifdef BOOST_NO_EXCEPTIONS
#include <boost/throw_exception.hpp>
#endif

#include <string>
#include <type_traits>

/// Marks a function that is seldom called, so that it is compiled once, and for size. GCC takes the
/// code after such a call for cold too, so a function that can be inlined into a user's must not
/// always make one.
#ifdef __GNUC__
#define ANNEAL_DETAIL_COLD __attribute__((cold, noinline))
#else
#define ANNEAL_DETAIL_COLD BOOST_NOINLINE
#endif

#if defined(BOOST_DISABLE_THREADS) || (defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)) || \
    (defined(__wasm__) && !defined(_REENTRANT))
#define ANNEAL_DETAIL_NO_THREADS
#endif

namespace anneal::detail {

/// Throws an `Error`. Without exceptions it calls the user's `boost::throw_exception` instead.
template <class Error>
[[noreturn]] ANNEAL_DETAIL_COLD void fail(const char* message) {
#ifdef BOOST_NO_EXCEPTIONS
  boost::throw_exception(Error(message));
#else
  throw Error(message);
#endif
}
template <class Error>
[[noreturn]] void fail(const std::string& message) {
  fail<Error>(message.c_str());
}

/// `try { work(); } catch (const Error& error) { handle(error); }`, which also compiles without
/// exceptions. With no `Error` it catches everything, and `handle` takes no argument.
template <class Error = void>
void try_or(auto&& work, [[maybe_unused]] auto&& handle) {
#ifdef BOOST_NO_EXCEPTIONS
  work();
#else
  if constexpr (std::is_void_v<Error>) {
    try {
      work();
    } catch (...) {
      handle();
    }
  } else {
    try {
      work();
    } catch (const Error& error) {
      handle(error);
    }
  }
#endif
}

/// Returns `work()`. If that throws, calls `clean_up()` and lets the exception travel on.
auto try_or_unwind(auto&& work, [[maybe_unused]] auto&& clean_up) {
#ifdef BOOST_NO_EXCEPTIONS
  return work();
#else
  try {
    return work();
  } catch (...) {
    clean_up();
    throw;
  }
#endif
}

/// How earlier formats of checkpoint stored a `T`; see storage/old_formats.hpp.
template <class T>
struct old_format;

}  // namespace anneal::detail

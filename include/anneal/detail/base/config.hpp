#pragma once

// What differs between builds: exceptions, threads and hints to the optimiser.

#include <boost/config.hpp>
#ifdef BOOST_NO_EXCEPTIONS
#include <boost/throw_exception.hpp>
#endif

#include <type_traits>

/// Marks a function that is seldom called, so that it is compiled once, and small. GCC takes all
/// that follows such a call for cold too, so it must not be on the way to a user's code.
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
template <class Error, class Text>
[[noreturn]] ANNEAL_DETAIL_COLD void fail(const Text& message) {
#ifdef BOOST_NO_EXCEPTIONS
  boost::throw_exception(Error(message));
#else
  throw Error(message);
#endif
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

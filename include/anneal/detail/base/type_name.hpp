#pragma once

#include <boost/core/typeinfo.hpp>

#include <string>

namespace anneal::detail {

/// A type's name, for messages. It needs no RTTI.
template <class T>
std::string name_of() {
  return boost::core::demangled_name(BOOST_CORE_TYPEID(T));
}

/// One of the functions above, so that a name is made only if it is needed.
using type_name = std::string (*)();

}  // namespace anneal::detail

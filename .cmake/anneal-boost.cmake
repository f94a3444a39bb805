# Defines Boost::headers, or says in anneal_NOT_FOUND_MESSAGE why it cannot. Boost's headers often
# come without its CMake files, and CMake has dropped the module that found them then.

if(Boost_DIR OR NOT Boost_INCLUDE_DIR)
  find_package(Boost 1.74 CONFIG QUIET)
endif()
if(TARGET Boost::headers)
  return()
endif()

find_path(Boost_INCLUDE_DIR boost/version.hpp
          HINTS ${Boost_ROOT} ${BOOST_ROOT} ENV Boost_ROOT ENV BOOST_ROOT PATH_SUFFIXES include
          DOC "The folder that holds boost/version.hpp")
set(anneal_boost_version "")
if(EXISTS "${Boost_INCLUDE_DIR}/boost/version.hpp")
  file(STRINGS "${Boost_INCLUDE_DIR}/boost/version.hpp" anneal_boost_version
       REGEX "^#define BOOST_VERSION ")
endif()
if(anneal_boost_version MATCHES "[0-9]+" AND CMAKE_MATCH_0 GREATER_EQUAL 107400)
  set(Boost_INCLUDE_DIRS "${Boost_INCLUDE_DIR}")
  add_library(Boost::headers INTERFACE IMPORTED)
  target_include_directories(Boost::headers INTERFACE "${Boost_INCLUDE_DIR}")
else()
  string(CONCAT anneal_NOT_FOUND_MESSAGE "anneal needs the headers of Boost 1.74 or later. "
         "Set Boost_INCLUDE_DIR, now ${Boost_INCLUDE_DIR}, to the folder that holds boost/.")
endif()
unset(anneal_boost_version)

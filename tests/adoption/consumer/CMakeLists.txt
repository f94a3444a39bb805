cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

if(WAY STREQUAL find_package)
  find_package(anneal 1.0 REQUIRED)
elseif(WAY STREQUAL FetchContent)
  include(FetchContent)
  FetchContent_Declare(anneal GIT_REPOSITORY file://${CHECKOUT} GIT_TAG ${COMMIT})
  FetchContent_MakeAvailable(anneal)
else()
  add_subdirectory(${CHECKOUT} anneal)
endif()

get_target_property(libraries anneal::anneal INTERFACE_LINK_LIBRARIES)
get_target_property(flags anneal::anneal INTERFACE_COMPILE_OPTIONS)
get_target_property(definitions anneal::anneal INTERFACE_COMPILE_DEFINITIONS)
if(NOT libraries STREQUAL "Boost::headers;Threads::Threads" OR flags OR definitions
   OR CMAKE_BUILD_TYPE OR TARGET anneal-tsp OR TARGET anneal-tests OR TARGET anneal-study)
  message(FATAL_ERROR "anneal passed on more than Boost's headers and threads")
endif()

add_executable(colouring colouring.cpp)
target_link_libraries(colouring PRIVATE anneal::anneal)

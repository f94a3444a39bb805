cmake_minimum_required(VERSION 3.21)
project(anneal VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Policy-based simulated annealing, header-only")

include(GNUInstallDirs)

option(ANNEAL_BUILD_EXAMPLES "Build the programs and examples" ${PROJECT_IS_TOP_LEVEL})
option(ANNEAL_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ANNEAL_BUILD_BENCH "Build the benchmarks and anneal-study" ${PROJECT_IS_TOP_LEVEL})
option(ANNEAL_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})

include(.cmake/anneal-boost.cmake)
if(NOT TARGET Boost::headers)
  message(FATAL_ERROR "${anneal_NOT_FOUND_MESSAGE}")
endif()
find_package(Threads REQUIRED)

add_library(anneal INTERFACE)
add_library(anneal::anneal ALIAS anneal)
target_compile_features(anneal INTERFACE cxx_std_20)
target_include_directories(anneal INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(anneal INTERFACE Boost::headers Threads::Threads)

if(ANNEAL_INSTALL OR ANNEAL_BUILD_TESTS)
  set(single_include ${PROJECT_BINARY_DIR}/single_include)
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS include/*.hpp)
  add_custom_command(OUTPUT ${single_include}/anneal/anneal.hpp
    COMMAND ${CMAKE_COMMAND} -DINCLUDE=${PROJECT_SOURCE_DIR}/include -DVERSION=${PROJECT_VERSION}
            -DOUTPUT=${single_include}/anneal/anneal.hpp -P ${PROJECT_SOURCE_DIR}/.cmake/single_header.cmake
    DEPENDS ${headers} .cmake/single_header.cmake VERBATIM)
  add_custom_target(anneal-single-header ALL DEPENDS ${single_include}/anneal/anneal.hpp)
endif()
if(ANNEAL_INSTALL)
  include(.cmake/install.cmake)
endif()
if(ANNEAL_BUILD_EXAMPLES OR ANNEAL_BUILD_TESTS OR ANNEAL_BUILD_BENCH)
  include(.cmake/own_targets.cmake)
  add_subdirectory(examples)
endif()
if(ANNEAL_BUILD_BENCH)
  add_subdirectory(bench)
endif()
if(ANNEAL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

option(ANNEAL_REQUIRE_DATA "Fail, rather than skip, the tests that need ANNEAL_DATA_DIR" OFF)

find_package(doctest QUIET)
if(NOT doctest_FOUND)
  message(STATUS "doctest was not found, so the tests will not be built")
  return()
endif()
include(${doctest_DIR}/doctest.cmake)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options(-Wno-maybe-uninitialized)  # It fires falsely inside std::stop_source.
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
add_library(test_main OBJECT support/main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_compile_options(test_main PRIVATE ${hardly_run})

# Each short example becomes a test of its exit code. They are compiled with the other tests, which
# need the same parts of the library.
file(GLOB examples CONFIGURE_DEPENDS ../examples/basics/*.cpp)
foreach(example IN LISTS examples)
  cmake_path(GET example STEM name)
  file(STRINGS ${example} includes REGEX "^#include")
  list(JOIN includes "\n" includes)
  file(CONFIGURE OUTPUT examples/${name}.cpp CONTENT "${includes}\n#include <doctest/doctest.h>
namespace ${name}_example {\n#include \"${example}\"
TEST_CASE(\"the example ${name} finds a good answer\") { CHECK(main() == 0); }\n}\n")
  list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/examples/${name}.cpp)
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${examples})

# Most of the time goes into the library's code, so files that need the same parts of it share a
# translation unit, each in its own namespace.
foreach(source IN LISTS sources)
  file(STRINGS ${source} problems REGEX "^#include .*(tsp|tours|distances|binary|glass|models|study)")
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP core)
  if(problems)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP problems)
  endif()
endforeach()
add_library(test_cases OBJECT ${sources})
set_target_properties(test_cases PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(test_cases PRIVATE .)
target_link_libraries(test_cases PRIVATE examples_common doctest::doctest)
add_executable(anneal-tests)
target_link_libraries(anneal-tests PRIVATE test_cases tsp_methods binary_solver test_main)
set(definitions
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  ANNEAL_FIXTURE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/fixtures"
  ANNEAL_DATA_DIR="${ANNEAL_DATA_DIR}"
  ANNEAL_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
if(CMAKE_CROSSCOMPILING_EMULATOR)
  list(APPEND definitions ANNEAL_EMULATOR="${CMAKE_CROSSCOMPILING_EMULATOR}")
endif()
target_compile_definitions(test_cases PRIVATE ${definitions})
target_compile_options(test_cases PRIVATE ${quick_to_compile})
add_dependencies(anneal-tests anneal-tsp anneal-qap anneal-maxcut anneal-qubo
                 example-courses example-exams example-routes)

if(NOT ANNEAL_REQUIRE_DATA)
  set(skip SKIP_REGULAR_EXPRESSION "no.benchmark.data")
endif()
doctest_discover_tests(anneal-tests ADD_LABELS 0 PROPERTIES LABELS core TIMEOUT 300 ${skip})

# The README's program, with no other header of the library in sight.
add_executable(from-single-header ../examples/basics/quick_start.cpp)
target_include_directories(from-single-header SYSTEM PRIVATE ${single_include})
target_link_libraries(from-single-header PRIVATE Boost::headers Threads::Threads)
target_compile_options(from-single-header PRIVATE ${hardly_run})
add_dependencies(from-single-header anneal-single-header)
add_test(NAME single-header COMMAND from-single-header)

if(TARGET anneal-study)
  target_compile_definitions(test_cases PRIVATE ANNEAL_HAS_STUDY)
  add_dependencies(anneal-tests anneal-study)
endif()

find_program(ANNEAL_BROWSER NAMES chromium chromium-browser google-chrome)
if(ANNEAL_BROWSER AND TARGET anneal-study AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME browser COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/report/browser.py ${ANNEAL_BROWSER}
                                ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endif()

# These again, so that ThreadSanitizer needs only this target built.
add_executable(anneal-thread-tests EXCLUDE_FROM_ALL parallel/threads_test.cpp parallel/workers_test.cpp)
set_target_properties(anneal-thread-tests PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(anneal-thread-tests PRIVATE .)
target_link_libraries(anneal-thread-tests PRIVATE anneal::anneal test_main)
target_compile_definitions(anneal-thread-tests PRIVATE ${definitions})

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_executable(anneal-fast-math-tests fast_math.cpp)
  target_link_libraries(anneal-fast-math-tests PRIVATE anneal::anneal test_main)
  target_compile_options(anneal-fast-math-tests PRIVATE -ffast-math)
  add_test(NAME fast-math COMMAND anneal-fast-math-tests)
endif()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND AND MPIEXEC_EXECUTABLE)
  add_executable(anneal-mpi-tests parallel/mpi.cpp)
  add_dependencies(anneal-mpi-tests example-mpi)
  target_include_directories(anneal-mpi-tests PRIVATE .)
  target_link_libraries(anneal-mpi-tests PRIVATE anneal::anneal doctest::doctest MPI::MPI_CXX)
  target_compile_definitions(anneal-mpi-tests PRIVATE ${definitions})
  target_compile_options(anneal-mpi-tests PRIVATE ${hardly_run})
  # Open MPI's settings: shared memory and loopback only, and more ranks than cores, even as root.
  set(local OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
            OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_rmaps_base_oversubscribe=1
            PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_mpi_yield_when_idle=1
            OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1)
  foreach(run IN ITEMS "2;anneal-mpi-tests" "4;anneal-mpi-tests" "2;example-mpi")
    list(POP_FRONT run ranks)
    add_test(NAME ${run}-${ranks} COMMAND ${MPIEXEC_EXECUTABLE} -n ${ranks} $<TARGET_FILE:${run}>)
    set_tests_properties(${run}-${ranks} PROPERTIES ENVIRONMENT "${local}" TIMEOUT 120 RUN_SERIAL ON)
  endforeach()
endif()

add_subdirectory(mistakes)

option(ANNEAL_BUILD_FUZZERS "Build a libFuzzer target for each file reader; needs Clang" OFF)
if(ANNEAL_BUILD_FUZZERS)
  foreach(reader IN ITEMS tsplib table tour graph qubo lp qaplib)
    add_executable(fuzz-${reader} fuzz/readers.cpp)
    target_compile_definitions(fuzz-${reader} PRIVATE ANNEAL_FUZZ=${reader})
    target_compile_options(fuzz-${reader} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(fuzz-${reader} PRIVATE examples_common -fsanitize=fuzzer)
  endforeach()
  target_sources(fuzz-table PRIVATE ../examples/tsp/files.cpp ../examples/tsp/json.cpp)
  target_include_directories(fuzz-table PRIVATE ${PROJECT_BINARY_DIR}/examples/embedded)
else()
  # These are built only when asked for, and are here for the linter.
  add_library(linted_only OBJECT EXCLUDE_FROM_ALL fuzz/readers.cpp releases/drivers.cpp)
  target_compile_definitions(linted_only PRIVATE ANNEAL_FUZZ=tour)
  target_link_libraries(linted_only PRIVATE examples_common)
endif()

# The tests that exercise the library, without those of MPI, other flags and the compiler's messages.
add_custom_target(core-tested)
add_dependencies(core-tested anneal-tests example-real_vector)

# All that CTest needs, which leaves out the benchmarks.
get_directory_property(targets BUILDSYSTEM_TARGETS)
list(REMOVE_ITEM targets anneal-thread-tests linted_only)
add_custom_target(tested)
add_dependencies(tested ${targets} no-mistake)

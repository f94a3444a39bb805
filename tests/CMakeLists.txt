option(ANNEAL_REQUIRE_DATA "Fail, rather than skip, the tests that need ANNEAL_DATA_DIR" OFF)

find_package(doctest REQUIRED)
include(${doctest_DIR}/doctest.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(anneal-tests support/main.cpp ${sources})
target_include_directories(anneal-tests PRIVATE .)
target_link_libraries(anneal-tests PRIVATE tsp_methods doctest::doctest)
target_compile_definitions(anneal-tests PRIVATE
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  ANNEAL_DATA_DIR="${ANNEAL_DATA_DIR}"
  ANNEAL_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
target_compile_options(anneal-tests PRIVATE -O1)  # Compiling takes longer than running.
add_dependencies(anneal-tests anneal-tsp anneal-qap anneal-maxcut)

if(NOT ANNEAL_REQUIRE_DATA)
  set(skip SKIP_REGULAR_EXPRESSION "no.benchmark.data")
endif()
doctest_discover_tests(anneal-tests ADD_LABELS 0 PROPERTIES TIMEOUT 300 ${skip})

get_property(examples GLOBAL PROPERTY anneal_examples)
foreach(example IN LISTS examples)
  add_test(NAME ${example} COMMAND ${example})
endforeach()

if(TARGET anneal-study)
  target_compile_definitions(anneal-tests PRIVATE ANNEAL_HAS_STUDY)
  add_dependencies(anneal-tests anneal-study)
endif()

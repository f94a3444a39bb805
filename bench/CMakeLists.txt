find_package(benchmark QUIET)
find_package(GSL QUIET)

if(NOT benchmark_FOUND)
  message(STATUS "Google Benchmark was not found, so the benchmarks will not be built")
  return()
endif()

function(add_benchmark name)
  add_executable(bench-${name} ${name}.cpp)
  target_compile_definitions(bench-${name} PRIVATE ANNEAL_DATA_DIR="${ANNEAL_DATA_DIR}")
  target_link_libraries(bench-${name} PRIVATE examples_common benchmark::benchmark ${ARGN})
endfunction()

add_benchmark(overhead)
if(GSL_FOUND)
  add_benchmark(gsl GSL::gsl)
endif()

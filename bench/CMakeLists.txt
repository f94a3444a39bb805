add_library(study_reports STATIC study/combinations.cpp study/comparison_report.cpp study/plot.cpp
  study/paper_lab.cpp study/paper_random.cpp study/paper_hundred.cpp)
target_include_directories(study_reports PUBLIC .)
target_link_libraries(study_reports PUBLIC tsp_methods)
add_program(anneal-study study/main.cpp)
target_link_libraries(anneal-study PRIVATE study_reports)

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
add_benchmark(policies study_reports)
if(GSL_FOUND)
  add_benchmark(gsl GSL::gsl)
endif()

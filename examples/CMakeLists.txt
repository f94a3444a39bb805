find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(examples_common INTERFACE)
target_include_directories(examples_common INTERFACE .)
target_compile_definitions(examples_common INTERFACE ANNEAL_VERSION="${PROJECT_VERSION}")
target_link_libraries(examples_common INTERFACE
  anneal::anneal CLI11::CLI11 nlohmann_json::nlohmann_json)

find_package(ZLIB QUIET)
if(ZLIB_FOUND)
  target_compile_definitions(examples_common INTERFACE ANNEAL_HAS_ZLIB)
  target_link_libraries(examples_common INTERFACE ZLIB::ZLIB)
else()
  message(STATUS "zlib was not found, so the programs will not read gzip")
endif()

add_library(program STATIC common/program.cpp)
target_link_libraries(program PUBLIC examples_common)
target_compile_options(program PRIVATE ${quick_to_compile})

function(add_program name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE program)
  if(ANNEAL_INSTALL)
    install(TARGETS ${name})
  endif()
endfunction()

add_library(tsp_methods STATIC tsp/methods.cpp tsp/files.cpp tsp/json.cpp tsp/drawing.cpp
  baselines/ccao.cpp baselines/hull.cpp)
set_source_files_properties(tsp/json.cpp PROPERTIES COMPILE_OPTIONS "${quick_to_compile}")
# These take about as long to compile as the headers that they share.
set_source_files_properties(tsp/files.cpp tsp/drawing.cpp baselines/ccao.cpp baselines/hull.cpp
  PROPERTIES UNITY_GROUP short)
set_target_properties(tsp_methods PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_link_libraries(tsp_methods PUBLIC examples_common)

file(READ tsp/world.tsp world)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS tsp/world.tsp)
file(CONFIGURE OUTPUT embedded/world.hpp CONTENT
     "namespace examples {\ninline constexpr const char* world_tsp = R\"(${world})\";\n}\n")
add_program(anneal-tsp tsp/main.cpp)
target_include_directories(tsp_methods SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
target_link_libraries(anneal-tsp PRIVATE tsp_methods)

add_library(binary_solver STATIC common/binary.cpp)
target_link_libraries(binary_solver PUBLIC program)
foreach(name IN ITEMS maxcut qubo)
  add_program(anneal-${name} ${name}/main.cpp)
  target_link_libraries(anneal-${name} PRIVATE binary_solver)
endforeach()
add_program(anneal-qap qap/main.cpp)

# The short examples that the manual quotes. Each exits 0 only if it found a good answer.
file(GLOB short_examples CONFIGURE_DEPENDS basics/*.cpp)
foreach(source IN LISTS short_examples)
  cmake_path(GET source STEM name)
  add_executable(example-${name} ${source})
  target_link_libraries(example-${name} PRIVATE anneal::anneal)
  target_compile_options(example-${name} PRIVATE ${hardly_run})
endforeach()

# Complete programs whose costs are sums. They need nothing but the library.
foreach(name IN ITEMS courses exams routes)
  add_executable(example-${name} ${name}/main.cpp)
  target_include_directories(example-${name} PRIVATE .)
  target_link_libraries(example-${name} PRIVATE anneal::anneal)
endforeach()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND)
  add_executable(example-mpi mpi/main.cpp)
  target_link_libraries(example-mpi PRIVATE anneal::anneal MPI::MPI_CXX)
  target_compile_options(example-mpi PRIVATE ${hardly_run})
endif()

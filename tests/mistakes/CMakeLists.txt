add_executable(no-mistake mistakes.cpp)
target_link_libraries(no-mistake PRIVATE anneal::anneal)
target_compile_options(no-mistake PRIVATE ${hardly_run})
add_test(NAME no-mistake COMMAND no-mistake)

if(MSVC OR CMAKE_CROSSCOMPILING)
  return()
endif()
separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
set(number 0)
foreach(case IN ITEMS "my_move;lacks a member `delta`" "my_move;lacks a public propose"
        "my_move;lacks a public apply" "my_acceptance;lacks a public double threshold"
        "my_cooling;lacks a public double temperature" "my_equilibrium;lacks a public std::int64_t remaining"
        "my_term;must take the state as `const auto& x`" "my_mutation;must not resize the state")
  list(POP_FRONT case policy lacks)
  math(EXPR number "${number} + 1")
  set(compile ${CMAKE_CXX_COMPILER} ${flags} -std=c++20 -fsyntax-only -Wfatal-errors -DMISTAKE=${number}
      -I${PROJECT_SOURCE_DIR}/include -idirafter ${Boost_INCLUDE_DIRS} ${CMAKE_CURRENT_SOURCE_DIR}/mistakes.cpp)
  add_test(NAME mistake-${number} COMMAND ${CMAKE_COMMAND} "-DCOMPILE=${compile}" -DPOLICY=${policy}
           -DLACKS=${lacks} -P ${CMAKE_CURRENT_SOURCE_DIR}/first_error.cmake)
endforeach()

# Settings for this project's own programs and tests. Consumers of the library get none of them.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(BOOST_ALLOW_DEPRECATED_HEADERS)  # Boost 1.74 includes some of its own.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(ANNEAL_DATA_DIR ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
    "The folder that holds tsplib/, gset/, qaplib/ and best_known.csv")

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # As fast, and built sooner.
  if(CMAKE_BUILD_TYPE STREQUAL Release)
    # For code that takes longer to compile than to run.
    set(quick_to_compile -Og -DBOOST_FORCEINLINE=inline)
    set(hardly_run -O0 -DBOOST_FORCEINLINE=inline)
  endif()
  # Without errno a square root is one instruction. Without fused multiply-adds a seed gives the
  # same run on every processor.
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow
                      -fno-math-errno -ffp-contract=off)
endif()
if(MSVC)
  add_compile_options(/utf-8 /bigobj /permissive- /Zc:preprocessor)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
elseif(MINGW)
  add_compile_options(-Wa,-mbig-obj)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # It fires falsely inside std::string's operator+.
endif()

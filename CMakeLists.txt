cmake_minimum_required(VERSION 3.25)
project(Octavo VERSION 0.1.0 LANGUAGES C CXX)

include(CMakeDependentOption)
# A sanitizer's runtime belongs to a program, so such a build tests the library's code within one.
cmake_dependent_option(OCTAVO_LIBRARY "Build the shared library" ON
                       "NOT CMAKE_CXX_FLAGS_DEBUG MATCHES -fsanitize" OFF)
option(OCTAVO_TESTS "Build the tests" OFF)
option(OCTAVO_BENCHMARKS "Build the benchmark suite, with the peers that are installed" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

set(code_options -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow ${code_options})

include(cmake/dependencies.cmake)
include(cmake/modules.cmake)

add_subdirectory(src)
add_subdirectory(datasets)
if(OCTAVO_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(OCTAVO_BENCHMARKS)
  add_subdirectory(bench)
endif()

cmake_minimum_required(VERSION 3.25)
project(Octavo VERSION 1.0.0 LANGUAGES C CXX)

include(CMakeDependentOption)
# A sanitizer's runtime belongs to a program, so such a build tests the library's code within one.
cmake_dependent_option(OCTAVO_LIBRARY "Build the shared library" ON
                       "NOT CMAKE_CXX_FLAGS_DEBUG MATCHES -fsanitize" OFF)
option(OCTAVO_APPLICATION "Build the program, which needs SDL, OpenGL and Dear ImGui" ${PROJECT_IS_TOP_LEVEL})
option(OCTAVO_INSTALL "Make the rules for installing" ${PROJECT_IS_TOP_LEVEL})
option(OCTAVO_UNITY "Compile each folder as one file, which halves the time of a first build" ON)
option(OCTAVO_PYTHON "Build the Python package, in python/ of the build folder" OFF)
option(OCTAVO_TESTS "Build the tests" OFF)
option(OCTAVO_BENCHMARKS "Build the benchmark suite, with the peers that are installed" OFF)
option(OCTAVO_FUZZ "With the tests, build the fuzzer; it needs Clang" OFF)

# All of these end with this directory, so a project that embeds Octavo inherits none.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# Each module is compiled once, for the shared library and the program alike. Hidden symbols cannot
# be interposed, so the code is as quick as that of a program alone.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(CCACHE ccache)
  if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Without these allowances, ccache passes over every file that has a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
    # Clang would refuse a cached precompiled header once an upgrade had touched a system header.
    add_compile_options("$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
  endif()
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
else()
  # Unoptimised, Octavo is far too slow for a project that merely names no build type.
  add_compile_options("$<$<CONFIG:>:-O3;-DNDEBUG>")
endif()
# GCC takes a source file that a unity build includes for a header, and warns of its private types.
add_compile_options($<$<AND:$<BOOL:${OCTAVO_UNITY}>,$<CXX_COMPILER_ID:GNU>>:-Wno-subobject-linkage>)
# Where the processor can fuse a product and a sum, GCC would do so at will. That breaks the error
# bounds of exact predicates, and moves the roundings on which saved names of faces depend.
set(code_options -fno-math-errno -ffp-contract=off)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
  # Highway 1.0's NEON code has this feature, and GCC inlines it only into code that has it too.
  list(APPEND code_options -march=armv8-a+crypto)
endif()
add_compile_options(${code_options})
# SDL asks for this, and a precompiled header serves only files that agree with it.
add_compile_definitions(_REENTRANT)
set(glue_options $<$<NOT:$<CONFIG:Debug>>:-O1>)

include(GNUInstallDirs)
set(helper_folder ${CMAKE_INSTALL_LIBEXECDIR}/octavo)
set(data_folder ${CMAKE_INSTALL_DATADIR}/octavo)

include(cmake/dependencies.cmake)
include(cmake/modules.cmake)

add_subdirectory(src)
if(OCTAVO_APPLICATION)
  add_subdirectory(datasets)
endif()
if(OCTAVO_PYTHON)
  add_subdirectory(python)
endif()
if(OCTAVO_INSTALL)
  include(cmake/install.cmake)
endif()
if(OCTAVO_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(fuzz)
endif()
if(OCTAVO_BENCHMARKS)
  add_subdirectory(bench)
endif()

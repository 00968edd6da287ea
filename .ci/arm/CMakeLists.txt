cmake_minimum_required(VERSION 3.25)
project(OctavoOnArm LANGUAGES C CXX)
set(root ${PROJECT_SOURCE_DIR}/../..)
cmake_path(NORMAL_PATH root)
add_compile_options(-Wno-psabi)
add_subdirectory(${root} octavo EXCLUDE_FROM_ALL)

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(ZLIB REQUIRED)
file(GLOB_RECURSE sources ${root}/tests/voxels/*.cpp)
add_executable(arm_tests ${sources} ${root}/tests/core/predicates_test.cpp ${root}/tests/support/files.cpp
               ${root}/tests/support/scenes.cpp ${root}/src/compare/operation_counts.cpp
               ${root}/src/compare/corner_rivals.cpp ${root}/src/compare/decoding_rivals.cpp)
set_target_properties(arm_tests PROPERTIES CXX_STANDARD 20 CXX_EXTENSIONS OFF)
target_compile_options(arm_tests PRIVATE -O1 -ffp-contract=off)
target_compile_definitions(arm_tests PRIVATE OCTAVO_PROGRAM="octavo" OCTAVO_SOURCE_DIR="${root}")
target_include_directories(arm_tests PRIVATE ${root}/tests)
target_link_libraries(arm_tests PRIVATE octavo::collide octavo::formats octavo::render GTest::gtest_main rapidcheck
                      ZLIB::ZLIB gmpxx gmp)

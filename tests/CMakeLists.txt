find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(octavo_tests ${sources})
target_include_directories(octavo_tests PRIVATE .)
target_compile_options(octavo_tests PRIVATE -O1)  # halves the time to compile them
target_compile_definitions(octavo_tests PRIVATE
  OCTAVO_PROGRAM="$<TARGET_FILE:octavo>" OCTAVO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(octavo_tests PRIVATE
  octavo::api octavo::cli GTest::gtest_main rapidcheck nlohmann_json::nlohmann_json PkgConfig::gmpxx
  BZip2::BZip2 GIF::GIF imported::gdcm imported::nifti PNG::PNG TIFF::TIFF ZLIB::ZLIB)
add_dependencies(octavo_tests octavo)

find_library(GEOS_LIBRARY geos_c)
if(GEOS_LIBRARY)
  target_link_libraries(octavo_tests PRIVATE ${GEOS_LIBRARY})
endif()

# Tests that need a display have names that begin with "Display", and get a private one. It must
# not reset between them, or the next finds it shut.
find_program(XVFB_RUN xvfb-run REQUIRED)
include(GoogleTest)
gtest_discover_tests(octavo_tests TEST_FILTER -Display* DISCOVERY_MODE PRE_TEST
                     PROPERTIES ENVIRONMENT RC_PARAMS=seed=1995)
add_test(NAME Display
         COMMAND ${XVFB_RUN} -a -s "-screen 0 1600x900x24 -noreset" $<TARGET_FILE:octavo_tests> --gtest_filter=Display*)

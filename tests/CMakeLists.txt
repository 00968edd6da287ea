find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)
pkg_check_modules(lib3mf REQUIRED IMPORTED_TARGET lib3MF)

add_compile_options(-O1)  # halves the time to compile them

# What makes files and shapes for the tests makes the fuzzer's seeds too.
file(GLOB support CONFIGURE_DEPENDS
  support/*.cpp formats/scans/dicom_files.cpp formats/reading.cpp formats/specimens.cpp
  formats/zarr_stores.cpp)
add_library(octavo_test_support STATIC ${support})
octavo_unite_sources(octavo_test_support)
target_include_directories(octavo_test_support PUBLIC .)
target_compile_definitions(octavo_test_support PUBLIC
  OCTAVO_PROGRAM="$<TARGET_FILE:octavo>" OCTAVO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(octavo_test_support PUBLIC
  octavo::formats GTest::gtest imported::gdcm JPEG::JPEG PNG::PNG ZLIB::ZLIB)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${support})
list(FILTER sources EXCLUDE REGEX /cad/inspector/)
add_executable(octavo_tests ${sources})
octavo_unite_sources(octavo_tests)
target_precompile_headers(octavo_tests PRIVATE ../cmake/common_headers.h <gtest/gtest.h>)
target_link_libraries(octavo_tests PRIVATE
  octavo_test_support octavo::api octavo::cli GTest::gtest_main rapidcheck
  nlohmann_json::nlohmann_json PkgConfig::gmpxx PkgConfig::lib3mf BZip2::BZip2 GIF::GIF
  imported::nifti PNG::PNG TIFF::TIFF)

# Open CASCADE's word on the files that we write. In the tests themselves, it would slow each start.
add_executable(cad_inspector formats/cad/inspector/main.cpp)
target_link_libraries(cad_inspector PRIVATE imported::opencascade)
add_dependencies(octavo_tests octavo cad_inspector)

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

find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)
pkg_check_modules(lib3mf QUIET IMPORTED_TARGET lib3MF)
find_program(PYTHON_FOR_TESTS python3 HINTS $ENV{CONDA_PREFIX}/bin /usr/bin REQUIRED)

add_compile_options(-O1)  # halves the time to compile them

# What makes files and shapes for the tests makes the fuzzer's seeds too.
file(GLOB support CONFIGURE_DEPENDS
  support/*.cpp formats/scans/dicom_files.cpp formats/reading.cpp formats/specimens.cpp
  formats/zarr_stores.cpp)
add_library(octavo_test_support STATIC ${support})
octavo_unite_sources(octavo_test_support)
target_include_directories(octavo_test_support PUBLIC .)
target_compile_definitions(octavo_test_support PUBLIC
  OCTAVO_PROGRAM="$<TARGET_FILE:octavo>" OCTAVO_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  OCTAVO_PYTHON="${PYTHON_FOR_TESTS}")
target_link_libraries(octavo_test_support PUBLIC
  octavo::formats GTest::gtest imported::gdcm JPEG::JPEG PNG::PNG ZLIB::ZLIB)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${support})
list(FILTER sources EXCLUDE REGEX "/cad/inspector/|/reference_libraries/")
add_executable(octavo_tests ${sources})
target_precompile_headers(octavo_tests PRIVATE ../cmake/common_headers.h <gtest/gtest.h>)
target_link_libraries(octavo_tests PRIVATE
  octavo_test_support octavo::api octavo::cli GTest::gtest_main rapidcheck
  nlohmann_json::nlohmann_json PkgConfig::gmpxx BZip2::BZip2 GIF::GIF
  PNG::PNG TIFF::TIFF)

# These hold us against the formats' own libraries, which Debian has and conda-forge lacks.
find_path(teem_INCLUDE_DIR teem/nrrd.h)
if(lib3mf_FOUND AND teem_INCLUDE_DIR)
  octavo_import(nifti nifti2_io.h nifti2)
  octavo_import(teem teem/nrrd.h teem)
  file(GLOB sources CONFIGURE_DEPENDS formats/reference_libraries/*.cpp)
  target_sources(octavo_tests PRIVATE ${sources})
  target_link_libraries(octavo_tests PRIVATE imported::nifti imported::teem PkgConfig::lib3mf)
else()
  message(WARNING "Without lib3mf and Teem, the tests in formats/reference_libraries are left out")
endif()
octavo_unite_sources(octavo_tests)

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

if(TARGET octavo_python)
  add_dependencies(octavo_tests octavo_python)
  add_test(NAME Python COMMAND ${PYTHON_FOR_TESTS} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(Python PROPERTIES
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;OCTAVO_PROGRAM=$<TARGET_FILE:octavo>")
endif()

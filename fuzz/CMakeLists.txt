# Compiled with the tests too, so that the targets keep up with the parsers.
add_library(octavo_fuzz_targets OBJECT documents.cpp main.cpp targets.cpp)
target_include_directories(octavo_fuzz_targets PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(octavo_fuzz_targets PUBLIC octavo::document ZLIB::ZLIB)
if(NOT OCTAVO_FUZZ)
  return()
endif()

# Only the modules that parse guide the search; counting in the others would just slow it.
foreach(module core io formats commands document)
  target_compile_options(octavo_${module} PRIVATE -fsanitize=fuzzer-no-link)
  # Clang refuses a header that was precompiled without that.
  set_target_properties(octavo_${module} PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
endforeach()

add_executable(octavo_fuzz)
target_link_libraries(octavo_fuzz PRIVATE octavo_fuzz_targets octavo_test_support)
target_link_options(octavo_fuzz PRIVATE -fsanitize=fuzzer)

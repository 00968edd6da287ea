# Leaves an importable package in python/ of the build folder, with its own copy of the library and
# of the helper programs.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

set(package ${CMAKE_CURRENT_BINARY_DIR}/octavo)
file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
Python_add_library(octavo_native MODULE WITH_SOABI ${sources})
set_target_properties(octavo_native PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
target_compile_options(octavo_native PRIVATE ${glue_options})
target_link_libraries(octavo_native PRIVATE $<TARGET_OBJECTS:octavo_allocator> octavo::api pybind11::headers)
target_link_options(octavo_native PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/native/exports.map)
octavo_unite_sources(octavo_native)

file(GLOB modules CONFIGURE_DEPENDS octavo/*.py octavo/*.pyi octavo/py.typed)
add_custom_command(OUTPUT ${package}/_commands.py
  DEPENDS octavo_native octavo-cad octavo-dicom write_commands.py ${modules}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different
          ${modules} $<TARGET_FILE:octavo-cad> $<TARGET_FILE:octavo-dicom> ${package}
  COMMAND Python::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/write_commands.py ${package})
add_custom_target(octavo_python ALL DEPENDS ${package}/_commands.py)

install(DIRECTORY ${package} DESTINATION . USE_SOURCE_PERMISSIONS COMPONENT python EXCLUDE_FROM_ALL
        PATTERN __pycache__ EXCLUDE)

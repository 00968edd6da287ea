# Modules whose folders lie within those of others.
set(octavo_inner_folders formats/cad/converter io/system render/gl)

octavo_precompile(octavo_headers)
octavo_precompile(octavo_glue_headers ${glue_options})

octavo_module(io/system LIBRARIES fmt::fmt glm::glm)  # which its precompiled header needs
octavo_module(core USES system LIBRARIES TBB::tbb)
target_link_libraries(octavo_core PUBLIC fmt::fmt glm::glm hwy::hwy)
# Vector code is compiled for AVX-512, AVX2, SSE4, NEON and plain scalars. SSSE3 is not worth its time,
# and the vectors of Arm's SVE have no size, so they cannot be members of our structures.
set(unused_targets HWY_SSSE3)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
  set(unused_targets "(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
endif()
target_compile_definitions(octavo_core PUBLIC HWY_DISABLED_TARGETS=${unused_targets})

octavo_module(io USES core LIBRARIES BZip2::BZip2 Iconv::Iconv ZLIB::ZLIB)
file(RELATIVE_PATH up_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH up_from_library ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_PREFIX})
target_compile_definitions(octavo_io PRIVATE ZLIB_CONST
  OCTAVO_PREFIX_FROM_PROGRAM="${up_from_program}" OCTAVO_PREFIX_FROM_LIBRARY="${up_from_library}"
  OCTAVO_HELPER_FOLDER="${helper_folder}" OCTAVO_DATA_FOLDER="${data_folder}")

octavo_module(voxels/volume USES core)
octavo_module(voxels/octree USES volume)
octavo_module(voxels/paged USES octree)
octavo_module(voxels/transform USES octree)
# Where the linker happened to put a method's loop could otherwise change its time by a third.
# Clang would refuse the shared precompiled header with them.
target_compile_options(octavo_transform PRIVATE "$<$<CXX_COMPILER_ID:GNU>:-falign-functions=64;-falign-loops=32>")
octavo_module(voxels/collide USES transform)
octavo_module(voxels/segment USES octree LIBRARIES Eigen3::Eigen nanoflann::nanoflann)

octavo_module(polygons/planar USES core)
octavo_module(polygons/mesh USES planar)
octavo_module(polygons/nurbs USES core LIBRARIES imported::opencascade_maths)
octavo_module(polygons/brep USES planar)
octavo_module(polygons/modeling USES brep nurbs LIBRARIES PkgConfig::gmpxx)
octavo_module(polygons/unfold USES brep)

octavo_module(render USES paged transform)
# Pictures need no exact rounding, so their vector code may fuse. On x86-64 no other code can, which
# keeps the inline functions that they share with other modules as they are.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  target_compile_options(octavo_transform PRIVATE -ffp-contract=fast)
  target_compile_options(octavo_render PRIVATE -ffp-contract=fast)
endif()
octavo_module(bridge USES mesh modeling render)
octavo_module(scene USES bridge collide segment unfold)

octavo_module(formats USES io mesh nurbs paged segment unfold
  LIBRARIES GIF::GIF imported::gdcm JPEG::JPEG PkgConfig::blosc PkgConfig::cairo PkgConfig::libzip PkgConfig::libzstd
            PNG::PNG TIFF::TIFF ZLIB::ZLIB nlohmann_json::nlohmann_json pugixml::pugixml)
add_executable(octavo-dicom formats/scans/dicom/decoder/main.cpp)
target_link_libraries(octavo-dicom PRIVATE octavo::system imported::gdcm)
target_compile_definitions(octavo_formats PRIVATE OCTAVO_VERSION="${PROJECT_VERSION}")
octavo_module(formats/cad/converter GLUE USES formats)
target_link_libraries(octavo_converter PUBLIC imported::opencascade)
add_executable(octavo-cad formats/cad/converter/main.cpp)
# Not octavo::converter, which would load the libraries of every other format at each start.
target_link_libraries(octavo-cad PRIVATE $<TARGET_OBJECTS:octavo_converter> octavo::mesh octavo::nurbs
                      imported::opencascade)

octavo_module(figure GLUE USES formats scene LIBRARIES PkgConfig::cairo)
octavo_module(commands GLUE USES formats scene LIBRARIES muparser::muparser)
add_dependencies(octavo_commands octavo-cad octavo-dicom)
octavo_module(document GLUE USES commands)

octavo_module(api GLUE USES document figure LIBRARIES ZLIB::ZLIB)
target_include_directories(octavo_api PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(octavo_api PRIVATE OCTAVO_INTERNAL OCTAVO_VERSION="${PROJECT_VERSION}")
if(OCTAVO_LIBRARY)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map)
  add_library(octavo_library SHARED $<TARGET_OBJECTS:octavo_api>)
  add_library(Octavo::Octavo ALIAS octavo_library)
  target_link_libraries(octavo_library PRIVATE octavo::document octavo::figure ZLIB::ZLIB)
  target_link_options(octavo_library PRIVATE LINKER:--version-script=${exports})
  target_compile_features(octavo_library INTERFACE cxx_std_20)
  target_include_directories(octavo_library SYSTEM INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  set_target_properties(octavo_library PROPERTIES OUTPUT_NAME octavo EXPORT_NAME Octavo
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports})
endif()

octavo_module(allocator USES core)

if(NOT OCTAVO_APPLICATION)
  return()
endif()

octavo_module(compare USES io render LIBRARIES nlohmann_json::nlohmann_json)
string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
# Those of the methods that are timed, which may fuse.
list(JOIN code_options " " own_flags)
string(REPLACE " -ffp-contract=off" "" own_flags "${own_flags}")
set_property(SOURCE compare/machine.cpp PROPERTY COMPILE_DEFINITIONS
  OCTAVO_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
  OCTAVO_FLAGS="${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}} ${own_flags}")
octavo_module(render/gl USES render LIBRARIES PkgConfig::epoxy PkgConfig::sdl2)
octavo_embed(octavo_gl shaders shaders)

octavo_module(ui GLUE USES compare document figure gl
  LIBRARIES PkgConfig::epoxy PkgConfig::fontconfig)
target_link_libraries(octavo_ui PUBLIC imported::imgui PkgConfig::sdl2)
octavo_embed(octavo_ui korean po/ko)
octavo_module(cli GLUE USES ui LIBRARIES nlohmann_json::nlohmann_json)

add_executable(octavo cli/main.cpp)
target_link_libraries(octavo PRIVATE $<TARGET_OBJECTS:octavo_allocator> octavo::cli CLI11::CLI11)
target_compile_options(octavo PRIVATE ${glue_options})
target_compile_definitions(octavo PRIVATE OCTAVO_VERSION="${PROJECT_VERSION}")

octavo_check_includes()

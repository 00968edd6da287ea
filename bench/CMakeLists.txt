find_package(benchmark REQUIRED)

add_executable(octavo_bench main.cpp study.cpp rotation.cpp rotation_tables.cpp scenes.cpp
               voxelisation.cpp armadillo.cpp booleans.cpp kernel.cpp rounding.cpp drilling.cpp unfolding.cpp loops.cpp
               clearances.cpp crowds.cpp documents.cpp large_scans.cpp python_calls.cpp segmenting.cpp shell.cpp volumes.cpp)
target_link_libraries(octavo_bench PRIVATE $<TARGET_OBJECTS:octavo_allocator> octavo::compare octavo::document benchmark::benchmark ZLIB::ZLIB)

if(TARGET octavo_python)
  add_dependencies(octavo_bench octavo_python)
endif()
set_property(SOURCE python_calls.cpp PROPERTY COMPILE_DEFINITIONS
  OCTAVO_PYTHON_STUDY="PYTHONPATH='${PROJECT_BINARY_DIR}/python' '${Python_EXECUTABLE}' -B '${CMAKE_CURRENT_SOURCE_DIR}/python_study.py'")

# The window needs a display, so it is timed in a program of its own.
add_executable(octavo_window_bench window.cpp)
target_link_libraries(octavo_window_bench PRIVATE $<TARGET_OBJECTS:octavo_allocator> octavo::ui)
add_dependencies(octavo_bench octavo octavo_window_bench)
set_property(SOURCE booleans.cpp documents.cpp large_scans.cpp segmenting.cpp PROPERTY COMPILE_DEFINITIONS
  OCTAVO_PROGRAM="$<TARGET_FILE:octavo>" OCTAVO_WINDOW_BENCH="$<TARGET_FILE:octavo_window_bench>")

set_property(SOURCE large_scans.cpp APPEND PROPERTY COMPILE_DEFINITIONS
  OCTAVO_ZARR_PEER="${CMAKE_CURRENT_SOURCE_DIR}/zarr_peer.py")

# Usage: add_peer(STUDY NAME LIBRARY...), for the program bench/NAME_peer.cpp.
function(add_peer study name)
  add_executable(octavo_${name}_peer ${name}_peer.cpp)
  target_link_libraries(octavo_${name}_peer PRIVATE ${ARGN})
  add_dependencies(octavo_bench octavo_${name}_peer)
  string(TOUPPER ${name} upper)
  set_property(SOURCE ${study}.cpp APPEND PROPERTY COMPILE_DEFINITIONS
    OCTAVO_${upper}_PEER="$<TARGET_FILE:octavo_${name}_peer>")
endfunction()

# It gets the huge pages that the Python module has.
add_peer(python_calls library $<TARGET_OBJECTS:octavo_allocator> octavo::core Octavo::Octavo)

# ./run puts conda-forge's OSPRay in build/ospray.
find_path(OSPRAY_INCLUDE_DIR ospray/ospray.h HINTS ${PROJECT_SOURCE_DIR}/build/ospray/include)
find_library(OSPRAY_LIBRARY ospray HINTS ${PROJECT_SOURCE_DIR}/build/ospray/lib)
if(OSPRAY_INCLUDE_DIR AND OSPRAY_LIBRARY)
  add_peer(volumes ospray ${OSPRAY_LIBRARY})
  target_include_directories(octavo_ospray_peer SYSTEM PRIVATE ${OSPRAY_INCLUDE_DIR})
  # It needs the newer C++ library that lies beside it, and finds that when it runs.
  target_link_options(octavo_ospray_peer PRIVATE LINKER:--allow-shlib-undefined)
endif()

# Debian's configuration of VTK asks for MPI, Qt and much else that these few parts do not need.
find_path(VTK_INCLUDE_DIR vtkVolume.h PATH_SUFFIXES vtk-9.1)
if(VTK_INCLUDE_DIR)
  set(parts RenderingVolumeOpenGL2 RenderingOpenGL2 RenderingVolume RenderingCore IOImage
            CommonExecutionModel CommonDataModel CommonCore sys)
  list(TRANSFORM parts REPLACE "(.+)" "vtk\\1-9.1")
  add_peer(volumes vtk ${parts})
  add_peer(segmenting flying_edges vtkFiltersCore-9.1 vtkCommonMisc-9.1 ${parts})
  target_include_directories(octavo_flying_edges_peer SYSTEM PRIVATE ${VTK_INCLUDE_DIR})
  target_include_directories(octavo_vtk_peer SYSTEM PRIVATE ${VTK_INCLUDE_DIR})
endif()

# ./run bench puts conda-forge's SimpleITK in build/simpleitk.
set(simpleitk_python ${PROJECT_SOURCE_DIR}/build/simpleitk/bin/python)
if(EXISTS ${simpleitk_python})
  set_property(SOURCE segmenting.cpp APPEND PROPERTY COMPILE_DEFINITIONS
    OCTAVO_SIMPLEITK_PEER="'${simpleitk_python}' '${CMAKE_CURRENT_SOURCE_DIR}/simpleitk_peer.py'")
endif()

find_package(embree QUIET)
if(embree_FOUND)
  target_sources(octavo_bench PRIVATE embree_peer.cpp)
  target_link_libraries(octavo_bench PRIVATE embree)
  target_compile_definitions(octavo_bench PRIVATE OCTAVO_WITH_EMBREE)
endif()

pkg_check_modules(fcl QUIET fcl)
if(fcl_FOUND)
  target_sources(octavo_bench PRIVATE fcl_peer.cpp)
  target_link_libraries(octavo_bench PRIVATE ${fcl_LINK_LIBRARIES} Eigen3::Eigen)
  target_compile_definitions(octavo_bench PRIVATE OCTAVO_WITH_FCL)
endif()

find_path(OPENVDB_INCLUDE_DIR openvdb/openvdb.h)
find_library(OPENVDB_LIBRARY openvdb)
if(OPENVDB_INCLUDE_DIR AND OPENVDB_LIBRARY)
  target_sources(octavo_bench PRIVATE openvdb_peer.cpp)
  target_link_libraries(octavo_bench PRIVATE ${OPENVDB_LIBRARY} TBB::tbb)
  target_compile_definitions(octavo_bench PRIVATE OCTAVO_WITH_OPENVDB)
  # Its templates have static members, of which the program and the library must share one copy.
  set_property(SOURCE openvdb_peer.cpp PROPERTY COMPILE_OPTIONS -fvisibility=default)
endif()

find_package(assimp QUIET)
if(assimp_FOUND)
  target_sources(octavo_bench PRIVATE assimp_peer.cpp)
  target_link_libraries(octavo_bench PRIVATE assimp::assimp)
  target_compile_definitions(octavo_bench PRIVATE OCTAVO_WITH_ASSIMP)
endif()

find_path(CGAL_INCLUDE_DIR CGAL/Polygon_mesh_processing/corefinement.h)
if(CGAL_INCLUDE_DIR)
  target_sources(octavo_bench PRIVATE cgal_peer.cpp)
  target_link_libraries(octavo_bench PRIVATE PkgConfig::gmpxx mpfr)
  target_compile_definitions(octavo_bench PRIVATE OCTAVO_WITH_CGAL)
  set_property(SOURCE cgal_peer.cpp PROPERTY COMPILE_OPTIONS -frounding-math)
endif()

target_sources(octavo_bench PRIVATE opencascade_peer.cpp fillet_peer.cpp)
target_link_libraries(octavo_bench PRIVATE imported::opencascade TKBO TKFillet TKPrim)

find_library(GEOS_LIBRARY geos_c)
if(GEOS_LIBRARY)
  target_link_libraries(octavo_bench PRIVATE ${GEOS_LIBRARY})
  set_property(SOURCE loops.cpp PROPERTY COMPILE_DEFINITIONS OCTAVO_WITH_GEOS)
endif()

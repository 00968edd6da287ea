find_package(benchmark REQUIRED)

add_executable(octavo_bench main.cpp study.cpp rotation.cpp rotation_tables.cpp scenes.cpp
               voxelisation.cpp)
target_link_libraries(octavo_bench PRIVATE octavo::bridge octavo::compare octavo::formats benchmark::benchmark ZLIB::ZLIB)

find_package(embree 3 QUIET)
if(embree_FOUND)
  target_sources(octavo_bench PRIVATE embree_peer.cpp)
  target_link_libraries(octavo_bench PRIVATE embree)
  target_compile_definitions(octavo_bench PRIVATE OCTAVO_WITH_EMBREE)
endif()

find_path(OPENVDB_INCLUDE_DIR openvdb/openvdb.h)
find_library(OPENVDB_LIBRARY openvdb)
if(OPENVDB_INCLUDE_DIR AND OPENVDB_LIBRARY)
  target_sources(octavo_bench PRIVATE openvdb_peer.cpp)
  target_link_libraries(octavo_bench PRIVATE ${OPENVDB_LIBRARY} TBB::tbb)
  target_compile_definitions(octavo_bench PRIVATE OCTAVO_WITH_OPENVDB)
endif()

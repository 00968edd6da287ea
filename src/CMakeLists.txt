octavo_module(core LIBRARIES TBB::tbb)
target_link_libraries(octavo_core PUBLIC fmt::fmt glm::glm hwy::hwy)
# Vector code is compiled for AVX-512, AVX2, SSE4 and plain scalars; SSSE3 is not worth its time.
target_compile_definitions(octavo_core PUBLIC HWY_DISABLED_TARGETS=HWY_SSSE3)

octavo_module(volume USES core)
octavo_module(octree USES volume)
octavo_module(transform USES octree)
octavo_module(render USES transform)

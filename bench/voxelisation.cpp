#include <benchmark/benchmark.h>
#include <malloc.h>

#include <fstream>

#include "armadillo.h"
#include "bridge/voxelise.h"
#include "core/error.h"
#include "core/text.h"
#include "peers.h"
#include "studies.h"
#include "voxels/octree/measures.h"

namespace octavo::bench {
namespace {

Octree voxels_of(const MixedMesh& shape, int depth, Fill fill = Fill::solid) {
  Job job;
  return voxelise(shape, depth, fill, job);
}

/// The most bytes that the whole process holds during some work.
double peak_memory(const std::function<void()>& work) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
  work();
  std::ifstream status("/proc/self/status");
  double kibibytes = 0;
  for (std::string word; status >> word && word != "VmHWM:";) continue;
  status >> kibibytes;
  return 1024 * kibibytes;
}

}  // namespace

Summary study_voxelisation() {
  const std::optional<MixedMesh> shape = armadillo();
  if (!shape) return [](const Results&) { return "Install libcgal-demo for this study.\n"; };
  std::size_t nodes = 0;
  const double memory = peak_memory([&] { nodes = voxels_of(*shape, 12).nodes().size(); });
  const auto add = [&](const std::string& name, int depth, Fill fill) {
    add_case("voxelise/" + name, [=] { benchmark::DoNotOptimize(voxels_of(*shape, depth, fill)); });
  };
  add("depth 10", 10, Fill::solid);
  add("depth 12", 12, Fill::solid);
  add("shell", 10, Fill::shell);
#ifdef OCTAVO_WITH_OPENVDB
  const auto openvdb = openvdb_voxeliser(shape->mesh, grid_round(shape->mesh, 10));
  const auto ours = static_cast<double>(measure(voxels_of(*shape, 10)).voxels);
  if (std::abs(static_cast<double>(openvdb()) / ours - 1) > 1e-3)
    throw Error("OpenVDB fills other voxels");
  add_case("voxelise/OpenVDB", openvdb);
#endif
  return [=](const Results& results) {
    return comparison_table(
               {{"OpenVDB over Octavo, depth 10", "voxelise/OpenVDB", "voxelise/depth 10"},
                {"Depth 12 over depth 10: 16 times the nodes", "voxelise/depth 12",
                 "voxelise/depth 10"},
                {"Shell over solid, depth 10", "voxelise/shell", "voxelise/depth 10"}},
               results) +
           fmt::format("\nDepth 12 has {} nodes, and the process peaks at {}.\n",
                       with_commas(nodes), byte_size(memory));
  };
}

}  // namespace octavo::bench

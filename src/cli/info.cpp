#include <nlohmann/json.hpp>

#include "cli/reading.h"
#include "cli/terminal.h"
#include "core/text.h"
#include "formats/open.h"
#include "octree/measures.h"

namespace octavo::cli {
namespace {

template <class T>
Json triple(const glm::vec<3, T>& vector) {
  return {vector.x, vector.y, vector.z};
}

Json as_json(const Voxels& voxels, const Measures& measures) {
  const Octree& octree = voxels.octree;
  return {
      {"kind", "voxels"},
      {"voxels", measures.voxels},
      {"volume_mm3", measures.volume_mm3},
      {"centroid_mm", triple(measures.centroid_mm)},
      {"nodes", octree.nodes().size()},
      {"nodes_at_level", std::span(measures.nodes_at_level).first(octree.depth() + 1)},
      {"depth", octree.depth()},
      {"grid", triple(octree.grid().size)},
      {"spacing_mm", triple(octree.grid().spacing())},
      {"threshold",
       voxels.threshold ? Json{voxels.threshold->low, voxels.threshold->high} : Json()},
      {"timing_ms", {{"read", voxels.read_ms}, {"build", voxels.build_ms}}},
  };
}

std::string as_text(const Voxels& voxels, const Measures& measures) {
  const Octree& octree = voxels.octree;
  const glm::ivec3 size = octree.grid().size;
  const glm::dvec3 spacing = octree.grid().spacing();
  const glm::dvec3 centroid = measures.centroid_mm;
  return fmt::format("Grid       {} x {} x {} voxels of {:.4g} x {:.4g} x {:.4g} mm\n", size.x,
                     size.y, size.z, spacing.x, spacing.y, spacing.z) +
         fmt::format("Threshold  {}\n", voxels.threshold ? to_string(*voxels.threshold) : "none") +
         fmt::format("Selected   {} voxels, {:.5g} ml\n", with_commas(measures.voxels),
                     measures.volume_mm3 / 1000) +
         fmt::format("Centroid   {:.2f}, {:.2f}, {:.2f} mm (LPS)\n", centroid.x, centroid.y,
                     centroid.z) +
         fmt::format("Octree     {} black nodes, depth {}, {}\n",
                     with_commas(octree.nodes().size()), octree.depth(),
                     byte_size(static_cast<double>(octree.nodes().size_bytes()))) +
         fmt::format("Time       {:.1f} ms to read, {:.1f} ms to build\n", voxels.read_ms,
                     voxels.build_ms);
}

void run(const Arguments& arguments, Job& job) {
  const Voxels voxels = open_voxels(arguments.files[0], read_options(arguments), KeepScan::no, job);
  const Measures measures = measure(voxels.octree);
  if (arguments.has("--json")) {
    print_json(as_json(voxels, measures));
  } else {
    print(as_text(voxels, measures));
  }
}

}  // namespace

Verb info_verb() {
  return {"info", "Say what a file holds",
          "FILE", 1,
          1,      with_reading_options({{"--json", "", "Print one JSON object"}}),
          run};
}

}  // namespace octavo::cli

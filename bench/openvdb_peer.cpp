#include <openvdb/openvdb.h>
#include <openvdb/tools/Dense.h>
#include <openvdb/tools/LevelSetUtil.h>
#include <openvdb/tools/MeshToVolume.h>

#include "core/parallel.h"
#include "peers.h"

namespace octavo::bench {
namespace {

using Mask = openvdb::tools::Dense<bool>;

template <class T>
void fill_mask(std::span<const T> samples, T least, bool* mask) {
  parallel_chunks(samples.size(), 1 << 18, [=](std::size_t begin, std::size_t end) {
    std::transform(samples.data() + begin, samples.data() + end, mask + begin,
                   [least](T sample) { return sample >= least; });
  });
}

}  // namespace

std::function<std::uint64_t()> openvdb_builder(const Volume& scan, const Threshold& threshold) {
  openvdb::initialize();
  // OpenVDB is quickest when its z runs along our rows. The mask's memory is reused.
  const glm::ivec3 size = scan.grid().size;
  const auto mask = std::make_shared<Mask>(openvdb::Coord(size.z, size.y, size.x));
  return [&scan, threshold, mask] {
    with_sample_type(scan.header().type, [&]<class T>(T) {
      fill_mask(scan.samples<T>(), static_cast<T>(threshold.low), mask->data());
    });
    openvdb::BoolTree tree(false);
    openvdb::tools::copyFromDense(*mask, tree, false);
    return tree.activeVoxelCount();
  };
}

std::function<std::uint64_t()> openvdb_voxeliser(const Mesh& mesh, const Grid& grid) {
  openvdb::initialize();
  std::vector<openvdb::Vec3s> points;
  std::vector<openvdb::Vec3I> triangles;
  for (const glm::vec3 v : moved(mesh, glm::inverse(grid.index_to_patient)).vertices)
    points.emplace_back(v.x, v.y, v.z);
  for (const glm::uvec3& t : mesh.triangles) triangles.emplace_back(t.x, t.y, t.z);
  return [points, triangles] {
    namespace tools = openvdb::tools;
    // Only signs are wanted, so the band is the least, and the passes that refine it are left out.
    constexpr int flags = tools::DISABLE_INTERSECTING_VOXEL_REMOVAL |
                          tools::DISABLE_RENORMALIZATION | tools::DISABLE_NARROW_BAND_TRIMMING;
    const auto distances = tools::meshToVolume<openvdb::FloatGrid>(
        tools::QuadAndTriangleDataAdapter(points, triangles), openvdb::math::Transform(), 1, 1,
        flags);
    return tools::sdfInteriorMask(*distances)->activeVoxelCount();
  };
}

}  // namespace octavo::bench

#include "support/scenes.h"

#include "voxels/octree/build.h"

namespace octavo::test {

Grid awkward_grid(const glm::ivec3& size) {
  return {size, affine({{0.7, 0.1, 0}, {0, -1.2, 0}, {0, 0.4, 1.5}}, {-20, 35, 110})};
}

void for_each_voxel(const glm::ivec3& size, const std::function<void(const glm::ivec3&)>& visit) {
  for (int z = 0; z < size.z; ++z) {
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) visit({x, y, z});
    }
  }
}

Volume scan_of(const Grid& grid, const std::function<int(const glm::ivec3&)>& value) {
  Volume scan({grid, SampleType::i16});
  for_each_voxel(grid.size, [&](const glm::ivec3& voxel) {
    scan.samples<std::int16_t>()[scan.offset(voxel)] = static_cast<std::int16_t>(value(voxel));
  });
  return scan;
}

Volume random_scan(const glm::ivec3& size, unsigned seed) {
  std::mt19937 random(seed);
  const auto place = [&] { return (random_vector(random, 0.5) + 0.5) * glm::dvec3(size); };
  const glm::dvec3 ball = place();
  const glm::dvec3 hollow = place();
  const glm::dvec3 box = place();
  const double radius = largest(size) / 3.0;
  return scan_of(awkward_grid(size), [&](const glm::dvec3& voxel) {
    const bool solid =
        glm::distance(voxel, ball) < radius || largest(glm::abs(voxel - box)) < 0.8 * radius;
    return (solid && glm::distance(voxel, hollow) > 0.7 * radius) || random() % 300 == 0 ? 1000 : 0;
  });
}

Octree octree_of(const Volume& scan) {
  Job job;
  return build_octree(scan, {500}, job);
}

std::vector<glm::ivec3> voxels_of(const Octree& octree) {
  std::vector<glm::ivec3> voxels;
  for (const LocationCode node : octree.nodes()) {
    for (Morton voxel = node.first(); voxel < node.end(); ++voxel) voxels.push_back(decode(voxel));
  }
  return voxels;
}

glm::dvec3 random_vector(std::mt19937& random, double reach) {
  std::uniform_real_distribution<double> within(-reach, reach);
  return {within(random), within(random), within(random)};
}

}  // namespace octavo::test

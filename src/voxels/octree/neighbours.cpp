#include "voxels/octree/neighbours.h"

#include "core/parallel.h"

namespace octavo {
namespace {

/// The cube of the same size across a side, unless it begins outside the grid.
std::optional<LocationCode> across(const Grid& grid, LocationCode cube, Side side) {
  glm::ivec3 corner = cube.least_corner();
  corner[side.axis] += side.upper ? cube.side() : -cube.side();
  if (!grid.contains(corner)) return std::nullopt;
  return LocationCode(encode(corner), cube.level());
}

/// Walks down one side of a cube. Calls black(node) for each neighbour, and white(part) for each
/// largest part of the cube whose side meets none.
template <class Black, class White>
void scan_side(const Octree& octree, LocationCode cube, Side side, Black& black, White& white) {
  const std::optional<LocationCode> beyond = across(octree.grid(), cube, side);
  const auto found = beyond ? octree.overlapping(*beyond) : std::span<const LocationCode>();
  if (found.empty()) return white(cube);
  if (found.front().level() >= cube.level()) return black(found.front());
  for (int digit = 0; digit < 8; ++digit) {
    if (side.touches(digit)) scan_side(octree, cube.child(digit), side, black, white);
  }
}

}  // namespace

std::array<glm::ivec3, 4> ExposedFace::corners() const {
  glm::ivec3 least = cube.least_corner();
  if (side.upper) least[side.axis] += cube.side();
  const glm::ivec3 u = cube.side() * octant(4 >> (side.axis + 1) % 3);
  const glm::ivec3 v = cube.side() * octant(4 >> (side.axis + 2) % 3);
  return {least, least + u, least + u + v, least + v};
}

std::vector<LocationCode> neighbours(const Octree& octree, LocationCode cube, Side side) {
  std::vector<LocationCode> found;
  auto black = [&](LocationCode node) { found.push_back(node); };
  auto white = [](LocationCode) {};
  scan_side(octree, cube, side, black, white);
  return found;
}

std::vector<ExposedFace> exposed_faces(const Octree& octree) {
  constexpr std::size_t chunk = 4096;
  std::vector<std::vector<ExposedFace>> parts(octree.nodes().size() / chunk + 1);
  parallel_chunks(octree.nodes().size(), chunk, [&](std::size_t begin, std::size_t end) {
    for (const LocationCode node : octree.nodes().subspan(begin, end - begin)) {
      for (const Side side : all_sides) {
        auto black = [](LocationCode) {};
        auto white = [&](LocationCode cube) { parts[begin / chunk].push_back({cube, side}); };
        scan_side(octree, node, side, black, white);
      }
    }
  });
  std::vector<ExposedFace> faces;
  for (const auto& part : parts) faces.insert(faces.end(), part.begin(), part.end());
  return faces;
}

}  // namespace octavo

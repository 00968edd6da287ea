#include "render/crowd/dot_cloud.h"

#include "render/octree/model.h"
#include "voxels/octree/neighbours.h"

namespace octavo {
namespace {

struct SurfaceCell {
  Morton code;
  /// A bit for each octant towards which it has an exposed face.
  unsigned octants = 0;
  /// The sum of those faces' normals, and that of its voxels' own.
  glm::vec3 outwards{0};
  glm::vec3 normal{0};
};

std::vector<SurfaceCell> surface_cells(const Octree& octree) {
  std::vector<std::pair<Morton, Side>> faces;
  for (const auto& [cube, side] : exposed_faces(octree)) {
    VoxelBox sheet = VoxelBox::of(cube);
    sheet.least[side.axis] = sheet.greatest[side.axis] =
        (side.upper ? sheet.greatest : sheet.least)[side.axis];
    for_each_place(sheet, [&, side = side](const glm::ivec3& cell) {
      faces.emplace_back(encode(cell), side);
    });
  }
  std::ranges::sort(faces, {}, &std::pair<Morton, Side>::first);
  std::vector<SurfaceCell> cells;
  for (const auto& [code, side] : faces) {
    if (cells.empty() || cells.back().code != code) cells.push_back({code});
    cells.back().outwards += side.outwards();
    for (int octant = 0; octant < 8; ++octant)
      cells.back().octants |= side.touches(octant) ? 1U << octant : 0;
  }
  return cells;
}

/// Both the cells and the table's voxels come in order of their codes.
void add_normals(const Model& model, int level, std::vector<SurfaceCell>& cells) {
  auto cell = cells.begin();
  for (const MaskTree::Block& block : model.index().grey_blocks()) {
    const NormalTable::BlockNormals& normals = model.normals().of_block(block);
    for (Morton brick = 0; brick < 64; ++brick) {
      const NormalTable::BrickNormals own = normals.of_brick(static_cast<int>(brick));
      for_each_bit(own.listed, [&](int voxel) {
        const Morton code = (block.first + 64 * brick + voxel) >> 3 * level;
        while (cell != cells.end() && cell->code < code) ++cell;
        if (cell == cells.end() || cell->code != code || own[voxel] == no_normal) return;
        const glm::vec3 normal = glm::normalize(unpack_normal(own[voxel]));
        cell->normal += glm::dot(normal, cell->normal) < 0 ? -normal : normal;
      });
    }
  }
}

DotCloud::Aspect aspect_of(const std::vector<SurfaceCell>& cells, int octant) {
  constexpr int code_bits = 3 * DotCloud::block_digits;
  DotCloud::Aspect aspect;
  auto& [blocks, dots] = aspect;
  const auto close_block = [&, &blocks = blocks, &dots = dots] {
    while (dots.size() % DotCloud::group != 0) dots.push_back(dots.back());
    if (!blocks.empty()) blocks.back().end = dots.size();
  };
  for (const auto& [code, octants, outwards, normal] : cells) {
    if ((octants >> octant & 1) == 0) continue;
    if (blocks.empty() || blocks.back().code != code >> code_bits) {
      close_block();
      blocks.push_back({code >> code_bits, static_cast<std::uint32_t>(dots.size()), 0});
    }
    dots.push_back(code % (1 << code_bits) << 16 |
                   pack_normal(normal != glm::vec3(0) ? normal : outwards));
  }
  close_block();
  std::ranges::sort(blocks, {}, [&](const DotCloud::Block& block) {
    return block.code ^ octant * morton_z_bits;
  });
  return aspect;
}

}  // namespace

DotCloud::DotCloud(const Model& model, int level) {
  const Octree& octree = model.octree();
  std::vector<SurfaceCell> cells =
      surface_cells(level == 0 ? octree : coarsened(octree, octree.depth() - level));
  add_normals(model, level, cells);
  for (int octant = 0; octant < 8; ++octant) aspects_[octant] = aspect_of(cells, octant);
}

}  // namespace octavo

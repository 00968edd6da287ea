#include "render/normal_table.h"

#include <cmath>
#include <vector>

#include "core/parallel.h"
#include "octree/neighbours.h"

namespace octavo {
namespace {

PackedNormal pack_normal(float x, float y, float z) {
  const float size = std::abs(x) + std::abs(y) + std::abs(z);
  const bool usable = size > 1e-30F && size < 1e30F;
  const float scale = 126 / size;
  const std::uint32_t downwards = z < 0 ? 1 : 0;
  // Adding 1.5 * 2^23 rounds to a whole number and leaves it in the low bits.
  const auto whole = [](float value) { return std::bit_cast<std::uint32_t>(value + 0x1.8p23F); };
  const std::uint32_t a =
      2 * whole(((x + y) * scale - static_cast<float>(downwards)) / 2) + downwards;
  const auto packed = static_cast<PackedNormal>((a & 0xFF) | whole((x - y) * scale) << 8);
  return usable ? packed : no_normal;
}

/// The voxels of each of a block's 64 bricks that have a white neighbour.
std::array<Brick, 64> surface_of(const MaskTree& tree, const MaskTree::Block& block) {
  // The block's bricks, and those that touch it, by their place from -1 to 4.
  std::array<std::array<std::array<Brick, 6>, 6>, 6> bricks{};
  const auto brick_at = [&](const glm::ivec3& place) -> Brick& {
    return bricks[place.x + 1][place.y + 1][place.z + 1];
  };
  const auto copy_in = [&](MaskTree::Entry entry, Brick cells, const glm::ivec3& shift) {
    for_each_bit(tree.cells(entry) & cells, [&](int cell) {
      brick_at(cell_place(cell) + shift) = tree.cells(tree.child(entry, cell));
    });
  };
  copy_in(block.entry, full_brick, {0, 0, 0});
  for (const Side side : all_sides) {
    const glm::ivec3 corner = decode(block.first) + 16 * side.outwards();
    if (smallest(corner) < 0 || largest(corner) >= max_grid_side) continue;
    if (const std::optional beyond = tree.entry_around(encode(corner), 1)) {
      copy_in(*beyond, cells_on(side.opposite()), 4 * side.outwards());
    }
  }
  std::array<Brick, 64> surface{};
  for_each_bit(tree.cells(block.entry), [&](int cell) {
    const glm::ivec3 place = cell_place(cell);
    Brick exposed = beside_white(brick_at(place));
    for (const Side side : all_sides) {
      exposed |=
          cells_on(side) & ~flip_cells(brick_at(place + side.outwards()), 9 * side.digit_bit());
    }
    surface[cell] = exposed & brick_at(place);
  });
  return surface;
}

}  // namespace

void pack_normals(const Field& field, std::span<const PackedVoxel> voxels, PackedNormal* normals) {
  constexpr std::size_t batch = 512;
  std::array<std::array<float, batch>, 3> gradient;
  auto& [x, y, z] = gradient;
  for (std::size_t first = 0; first < voxels.size(); first += batch) {
    const std::size_t count = std::min(batch, voxels.size() - first);
    field.gradients(voxels.subspan(first, count), {x.data(), y.data(), z.data()});
    for (std::size_t i = 0; i < count; ++i) normals[first + i] = pack_normal(x[i], y[i], z[i]);
  }
}

NormalTable::NormalTable(const MaskTree& tree, const Field& field)
    : chapters_(tree.branch_count()), records_(1) {
  constexpr std::size_t blocks_per_task = 32;
  const std::vector<MaskTree::Block> blocks = tree.grey_blocks();
  Buffer<std::array<Brick, 64>> surfaces(blocks.size());
  parallel_chunks(blocks.size(), blocks_per_task, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) surfaces[i] = surface_of(tree, blocks[i]);
  });

  std::vector<std::uint32_t> first_normals{0};
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    Chapter& chapter = chapters_[blocks[i].entry.index];
    chapter.first_page = records_.size();
    std::uint32_t next = first_normals.back();
    for (int cell = 0; cell < 64; ++cell) {
      const Brick listed = surfaces[i][cell];
      if (listed == 0) continue;
      chapter.paged |= Brick{1} << cell;
      records_.push_back(
          {static_cast<std::uint32_t>(listed), static_cast<std::uint32_t>(listed >> 32), next});
      next += std::popcount(listed);
    }
    first_normals.push_back(next);
  }
  records_.shrink_to_fit();

  normals_.resize(first_normals.back() + 1);
  normals_.back() = no_normal;
  parallel_chunks(blocks.size(), blocks_per_task, [&](std::size_t begin, std::size_t end) {
    Buffer<PackedVoxel> voxels(first_normals[end] - first_normals[begin]);
    auto next = voxels.begin();
    for (std::size_t i = begin; i < end; ++i) {
      const PackedVoxel block_corner = pack(decode(blocks[i].first));
      for_each_bit(chapters_[blocks[i].entry.index].paged, [&](int brick) {
        const PackedVoxel corner = block_corner + 4 * packed_cell_places[brick];
        for_each_bit(surfaces[i][brick],
                     [&](int cell) { *next++ = corner + packed_cell_places[cell]; });
      });
    }
    pack_normals(field, voxels, &normals_[first_normals[begin]]);
  });
}

std::size_t NormalTable::bytes() const {
  return std::span(chapters_).size_bytes() + std::span(records_).size_bytes() +
         std::span(normals_).size_bytes();
}

}  // namespace octavo

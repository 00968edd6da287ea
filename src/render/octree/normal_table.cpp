#include "render/octree/normal_table.h"

#include <cmath>
#include <memory>

#include "voxels/octree/neighbours.h"

namespace octavo {
namespace {

PackedNormal packed(float x, float y, float z) {
  const float size = std::abs(x) + std::abs(y) + std::abs(z);
  const bool usable = size > 1e-30F && size < 1e30F;
  const float scale = 126 / size;
  const std::uint32_t downwards = z < 0 ? 1 : 0;
  // Adding 1.5 * 2^23 rounds to a whole number and leaves it in the low bits.
  const auto whole = [](float value) { return std::bit_cast<std::uint32_t>(value + 0x1.8p23F); };
  const std::uint32_t a =
      2 * whole(((x + y) * scale - static_cast<float>(downwards)) / 2) + downwards;
  const auto both = static_cast<PackedNormal>((a & 0xFF) | whole((x - y) * scale) << 8);
  return usable ? both : no_normal;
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

PackedNormal pack_normal(const glm::vec3& direction) {
  return packed(direction.x, direction.y, direction.z);
}

glm::vec3 unpack_normal(PackedNormal normal) {
  const glm::ivec2 ab = glm::i8vec2(normal, normal >> 8);
  const int z = 252 - 2 * std::max(std::abs(ab.x), std::abs(ab.y));
  return {ab.x + ab.y, ab.x - ab.y, normal % 2 != 0 ? -z : z};
}

void pack_normals(const Field& field, std::span<const PackedVoxel> voxels, PackedNormal* normals) {
  constexpr std::size_t batch = 512;
  std::array<std::array<float, batch>, 3> gradient;
  auto& [x, y, z] = gradient;
  for (std::size_t first = 0; first < voxels.size(); first += batch) {
    const std::size_t count = std::min(batch, voxels.size() - first);
    field.gradients(voxels.subspan(first, count), {x.data(), y.data(), z.data()});
    for (std::size_t i = 0; i < count; ++i) normals[first + i] = packed(x[i], y[i], z[i]);
  }
}

NormalTable::BlockNormals::BlockNormals(const MaskTree& tree, const Field& field,
                                        const MaskTree::Block& block) {
  std::array<Brick, 64> surface{};
  if (!block.entry.black()) surface = surface_of(tree, block);
  std::array<PackedVoxel, voxels_at_level(4)> voxels;
  std::size_t count = 0;
  const PackedVoxel block_corner = pack(decode(block.first));
  for (int brick = 0; brick < 64; ++brick) {
    surface_bricks_ |= Brick{surface[brick] != 0} << brick;
    const PackedVoxel corner = block_corner + 4 * packed_cell_places[brick];
    for_each_bit(surface[brick],
                 [&](int cell) { voxels[count++] = corner + packed_cell_places[cell]; });
  }

  std::size_t place = record_words * (1 + std::popcount(surface_bricks_));
  words_.resize(place + count + 1);  // a cell that is not listed may read one past the last
  pack_normals(field, std::span(voxels).first(count), &words_[place]);
  std::uint16_t* record = words_.data();
  for_each_bit(surface_bricks_, [&](int brick) {
    record += record_words;
    std::memcpy(record, &surface[brick], sizeof(Brick));
    record[record_words - 1] = place;
    place += std::popcount(surface[brick]);
  });
}

std::size_t NormalTable::BlockNormals::bytes() const {
  return sizeof(BlockNormals) + std::span(words_).size_bytes();
}

NormalTable::NormalTable(const MaskTree& tree, const Field& field)
    : tree_(tree), field_(field), blocks_(tree.branch_count()), owners_(blocks_.size()) {}

const NormalTable::BlockNormals& NormalTable::add_block(const MaskTree::Block& block) const {
  auto made = std::make_shared<const BlockNormals>(tree_, field_, block);
  const std::scoped_lock lock(owners_mutex_);
  std::shared_ptr<const BlockNormals>& owner = owners_[block.entry.index];
  if (!owner) owner = std::move(made);
  blocks_[block.entry.index].store(owner.get(), std::memory_order_release);
  return *owner;
}

void NormalTable::inherit(const NormalTable& earlier, const VoxelBox& changed) {
  const VoxelBox stale = changed.widened(glm::ivec3(1));
  const std::vector<MaskTree::Block> old_blocks = earlier.tree_.grey_blocks();
  const std::scoped_lock lock(earlier.owners_mutex_);
  auto old = old_blocks.begin();
  for (const MaskTree::Block& block : tree_.grey_blocks()) {
    while (old != old_blocks.end() && old->first < block.first) ++old;
    if (old == old_blocks.end() || old->first != block.first) continue;
    const std::shared_ptr<const BlockNormals>& known = earlier.owners_[old->entry.index];
    if (!known || !(VoxelBox::of({block.first, block_level}) & stale).empty()) continue;
    owners_[block.entry.index] = known;
    blocks_[block.entry.index].store(known.get(), std::memory_order_relaxed);
  }
}

std::size_t NormalTable::most_bytes() const {
  std::size_t bytes = std::span(blocks_).size_bytes();
  for (const MaskTree::Block& block : tree_.grey_blocks()) bytes += of_block(block).bytes();
  return bytes;
}

}  // namespace octavo

// A window is cut into slabs of 16 slices and each slab into bands of 16 rows. A band becomes a
// row of 16x16x16 blocks, each a finished subtree. Sorting the blocks gives the whole tree.
#include "voxels/octree/build.h"

#include <algorithm>
#include <cstring>

#include "core/parallel.h"
#include "voxels/octree/block.h"

namespace octavo {
namespace {

bool is_white(const BlockRows& block) {
  static constexpr BlockRows white{};
  return std::memcmp(&block, &white, sizeof block) == 0;
}

}  // namespace

OctreeBuilder::OctreeBuilder(const ScanHeader& header, const Threshold& threshold,
                             std::uint64_t voxels, Job& job)
    : header_(header),
      selector_(header, threshold),
      voxels_(static_cast<double>(voxels)),
      job_(job) {
  job.begin("Building the octree");
}

void OctreeBuilder::add(const VoxelBox& window, std::span<const std::byte> samples) {
  const glm::ivec3 blocks = (window.size() + block_side - 1) / block_side;
  const std::size_t row_bytes = window.size().x * sample_size(header_.type);
  const std::size_t slice_bytes = row_bytes * window.size().y;
  parallel_for(static_cast<std::size_t>(blocks.y) * blocks.z, [&](std::size_t i) {
    const glm::ivec3 corner = block_side * glm::ivec3(0, i % blocks.y, i / blocks.y);
    const glm::ivec3 size =
        glm::min(window.size() - corner, {max_grid_side, block_side, block_side});
    const std::vector<BlockRows> band =
        select_band(&samples[corner.z * slice_bytes + corner.y * row_bytes], size, slice_bytes);
    node_count_ <= most_nodes_to_list() ? list_band(band, window.least + corner)
                                        : keep_blocks(band, window.least + corner);
    job_.advance(static_cast<double>(voxels_done_ += Grid{size}.voxels()) / voxels_);
  });
}

std::vector<BlockRows> OctreeBuilder::select_band(const std::byte* first_row,
                                                  const glm::ivec3& size,
                                                  std::size_t slice_bytes) const {
  const std::size_t row_bytes = size.x * sample_size(header_.type);
  std::vector<std::uint64_t> words((size.x + 63) / 64);
  std::vector<BlockRows> blocks(4 * words.size());
  for (int z = 0; z < size.z; ++z) {
    const std::byte* row = first_row + z * slice_bytes;
    for (int y = 0; y < size.y; ++y, row += row_bytes) {
      selector_.select(row, size.x, words.data());
      for (std::size_t i = 0; i < words.size(); ++i) {
        for (int part = 0; part < 4; ++part) blocks[4 * i + part][z][y] = words[i] >> 16 * part;
      }
    }
  }
  return blocks;
}

void OctreeBuilder::list_band(const std::vector<BlockRows>& blocks, glm::ivec3 corner) {
  BlockNodes nodes;
  Band band;
  for (const BlockRows& block : blocks) {
    if (!is_white(block)) {
      const std::span black = nodes_of(bricks_of(block), encode(corner), nodes);
      band.nodes.insert(band.nodes.end(), black.begin(), black.end());
      band.block_ends.push_back(band.nodes.size());
    }
    corner.x += block_side;
  }
  if (band.nodes.empty()) return;
  band.nodes.shrink_to_fit();
  node_count_ += band.nodes.size();
  const std::scoped_lock lock(mutex_);
  bands_.push_back(std::move(band));
}

void OctreeBuilder::keep_blocks(const std::vector<BlockRows>& blocks, glm::ivec3 corner) {
  BlockTree::Builder band;
  for (const BlockRows& block : blocks) {
    if (!is_white(block)) band.add_block(corner, bricks_of(block));
    corner.x += block_side;
  }
  const std::scoped_lock lock(mutex_);
  blocks_.add(std::move(band));
}

Octree OctreeBuilder::finish() {
  std::vector<std::span<const LocationCode>> blocks;
  for (const Band& band : bands_) {
    std::size_t begin = 0;
    for (const std::size_t end : band.block_ends) {
      blocks.emplace_back(&band.nodes[begin], end - begin);
      begin = end;
    }
  }
  std::ranges::sort(blocks, {}, [](auto block) { return block.front(); });
  NodeList nodes;
  nodes.reserve(node_count_);
  for (const auto block : blocks) {
    // Only a wholly black block can merge with others.
    nodes.append(block.front());
    nodes.append_merged(block.subspan(1));
  }
  bands_ = {};
  if (node_count_ <= most_nodes_to_list()) return {header_.grid, std::move(nodes)};
  return Octree::of_blocks(header_.grid, blocks_.finish() | BlockTree(nodes.codes()));
}

Octree build_octree(const Volume& volume, const Threshold& threshold, Job& job) {
  OctreeBuilder builder(volume.header(), threshold, volume.grid().voxels(), job);
  builder.add(VoxelBox::of(volume.grid()), volume.bytes());
  return builder.finish();
}

Octree build_octree(const ScanStream& stream, const Threshold& threshold, Job& job) {
  const Grid& grid = stream.header.grid;
  OctreeBuilder builder(stream.header, threshold, grid.voxels(), job);
  Buffer<std::byte> slab;
  for (int z = 0; z < grid.size.z; z += block_side) {
    const int slices = std::min(block_side, grid.size.z - z);
    slab.resize(slices * stream.header.slice_bytes());
    stream.read_slices(slab);
    builder.add({{0, 0, z}, {grid.size.x - 1, grid.size.y - 1, z + slices - 1}}, slab);
  }
  slab = Buffer<std::byte>();
  return builder.finish();
}

}  // namespace octavo

// The scan is cut into slabs of 16 slices and each slab into bands of 16 rows. A band becomes a
// row of 16x16x16 blocks, each a finished subtree. Sorting the blocks gives the whole tree.
#include "voxels/octree/build.h"

#include <algorithm>
#include <atomic>
#include <cstring>

#include "core/parallel.h"
#include "voxels/octree/block.h"

namespace octavo {
namespace {

/// The black nodes of a band, one block after another.
struct Band {
  std::vector<LocationCode> nodes;
  std::vector<std::size_t> block_ends;
};

int blocks_along(int voxels) {
  return (voxels + block_side - 1) / block_side;
}

class Builder {
 public:
  Builder(const ScanHeader& header, const Threshold& threshold, Job& job)
      : header_(header),
        selector_(header, threshold),
        job_(job),
        bands_per_slab_(blocks_along(header.grid.size.y)),
        bands_(bands_per_slab_ * blocks_along(header.grid.size.z)) {
    job.begin("Building the octree");
  }

  /// Takes whole slabs from `first_slab` on. The scan's last one may be short.
  void add_slabs(int first_slab, std::span<const std::byte> samples) {
    const std::size_t slab_bytes = block_side * header_.slice_bytes();
    const std::size_t slabs = (samples.size() + slab_bytes - 1) / slab_bytes;
    parallel_for(slabs * bands_per_slab_, [&](std::size_t i) {
      const std::size_t slab = i / bands_per_slab_;
      const glm::ivec3 corner = block_side * glm::ivec3(0, i % bands_per_slab_, first_slab + slab);
      Band& band = bands_[first_slab * bands_per_slab_ + i];
      band = build_band(select_band(&samples[slab * slab_bytes], corner), corner);
      check_node_count(node_count_ += band.nodes.size());
      job_.advance(static_cast<double>(++bands_done_) / static_cast<double>(bands_.size()));
    });
  }

  [[nodiscard]] Octree finish() const {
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
    return {header_.grid, std::move(nodes)};
  }

 private:
  [[nodiscard]] std::vector<BlockRows> select_band(const std::byte* slab,
                                                   const glm::ivec3& corner) const {
    const glm::ivec3 size = glm::min(header_.grid.size - corner, {max_grid_side, 16, 16});
    const std::size_t row_bytes = size.x * sample_size(header_.type);
    std::vector<std::uint64_t> words((size.x + 63) / 64);
    std::vector<BlockRows> blocks(4 * words.size());
    for (int z = 0; z < size.z; ++z) {
      const std::byte* row = slab + z * header_.slice_bytes() + corner.y * row_bytes;
      for (int y = 0; y < size.y; ++y, row += row_bytes) {
        selector_.select(row, size.x, words.data());
        for (std::size_t i = 0; i < words.size(); ++i) {
          for (int part = 0; part < 4; ++part) blocks[4 * i + part][z][y] = words[i] >> 16 * part;
        }
      }
    }
    return blocks;
  }

  static Band build_band(const std::vector<BlockRows>& blocks, glm::ivec3 corner) {
    static constexpr BlockRows white{};
    BlockNodes nodes;
    Band band;
    for (const BlockRows& block : blocks) {
      if (std::memcmp(&block, &white, sizeof block) != 0) {
        const std::span black = nodes_of(bricks_of(block), encode(corner), nodes);
        band.nodes.insert(band.nodes.end(), black.begin(), black.end());
        band.block_ends.push_back(band.nodes.size());
      }
      corner.x += block_side;
    }
    band.nodes.shrink_to_fit();
    return band;
  }

  const ScanHeader& header_;
  SampleSelector selector_;
  Job& job_;
  std::size_t bands_per_slab_;
  std::vector<Band> bands_;
  std::atomic<std::size_t> bands_done_ = 0;
  std::atomic<std::size_t> node_count_ = 0;
};

}  // namespace

Octree build_octree(const Volume& volume, const Threshold& threshold, Job& job) {
  Builder builder(volume.header(), threshold, job);
  builder.add_slabs(0, volume.bytes());
  return builder.finish();
}

Octree build_octree(const ScanStream& stream, const Threshold& threshold, Job& job) {
  Builder builder(stream.header, threshold, job);
  const int slices = stream.header.grid.size.z;
  Buffer<std::byte> slab;
  for (int z = 0; z < slices; z += block_side) {
    slab.resize(std::min(block_side, slices - z) * stream.header.slice_bytes());
    stream.read_slices(slab);
    builder.add_slabs(z / block_side, slab);
  }
  slab = Buffer<std::byte>();
  return builder.finish();
}

}  // namespace octavo

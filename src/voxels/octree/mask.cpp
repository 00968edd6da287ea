#include "voxels/octree/mask.h"

#include <cstring>

#include "core/parallel.h"
#include "voxels/octree/block.h"
#include "voxels/volume/resample.h"

namespace octavo {
namespace {

template <class T>
class MaskSlices {
 public:
  MaskSlices(const Octree& octree, const Labels* labels) : octree_(octree), labels_(labels) {}

  void operator()(std::span<std::byte> slice) {
    if (next_ % block_side == 0) fill_slab();
    std::memcpy(slice.data(), &slab_[next_++ % block_side * octree_.grid().slice_voxels()],
                slice.size());
  }

 private:
  void fill_slab() {
    const Grid& grid = octree_.grid();
    slab_.assign(std::min(block_side, grid.size.z - next_) * grid.slice_voxels(), 0);
    const BlockTree& blocks = octree_.blocks();
    parallel_chunks(grid.size.y, block_side, [&](std::size_t y, std::size_t /*end*/) {
      BlockNodes room;
      for (int x = 0; x < grid.size.x; x += block_side) {
        const LocationCode block(encode({x, y, next_}), block_level);
        for (const LocationCode node : nodes_of(blocks.bricks({x, y, next_}), block.first(), room))
          fill_cube(node);
      }
    });
  }

  void fill_cube(LocationCode cube) {
    const Grid& grid = octree_.grid();
    const glm::ivec3 corner = cube.least_corner();
    for (int z = corner.z; z < corner.z + cube.side(); ++z) {
      for (int y = corner.y; y < corner.y + cube.side(); ++y) {
        T* row = &slab_[(std::size_t{1} * (z - next_) * grid.size.y + y) * grid.size.x];
        for (int x = corner.x; x < corner.x + cube.side(); ++x) {
          row[x] =
              labels_ == nullptr ? 1 : std::max<Label>(labels_->value_at(encode({x, y, z})), 1);
        }
      }
    }
  }

  const Octree& octree_;
  const Labels* labels_;
  std::vector<T> slab_;
  int next_ = 0;
};

/// Null unless some label has a name.
std::shared_ptr<const Legend> legend_of(const Labels* labels) {
  if (labels == nullptr ||
      std::ranges::all_of(labels->names(), &std::string::empty, &LabelName::name))
    return nullptr;
  Legend legend{{labels->names().begin(), labels->names().end()}};
  for (LabelName& named : legend.names) named.colour = labels->colour_of(named.label);
  return std::make_shared<const Legend>(std::move(legend));
}

}  // namespace

ScanStream mask_of(const Octree& octree, const Labels* labels) {
  const Label greatest =
      labels == nullptr || labels->values().empty() ? 1 : labels->values().back();
  const auto stream = [&]<class T>(T, SampleType type) {
    ScanStream mask = stream_by_slice({octree.grid(), type, {}, labels != nullptr},
                                      MaskSlices<T>(octree, labels));
    mask.legend = legend_of(labels);
    return mask;
  };
  if (greatest <= 0xFF) return stream(std::uint8_t{}, SampleType::u8);
  if (greatest <= 0xFFFF) return stream(std::uint16_t{}, SampleType::u16);
  return stream(std::uint32_t{}, SampleType::u32);
}

}  // namespace octavo

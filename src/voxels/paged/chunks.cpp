#include "voxels/paged/chunks.h"

#include <cstring>

#include "core/memory.h"
#include "core/parallel.h"
#include "voxels/octree/resample.h"
#include "voxels/volume/resample.h"

namespace octavo {
namespace {

class LayerReader {
 public:
  /// The header is that of the box.
  LayerReader(ScanHeader header, ChunkedLevel level, const VoxelBox& box)
      : header_(std::move(header)), level_(std::move(level)), box_(box), next_(box.least.z) {}

  void operator()(std::span<std::byte> slice) {
    if (next_ > held_.greatest.z) read_layer();
    std::memcpy(slice.data(), &samples_[(next_++ - held_.least.z) * slice.size()], slice.size());
    if (next_ > box_.greatest.z) samples_ = Buffer<std::byte>();
  }

 private:
  void read_layer() {
    const int depth = level_.chunk_size.z;
    const auto affordable = static_cast<int>(
        std::clamp<std::size_t>(memory_budget() / 2 / header_.slice_bytes(), 1, depth));
    const int end =
        std::min({next_ + affordable, (next_ / depth + 1) * depth, box_.greatest.z + 1});
    held_ = {{glm::ivec2(box_.least), next_}, {glm::ivec2(box_.greatest), end - 1}};
    samples_.resize((end - next_) * header_.slice_bytes());
    const std::size_t bytes = sample_size(header_.type);
    for_each_chunk(level_, held_, [&](const glm::ivec3& place) {
      Buffer<std::byte> chunk(Grid{level_.chunk_size}.voxels() * bytes);
      level_.read_chunk(place, chunk);
      copy_shared(box_of_chunk(level_, place), chunk.data(), held_, samples_.data(), bytes);
    });
  }

  ScanHeader header_;
  ChunkedLevel level_;
  VoxelBox box_;
  VoxelBox held_ = VoxelBox::none();
  Buffer<std::byte> samples_;
  int next_;
};

}  // namespace

void for_each_chunk(const ChunkedLevel& level, const VoxelBox& box,
                    const std::function<void(const glm::ivec3&)>& visit) {
  const VoxelBox places{box.least / level.chunk_size, box.greatest / level.chunk_size};
  const glm::u64vec3 size = places.size();
  parallel_for(size.x * size.y * size.z, [&](std::size_t i) {
    visit(places.least + glm::ivec3(i % size.x, i / size.x % size.y, i / size.x / size.y));
  });
}

void copy_shared(const VoxelBox& from_box, const std::byte* from, const VoxelBox& to_box,
                 std::byte* to, std::size_t sample_bytes) {
  const VoxelBox both = from_box & to_box;
  const auto offset_in = [&](const VoxelBox& box, int y, int z) {
    const glm::u64vec3 place = glm::ivec3(both.least.x, y, z) - box.least;
    return ((place.z * box.size().y + place.y) * box.size().x + place.x) * sample_bytes;
  };
  if (both.empty()) return;
  for (int z = both.least.z; z <= both.greatest.z; ++z) {
    for (int y = both.least.y; y <= both.greatest.y; ++y)
      std::memcpy(to + offset_in(to_box, y, z), from + offset_in(from_box, y, z),
                  both.size().x * sample_bytes);
  }
}

ScanStream stream_of_levels(const ScanHeader& header, std::vector<ChunkedLevel> levels) {
  ScanStream stream =
      stream_by_slice(header, LayerReader(header, levels.front(), VoxelBox::of(header.grid)));
  stream.levels = std::move(levels);
  return stream;
}

ScanStream cropped(const ScanStream& scan, const VoxelBox& box) {
  if (box == VoxelBox::of(scan.header.grid)) return scan;
  ScanHeader header = scan.header;
  header.grid = grid_of_box(header.grid, box);
  if (!scan.levels.empty())
    return stream_by_slice(header, LayerReader(header, scan.levels.front(), box));
  return stream_by_slice(
      header, [scan, box, next = 0, whole = Buffer<std::byte>(scan.header.slice_bytes())](
                  std::span<std::byte> slice) mutable {
        for (const int wanted = std::max(next, box.least.z); next <= wanted; ++next) {
          heed_stop();
          scan.read_slices(whole);
        }
        copy_shared({glm::ivec3(0), {glm::ivec2(scan.header.grid.size) - 1, 0}}, whole.data(),
                    {{glm::ivec2(box.least), 0}, {glm::ivec2(box.greatest), 0}}, slice.data(),
                    sample_size(scan.header.type));
      });
}

}  // namespace octavo

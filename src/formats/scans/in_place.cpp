#include "formats/scans/in_place.h"

#include <cstring>
#include <optional>

#include "core/parallel.h"
#include "io/binary.h"
#include "io/random_access_file.h"
#include "voxels/paged/chunks.h"

namespace octavo {
namespace {

/// Voxel v of a level is voxel first + step * v of the scan.
struct Picking {
  glm::ivec3 step;
  glm::ivec3 first;
  ChunkedLevel level;

  [[nodiscard]] glm::ivec3 source_of(const glm::ivec3& voxel) const { return first + step * voxel; }
};

/// Down to a level of 64 voxels a side. No step is longer than the scan's side.
std::vector<Picking> pickings_of(const glm::ivec3& size, const glm::ivec3& chunk_size) {
  std::vector<Picking> all;
  for (int factor = 1; all.size() < 2 || largest(all.back().level.size) > 64; factor *= 2) {
    const glm::ivec3 step = glm::min(size, factor);
    const glm::ivec3 first = (size - 1) % step / 2;
    const glm::ivec3 count = (size - 1) / step + 1;
    all.push_back(
        {step, first, {count, glm::min(count, chunk_size), affine(diagonal(step), first)}});
  }
  return all;
}

void pick_samples(SampleType type, const std::byte* row, std::size_t step,
                  std::span<std::byte> picked) {
  with_sample_type(type, [&]<class T>(T) {
    for (std::size_t i = 0; i < picked.size(); i += sizeof(T))
      std::memcpy(&picked[i], row + i * step, sizeof(T));
  });
}

void make_native(SampleType type, std::endian order, std::span<std::byte> samples) {
  if (order != std::endian::native)
    with_sample_type(type, [&]<class T>(T) { reverse_each<sizeof(T)>(samples); });
}

/// One slice of a chunk, whose voxels within the level are `box`.
void read_rows(const ScanHeader& header, const Picking& picking, const VoxelBox& box,
               const StoredSlice& slice, std::span<std::byte> rows) {
  const RandomAccessFile file(slice.file);
  const std::size_t bytes = sample_size(header.type);
  std::vector<std::byte> fine(
      picking.step.x == 1 ? 0 : ((box.size().x - 1) * picking.step.x + 1) * bytes);
  for (int y = 0; y < box.size().y; ++y) {
    const glm::u64vec3 start = picking.source_of(box.least + glm::ivec3(0, y, 0));
    const std::span row =
        rows.subspan(y * bytes * picking.level.chunk_size.x, box.size().x * bytes);
    file.read(slice.offset + (start.y * header.grid.size.x + start.x) * bytes,
              fine.empty() ? row : fine);
    if (!fine.empty()) pick_samples(header.type, fine.data(), picking.step.x, row);
  }
  make_native(header.type, slice.byte_order, rows);
}

}  // namespace

void read_stored_slices(const ScanHeader& header, const std::function<StoredSlice(int z)>& locate,
                        int first, std::span<std::byte> slices) {
  const std::size_t bytes = header.slice_bytes();
  parallel_for(slices.size() / bytes, [&](std::size_t i) {
    const StoredSlice slice = locate(first + static_cast<int>(i));
    RandomAccessFile(slice.file).read(slice.offset, slices.subspan(i * bytes, bytes));
    make_native(header.type, slice.byte_order, slices.subspan(i * bytes, bytes));
  });
}

std::vector<ChunkedLevel> levels_in_files(const ScanHeader& header,
                                          const std::function<StoredSlice(int z)>& locate) {
  std::vector<ChunkedLevel> levels;
  // Each row is a call to the system, so chunks are long.
  for (const Picking& picking : pickings_of(header.grid.size, {1024, 16, 16})) {
    levels.emplace_back(picking.level).read_chunk = [=](const glm::ivec3& place,
                                                        std::span<std::byte> chunk) {
      const VoxelBox box =
          box_of_chunk(picking.level, place) & VoxelBox::of(Grid{picking.level.size});
      const std::size_t slice_bytes = chunk.size() / picking.level.chunk_size.z;
      for (int z = 0; z < box.size().z; ++z) {
        const StoredSlice slice = locate(picking.source_of(box.least + z).z);
        try {
          read_rows(header, picking, box, slice, chunk.subspan(z * slice_bytes, slice_bytes));
        } catch (const Error& error) {
          throw Error("{}: {}", slice.file.filename().string(), error.what());
        }
      }
    };
  }
  return levels;
}

std::vector<ChunkedLevel> levels_by_slice(
    const ScanHeader& header, const std::function<void(int z, std::span<std::byte>)>& decode) {
  std::vector<ChunkedLevel> levels;
  for (const Picking& picking : pickings_of(header.grid.size, {max_grid_side, max_grid_side, 1})) {
    levels.emplace_back(picking.level).read_chunk = [=](const glm::ivec3& place,
                                                        std::span<std::byte> chunk) {
      Buffer<std::byte> slice(header.slice_bytes());
      decode(picking.source_of(place).z, slice);
      const std::size_t row_bytes = chunk.size() / picking.level.size.y;
      for (int y = 0; y < picking.level.size.y; ++y) {
        const glm::u64vec3 start = picking.source_of({0, y, 0});
        pick_samples(header.type,
                     &slice[(start.y * header.grid.size.x + start.x) * sample_size(header.type)],
                     picking.step.x, chunk.subspan(y * row_bytes, row_bytes));
      }
    };
  }
  return levels;
}

}  // namespace octavo

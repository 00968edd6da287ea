#pragma once

#include <map>
#include <mutex>

#include "formats/scans/zarr/layout.h"
#include "io/random_access_file.h"

namespace octavo::zarr {

/// Which three of an array's axes are a scan's, and where it lies along the others.
struct Selection {
  /// Those of its columns, rows and slices. The last is -1 if there is just one slice.
  glm::ivec3 axes;
  Shape place;

  [[nodiscard]] glm::i64vec3 along_axes(const Shape& shape) const {
    return {shape[axes.x], shape[axes.y], axes.z < 0 ? 1 : shape[axes.z]};
  }
};

/// Reads an array's chunks, on any thread.
class Array {
 public:
  explicit Array(const Node& node);

  [[nodiscard]] const Layout& layout() const { return layout_; }

  /// As ChunkedLevel::read_chunk, for chunks of `size`: the array's own, but no longer than its
  /// sides. An Error names the chunk's file.
  void read(const Selection& selection, const glm::ivec3& place, const glm::ivec3& size,
            std::span<std::byte> samples) const;

 private:
  /// The offset and the length of a chunk in its file.
  using Stretch = std::array<std::uint64_t, 2>;
  using ShardIndex = std::shared_ptr<const std::vector<Stretch>>;

  [[nodiscard]] Path file_of(const Shape& chunk) const;
  [[nodiscard]] ShardIndex index_of(const Path& name, const RandomAccessFile& shard) const;
  /// Nothing if the chunk has never been written.
  [[nodiscard]] std::optional<Buffer<std::byte>> stored(const Shape& chunk) const;
  void unpack(std::span<const std::byte> bytes, const Selection& selection, const glm::ivec3& size,
              std::span<std::byte> samples) const;

  Path store_;
  Path name_;
  Path metadata_;
  Layout layout_;
  std::size_t chunk_bytes_;
  mutable std::mutex mutex_;
  /// Those of the shards that were read last.
  mutable std::map<Path, ShardIndex> indexes_;
};

}  // namespace octavo::zarr

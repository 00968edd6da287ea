#pragma once

#include <atomic>

#include "voxels/volume/volume.h"

namespace octavo {

/// How far to go for a chunk.
enum class Fetch {
  resident,  ///< no further than the cache, so that it never waits for a read
  and_keep,
  once,  ///< for a pass over the whole scan, which should not empty the cache
};

/// The samples of a scan that stays in its files. All scans share one cache, of half the budget for
/// memory, from which the chunk that has gone unused longest is dropped. Any thread may call any
/// member.
class ScanPages {
 public:
  using Chunk = std::shared_ptr<const Buffer<std::byte>>;
  /// Starts the scan again from its first slice.
  using Reopen = std::function<ScanStream(Job&)>;

  ScanPages(const ScanStream& stream, Reopen reopen);
  ~ScanPages();
  ScanPages(const ScanPages&) = delete;
  ScanPages& operator=(const ScanPages&) = delete;

  /// Finest first; none if it can be read only in order.
  [[nodiscard]] std::span<const ChunkedLevel> levels() const { return levels_; }
  [[nodiscard]] bool is_pyramid() const { return is_pyramid_; }
  /// Throws Error if the scan is no longer of the same size and type.
  [[nodiscard]] ScanStream stream(Job& job) const;

  /// Null only if it is not resident, and `fetch` allows no read.
  [[nodiscard]] Chunk chunk(int level, const glm::ivec3& place, Fetch fetch) const;
  /// From the files, so far.
  [[nodiscard]] std::uint64_t chunks_read() const { return chunks_read_; }

 private:
  [[nodiscard]] std::size_t chunk_bytes(int level) const;
  [[nodiscard]] Chunk read(int level, const glm::ivec3& place) const;

  ScanHeader header_;
  std::vector<ChunkedLevel> levels_;
  bool is_pyramid_;
  Reopen reopen_;
  mutable std::atomic<std::uint64_t> chunks_read_ = 0;
};

/// What the cache holds now.
std::size_t cached_bytes();

}  // namespace octavo

#include "voxels/paged/scan_pages.h"

#include <list>
#include <map>
#include <mutex>

#include "core/error.h"
#include "core/memory.h"

namespace octavo {
namespace {

/// A chunk's place in the cache. Whoever reads it holds the mutex, so no two threads read one
/// chunk.
struct ChunkSlot {
  std::mutex mutex;
  ScanPages::Chunk samples;
  std::atomic<bool> is_ready = false;
};

class ChunkCache {
 public:
  /// The scan, the level and the place.
  using Key = std::tuple<const ScanPages*, int, int, int, int>;

  /// With `bytes`, a missing one is added, empty. Otherwise that gives null.
  std::shared_ptr<ChunkSlot> find(const Key& key, std::optional<std::size_t> bytes) {
    const std::scoped_lock lock(mutex_);
    if (const auto known = places_.find(key); known != places_.end()) {
      entries_.splice(entries_.begin(), entries_, known->second);
      return known->second->slot;
    }
    if (!bytes) return nullptr;
    constexpr std::size_t overhead = 256;
    const Entry entry{key, std::make_shared<ChunkSlot>(), *bytes + overhead};
    places_[key] = entries_.insert(entries_.begin(), entry);
    for (held += entry.bytes; held > memory_budget() / 2;) drop(std::prev(entries_.end()));
    return entry.slot;
  }

  void forget(const ScanPages* scan) {
    const std::scoped_lock lock(mutex_);
    for (auto entry = entries_.begin(); entry != entries_.end();)
      entry = std::get<0>(entry->key) == scan ? drop(entry) : std::next(entry);
  }

  std::atomic<std::size_t> held = 0;

 private:
  struct Entry {
    Key key;
    std::shared_ptr<ChunkSlot> slot;
    std::size_t bytes;
  };
  using Place = std::list<Entry>::iterator;

  Place drop(Place entry) {
    held -= entry->bytes;
    places_.erase(entry->key);
    return entries_.erase(entry);
  }

  std::mutex mutex_;
  /// The last to be used comes first.
  std::list<Entry> entries_;
  std::map<Key, Place> places_;
};

/// It is never destroyed, since a scan may outlive any object of static life.
ChunkCache& chunk_cache() {
  static auto* const cache = new ChunkCache;
  return *cache;
}

}  // namespace

ScanPages::ScanPages(const ScanStream& stream, Reopen reopen)
    : header_(stream.header),
      levels_(stream.levels),
      is_pyramid_(stream.is_pyramid),
      reopen_(std::move(reopen)) {}

ScanPages::~ScanPages() {
  chunk_cache().forget(this);
}

ScanStream ScanPages::stream(Job& job) const {
  ScanStream again = reopen_(job);
  if (again.header.grid.size != header_.grid.size || again.header.type != header_.type)
    throw Error("the scan's files have changed since it was opened; open it again");
  again.header = header_;
  return again;
}

std::size_t ScanPages::chunk_bytes(int level) const {
  return Grid{levels_[level].chunk_size}.voxels() * sample_size(header_.type);
}

ScanPages::Chunk ScanPages::read(int level, const glm::ivec3& place) const {
  Buffer<std::byte> samples(chunk_bytes(level));
  levels_[level].read_chunk(place, samples);
  ++chunks_read_;
  return std::make_shared<const Buffer<std::byte>>(std::move(samples));
}

ScanPages::Chunk ScanPages::chunk(int level, const glm::ivec3& place, Fetch fetch) const {
  const std::shared_ptr<ChunkSlot> slot = chunk_cache().find(
      {this, level, place.z, place.y, place.x},
      fetch == Fetch::and_keep ? std::optional(chunk_bytes(level)) : std::nullopt);
  if (slot && slot->is_ready) return slot->samples;
  if (fetch == Fetch::resident) return nullptr;
  if (!slot) return read(level, place);
  const std::scoped_lock lock(slot->mutex);
  if (!slot->is_ready) slot->samples = read(level, place);
  slot->is_ready = true;
  return slot->samples;
}

std::size_t cached_bytes() {
  return chunk_cache().held;
}

}  // namespace octavo

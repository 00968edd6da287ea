// Spilled blocks lie in mapped files. A large block has a file of its own; small ones, such as an
// octree's leaves, are cut from shared slabs in the order in which they come, so neighbours share
// pages.
#include <atomic>
#include <cstdlib>
#include <map>
#include <mutex>
#include <system_error>

#include "core/error.h"
#include "core/memory.h"
#include "io/system/system.h"

namespace octavo {
namespace {

constexpr std::size_t slab_bytes = std::size_t{1} << 24;
constexpr std::size_t most_shared_bytes = 4096;

std::byte* map_new_file(std::size_t bytes) {
  // /tmp often lies in memory itself.
  const char* given = std::getenv("TMPDIR");
  const std::string folder = given != nullptr ? given : "/var/tmp";
  try {
    return map_nameless_file(folder, bytes);
  } catch (const std::system_error& error) {
    throw Error(
        "the voxels outgrow the memory, and {} cannot take the rest: {}; set TMPDIR to a folder "
        "with "
        "room",
        folder, error.code().message());
  }
}

class Spill {
 public:
  void* allocate(std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    void* block = bytes > most_shared_bytes ? add_mapping(bytes) : cut_from_slab(bytes);
    in_use += bytes;
    return block;
  }

  /// False if the block is not a spilled one.
  bool take_back(void* block, std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    const auto mapping = mappings_.lower_bound(static_cast<std::byte*>(block));
    if (mapping == mappings_.end() || block >= mapping->first + mapping->second.bytes) return false;
    in_use -= bytes;
    if (--mapping->second.blocks > 0) return true;
    if (mapping->first == slab_) slab_ = nullptr;
    unmap(mapping->first, mapping->second.bytes);
    mappings_.erase(mapping);
    return true;
  }

  std::atomic<std::size_t> in_use = 0;

 private:
  struct Mapping {
    std::size_t bytes;
    std::size_t blocks = 1;
  };

  std::byte* add_mapping(std::size_t bytes) {
    return mappings_.emplace(map_new_file(bytes), Mapping{bytes}).first->first;
  }

  std::byte* cut_from_slab(std::size_t bytes) {
    constexpr std::size_t alignment = alignof(std::max_align_t);
    if (slab_ != nullptr && slab_used_ + bytes <= slab_bytes) {
      ++mappings_.at(slab_).blocks;
    } else {
      slab_ = add_mapping(slab_bytes);
      slab_used_ = 0;
    }
    std::byte* block = slab_ + slab_used_;
    slab_used_ += (bytes + alignment - 1) / alignment * alignment;
    return block;
  }

  std::mutex mutex_;
  /// The last in memory comes first.
  std::map<std::byte*, Mapping, std::greater<>> mappings_;
  std::byte* slab_ = nullptr;
  std::size_t slab_used_ = 0;
};

/// It is never destroyed, since other objects of static life may hold blocks.
Spill& spill() {
  static auto* const one = new Spill;
  return *one;
}

std::atomic<std::size_t> unspilled_bytes = 0;

}  // namespace

void* allocate_spillable(std::size_t bytes) {
  if (unspilled_bytes + bytes > memory_budget() / 2)
    return spill().allocate(std::max<std::size_t>(bytes, 1));
  void* block = operator new(bytes);
  unspilled_bytes += bytes;
  return block;
}

void free_spillable(void* block, std::size_t bytes) noexcept {
  if (spill().in_use > 0 && spill().take_back(block, std::max<std::size_t>(bytes, 1))) return;
  operator delete(block);
  unspilled_bytes -= bytes;
}

std::size_t spilled_bytes() {
  return spill().in_use;
}

}  // namespace octavo

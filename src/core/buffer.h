// Large arrays that are about to be overwritten.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace octavo {

/// Memory aligned for any vector. Large blocks ask for huge pages: shading reads a scan at
/// scattered places, and small pages would miss the TLB at nearly every one.
void* allocate_block(std::size_t bytes);
void free_block(void* block) noexcept;

/// The memory that this process may hope to use: the machine's, or less under a limit.
std::size_t memory_limit();

template <class T>
struct BlockAllocator {
  using value_type = T;

  BlockAllocator() = default;
  template <class U>
  explicit BlockAllocator(const BlockAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_block(count * sizeof(T))); }
  void deallocate(T* block, std::size_t /*count*/) noexcept { free_block(block); }

  /// Default-initialises, so that growing a buffer of numbers touches no page.
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }

  bool operator==(const BlockAllocator&) const = default;
};

/// A vector whose new elements are left unset, unless a value is given.
template <class T>
using Buffer = std::vector<T, BlockAllocator<T>>;

}  // namespace octavo

#include "core/buffer.h"

#include <algorithm>
#include <cstdlib>

#include "core/memory.h"
#include "io/system/system.h"

namespace octavo {

void* allocate_block(std::size_t bytes) {
  constexpr std::size_t cache_line = 64;
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const bool large = bytes >= huge_page;
  void* block = aligned_memory(large ? huge_page : cache_line, std::max<std::size_t>(bytes, 1));
  if (block == nullptr) throw std::bad_alloc();
  if (large) ask_for_huge_pages(block, bytes);
  return block;
}

void free_block(void* block) noexcept {
  std::free(block);
}

std::size_t memory_limit() {
  static const std::size_t group_limit = control_group_limit();
  return std::min(permitted_memory(), group_limit);
}

}  // namespace octavo

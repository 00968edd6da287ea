#include "core/buffer.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "core/memory.h"

namespace octavo {

void* allocate_block(std::size_t bytes) {
  constexpr std::size_t cache_line = 64;
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const bool large = bytes >= huge_page;
  void* block = nullptr;
  if (posix_memalign(&block, large ? huge_page : cache_line, bytes) != 0) throw std::bad_alloc();
  if (large) madvise(block, bytes, MADV_HUGEPAGE);
  return block;
}

void free_block(void* block) noexcept {
  std::free(block);
}

std::size_t memory_limit() {
  auto bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  for (const auto resource : {RLIMIT_DATA, RLIMIT_AS}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
  }
  static const std::size_t group_limit = control_group_limit();
  return std::min(bytes, group_limit);
}

}  // namespace octavo

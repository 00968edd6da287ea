// Linked into the program, the Python module and the benchmark suite, but not the library: every
// large allocation asks for huge pages. Faulting in small ones can take as long as the work that
// fills them.
#include <cstdlib>
#include <new>

#include "core/buffer.h"

// A sanitizer replaces these itself, and must see both ends of every allocation.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

void* operator new(std::size_t bytes) {
  if (bytes >= std::size_t{2} << 20) return octavo::allocate_block(bytes);
  void* block = std::malloc(bytes > 0 ? bytes : 1);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept {
  std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}

#endif

#include "io/system/system.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <system_error>

namespace octavo {

std::size_t permitted_memory() {
  auto bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  for (const auto resource : {RLIMIT_DATA, RLIMIT_AS}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
  }
  return bytes;
}

void* aligned_memory(std::size_t alignment, std::size_t bytes) {
  void* block = nullptr;
  return posix_memalign(&block, alignment, bytes) == 0 ? block : nullptr;
}

void ask_for_huge_pages(void* block, std::size_t bytes) {
  madvise(block, bytes, MADV_HUGEPAGE);
}

std::byte* map_nameless_file(const std::string& folder, std::size_t bytes) {
  std::string name = folder + "/octavo-XXXXXX";
  const int file = mkostemp(name.data(), O_CLOEXEC);
  int failure = errno;
  void* block = MAP_FAILED;
  if (file >= 0) {
    unlink(name.c_str());
    failure = posix_fallocate(file, 0, static_cast<off_t>(bytes));
    if (failure == 0) block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
  }
  if (block != MAP_FAILED) return static_cast<std::byte*>(block);
  throw std::system_error(failure != 0 ? failure : ENOMEM, std::generic_category());
}

void unmap(std::byte* block, std::size_t bytes) {
  munmap(block, bytes);
}

bool is_terminal(std::FILE* stream) {
  return isatty(fileno(stream)) != 0;
}

int process_number() {
  return getpid();
}

std::FILE* take_standard_output() {
  std::FILE* output = fdopen(dup(STDOUT_FILENO), "wb");
  dup2(STDERR_FILENO, STDOUT_FILENO);
  return output;
}

void end_with_parent() {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
}

void forbid_core_dumps() {
  prctl(PR_SET_DUMPABLE, 0);
}

void end_after(unsigned seconds) {
  std::signal(SIGALRM, SIG_DFL);
  alarm(seconds);
}

}  // namespace octavo

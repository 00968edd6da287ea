#include "io/file_lock.h"

#include <fcntl.h>
#include <sys/file.h>

namespace octavo {

FileLock try_to_lock(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (file < 0) return nullptr;
  FileLock lock = std::make_unique<Descriptor>(file);
  if (flock(file, LOCK_EX | LOCK_NB) != 0) return nullptr;
  return lock;
}

}  // namespace octavo

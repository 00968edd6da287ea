#include "io/random_access_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "core/error.h"

namespace octavo {

RandomAccessFile::RandomAccessFile(const Path& path)
    : size_(size_of_file(path)), descriptor_(open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw Error("cannot open it: {}", std::generic_category().message(errno));
}

RandomAccessFile::~RandomAccessFile() {
  close(descriptor_);
}

void RandomAccessFile::read(std::uint64_t offset, std::span<std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count =
        pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw Error("cannot read it: {}", std::generic_category().message(errno));
    if (count == 0) throw Error("the file is truncated or corrupt; copy it again");
    offset += count;
    bytes = bytes.subspan(count);
  }
}

}  // namespace octavo

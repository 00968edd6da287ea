#pragma once

#include <sys/types.h>

#include "io/byte_source.h"

namespace octavo {

/// A folder that only this user can read. It goes, with all that is in it, when this object does,
/// or when the program is killed first.
class TemporaryFolder {
 public:
  /// Under TMPDIR, or /tmp. Throws Error.
  TemporaryFolder();
  /// Named by the prefix and six more letters. Throws std::system_error.
  explicit TemporaryFolder(const Path& prefix) { make(prefix); }
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  [[nodiscard]] const Path& path() const { return path_; }

 private:
  void make(const Path& prefix);

  Path path_;
  pid_t sweeper_ = -1;
  /// The sweeper waits for this pipe to close.
  int lifeline_ = -1;
};

}  // namespace octavo

#pragma once

#include <optional>

#include "io/temporary_folder.h"

namespace octavo {

/// A folder of files that appears whole or not at all, in place of any that is there. Until
/// commit() it lies in a hidden one, which goes even if the program is killed. Every Error begins
/// with its path.
class OutputFolder {
 public:
  explicit OutputFolder(const Path& path);

  /// `name` may have folders in it. Any thread may call this.
  void write(const Path& name, std::span<const std::byte> bytes) const;
  void write(const Path& name, std::string_view text) const {
    write(name, std::as_bytes(std::span(text)));
  }
  void commit();

 private:
  [[nodiscard]] Path draft() const { return hidden_->path() / "new"; }
  [[noreturn]] void fail(const std::error_code& cause) const;

  Path path_;
  Path target_;  ///< with links followed, so that a link stays one
  std::optional<TemporaryFolder> hidden_;
};

/// Whether a path is that folder or lies in it, once links are followed.
bool lies_within(const Path& path, const Path& folder);

}  // namespace octavo

// Unsaved steps, kept in $XDG_STATE_HOME/octavo/unsaved so that they outlive a crash.
#pragma once

#include "document/document.h"
#include "io/file_lock.h"

namespace octavo::ui {

/// One window's copy. It is locked while the window lives, which tells other windows to leave it.
/// The file outlasts this.
class RecoveryFile {
 public:
  /// Returns false if it cannot be written.
  bool keep(const Document& document);
  void discard();

 private:
  /// Returns false unless that is all that the file needs, and has been done.
  bool append_new_steps(const Document& document);

  /// What the file holds.
  std::vector<Document::Entry> kept_;
  std::set<std::string> kept_hidden_;
  Path path_;
  FileLock lock_;
};

/// The newest that no living window holds.
std::optional<Path> abandoned_work();
void discard_work(const Path& path);

}  // namespace octavo::ui

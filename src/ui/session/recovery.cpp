#include "ui/session/recovery.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <ctime>

#include "document/save_document.h"
#include "ui/session/recent_files.h"

namespace octavo::ui {
namespace {

namespace fs = std::filesystem;

/// The document is replaced at each step, so the lock is on a file beside it.
Path lock_path(Path path) {
  return path.replace_extension(".lock");
}

/// The descriptor that holds the lock, or -1.
int take_lock(const Path& path) {
  const int lock = open(lock_path(path).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0) return lock;
  close(lock);
  return -1;
}

}  // namespace

RecoveryFile::~RecoveryFile() {
  if (lock_ >= 0) close(lock_);
}

bool RecoveryFile::keep(const Document& document) {
  if (state_folder().empty()) return false;
  for (int attempt = 0; lock_ < 0 && attempt < 100; ++attempt) {
    path_ = state_folder() / "unsaved" /
            fmt::format("{}-{}-{}.octavo", std::time(nullptr), getpid(), attempt);
    std::error_code error;
    fs::create_directories(path_.parent_path(), error);
    if (!fs::exists(path_, error)) lock_ = take_lock(path_);
  }
  try {
    if (lock_ >= 0) save_document(document, path_);
  } catch (const Error&) {
    return false;
  }
  return lock_ >= 0;
}

void RecoveryFile::discard() {
  if (lock_ < 0) return;
  discard_work(path_);
  close(std::exchange(lock_, -1));
}

std::optional<Path> abandoned_work() {
  std::optional<Path> newest;
  if (state_folder().empty()) return newest;
  std::error_code error;
  for (fs::directory_iterator next(state_folder() / "unsaved", error), end; !error && next != end;
       next.increment(error)) {
    if (next->path().extension() != ".octavo" || next->path() < newest) continue;
    const int lock = take_lock(next->path());
    if (lock < 0) continue;
    close(lock);
    newest = next->path();
  }
  return newest;
}

void discard_work(const Path& path) {
  std::error_code ignored;
  fs::remove(path, ignored);
  fs::remove(lock_path(path), ignored);
}

}  // namespace octavo::ui

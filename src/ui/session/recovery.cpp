#include "ui/session/recovery.h"

#include <ctime>
#include <fstream>

#include "document/limits.h"
#include "document/save_document.h"
#include "io/system/system.h"
#include "ui/session/recent_files.h"

namespace octavo::ui {
namespace {

namespace fs = std::filesystem;

/// The document is replaced at each step, so the lock is on a file beside it.
Path lock_path(Path path) {
  return path.replace_extension(".lock");
}

}  // namespace

bool RecoveryFile::keep(const Document& document) {
  if (state_folder().empty()) return false;
  for (int attempt = 0; !lock_ && attempt < 100; ++attempt) {
    path_ = state_folder() / "unsaved" /
            fmt::format("{}-{}-{}.octavo", std::time(nullptr), process_number(), attempt);
    std::error_code error;
    fs::create_directories(path_.parent_path(), error);
    if (!fs::exists(path_, error)) lock_ = try_to_lock(lock_path(path_));
  }
  if (!lock_) return false;
  if (append_new_steps(document)) return true;
  kept_.clear();
  try {
    save_document(document, path_);
  } catch (const Error&) {
    return false;
  }
  kept_ = document.entries();
  kept_hidden_ = document.scene ? document.scene->hidden : std::set<std::string>();
  return true;
}

// Writing a day's strokes afresh after each would take longer than the stroke.
bool RecoveryFile::append_new_steps(const Document& document) {
  const auto [old, next] = std::ranges::mismatch(kept_, document.entries());
  const std::span added(next, document.entries().end());
  if (kept_.empty() || old != kept_.end() || !document.scene ||
      document.scene->hidden != kept_hidden_)
    return false;
  std::string lines;
  for (const auto& [remarks, step] : added) {
    if (step->statement.path) return false;  // it would have to be rebased
    lines += remarks + step->recipe.line + '\n';
  }
  std::ofstream file(path_, std::ios::binary | std::ios::in | std::ios::ate);
  if (!file || static_cast<std::size_t>(file.tellp()) + lines.size() > max_document_bytes)
    return false;
  if (!file.write(lines.data(), std::ssize(lines)).flush()) return false;
  kept_.insert(kept_.end(), added.begin(), added.end());
  return true;
}

void RecoveryFile::discard() {
  if (!lock_) return;
  kept_.clear();
  discard_work(path_);
  lock_.reset();
}

std::optional<Path> abandoned_work() {
  std::optional<Path> newest;
  if (state_folder().empty()) return newest;
  std::error_code error;
  for (fs::directory_iterator next(state_folder() / "unsaved", error), end; !error && next != end;
       next.increment(error)) {
    if (next->path().extension() != ".octavo" || next->path() < newest) continue;
    if (try_to_lock(lock_path(next->path()))) newest = next->path();
  }
  return newest;
}

void discard_work(const Path& path) {
  std::error_code ignored;
  fs::remove(path, ignored);
  fs::remove(lock_path(path), ignored);
}

}  // namespace octavo::ui

#include "io/output_folder.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "core/error.h"

namespace octavo {
namespace {

/// From the root, with links followed and no slash at the end.
Path whole_path(const Path& path) {
  std::error_code error;
  const Path whole =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return whole.has_filename() ? whole : whole.parent_path();
}

/// Returns zero, or the system's reason for failing.
int write_new_file(const Path& path, std::span<const std::byte> bytes) {
  std::FILE* file = std::fopen(path.c_str(), "wbe");
  if (file == nullptr) return errno;
  const int failure = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() ? 0 : errno;
  return std::fclose(file) == 0 ? failure : errno;
}

void flush_to_disk(const Path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return;
  syncfs(descriptor);
  close(descriptor);
}

}  // namespace

OutputFolder::OutputFolder(const Path& path) : path_(path), target_(whole_path(path)) {
  try {
    hidden_.emplace(target_.parent_path() / ".octavo-");
    std::filesystem::create_directory(draft());
  } catch (const std::system_error& error) {
    fail(error.code());
  }
}

void OutputFolder::fail(const std::error_code& cause) const {
  throw Error("{}: cannot write it: {}", path_.string(), cause.message());
}

void OutputFolder::write(const Path& name, std::span<const std::byte> bytes) const {
  const Path file = draft() / name;
  int failure = write_new_file(file, bytes);
  // If the draft itself has been removed, making it again would hide that.
  if (std::error_code error; failure == ENOENT && std::filesystem::exists(draft(), error)) {
    std::filesystem::create_directories(file.parent_path(), error);
    if (error) fail(error);
    failure = write_new_file(file, bytes);
  }
  if (failure != 0) fail({failure, std::generic_category()});
}

void OutputFolder::commit() {
  std::error_code error;
  if (std::filesystem::exists(target_, error)) {
    flush_to_disk(draft());
    if (renameat2(AT_FDCWD, draft().c_str(), AT_FDCWD, target_.c_str(), RENAME_EXCHANGE) == 0)
      return;
    throw Error(
        "{}: it cannot be replaced in one step here; remove it first, or choose another name",
        path_.string());
  }
  std::filesystem::rename(draft(), target_, error);
  if (error) fail(error);
}

bool lies_within(const Path& path, const Path& folder) {
  return (whole_path(path) / "").native().starts_with((whole_path(folder) / "").native());
}

}  // namespace octavo

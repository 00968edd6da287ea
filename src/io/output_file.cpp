#include "io/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

#include "core/error.h"
#include "core/text.h"

namespace octavo {
namespace {

namespace fs = std::filesystem;

using FileStatus = struct stat;

std::optional<FileStatus> status_of(const Path& path) {
  FileStatus status{};
  return stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

/// Where links lead, even if no file is there yet.
Path followed(Path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && fs::is_symlink(path, error); ++links)
    path = path.parent_path() / fs::read_symlink(path, error);
  return path;
}

std::string path_of_descriptor(int descriptor) {
  return fmt::format("/proc/self/fd/{}", descriptor);
}

/// Only root can give a file away, and some file systems have no modes, so failure is no fault.
void copy_owner_and_mode(const FileStatus& old, int descriptor) {
  if (fchown(descriptor, old.st_uid, old.st_gid) != 0)
    std::ignore = fchown(descriptor, -1, old.st_gid);
  fchmod(descriptor, old.st_mode & ACCESSPERMS);
}

}  // namespace

OutputFile::OutputFile(const Path& path) : path_(path), target_(followed(path)) {
  const std::optional<FileStatus> old = status_of(path);
  if (old ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail();
  const bool direct = old && !S_ISREG(old->st_mode);
  const int descriptor = direct ? open(path.c_str(), O_WRONLY | O_CLOEXEC) : open_temporary();
  if (descriptor < 0) fail();
  if (old && !direct) copy_owner_and_mode(*old, descriptor);
  file_ = fdopen(descriptor, "wb");
  if (file_ != nullptr) return;
  close(descriptor);
  throw std::bad_alloc();
}

int OutputFile::open_temporary() {
  const Path folder = target_.has_parent_path() ? target_.parent_path() : ".";
  temporary_ = folder / fmt::format(".octavo-{}-{:08x}.part", getpid(), std::random_device()());
  const int descriptor = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
  nameless_ = descriptor >= 0 && status_of(path_of_descriptor(descriptor));
  if (nameless_) return descriptor;
  if (descriptor >= 0) close(descriptor);
  return open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
}

OutputFile::~OutputFile() {
  if (file_ != nullptr) std::fclose(file_);
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void OutputFile::write(std::span<const std::byte> bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) fail();
}

void OutputFile::commit() {
  if (std::fflush(file_) != 0 || (!temporary_.empty() && fsync(fileno(file_)) != 0)) fail();
  // A link cannot replace a file, so it is made under the hidden name and renamed.
  if (nameless_ && linkat(AT_FDCWD, path_of_descriptor(fileno(file_)).c_str(), AT_FDCWD,
                          temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)
    fail();
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::fail() const {
  throw Error("{}: cannot write it: {}", path_.string(), std::generic_category().message(errno));
}

void check_writable(const Path& path) {
  // To open a pipe would wait for its reader, and to close it would end the reader's input.
  const std::optional<FileStatus> status = status_of(path);
  if (!status || S_ISREG(status->st_mode) || S_ISDIR(status->st_mode)) const OutputFile trial(path);
}

void write_file(const Path& path, std::string_view contents) {
  OutputFile file(path);
  file.write(contents);
  file.commit();
}

std::string extension_of(const Path& path) {
  return lowered(path.extension().string());
}

std::optional<FileIdentity> identity_of(const Path& path) {
  const std::optional<FileStatus> status = status_of(path);
  if (!status || !S_ISREG(status->st_mode)) return std::nullopt;
  return FileIdentity(status->st_dev, status->st_ino);
}

}  // namespace octavo

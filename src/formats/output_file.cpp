#include "formats/output_file.h"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

#include "core/error.h"
#include "core/text.h"

namespace octavo {

namespace fs = std::filesystem;

OutputFile::OutputFile(const Path& path) : path_(path) {
  std::error_code error;
  target_ = fs::weakly_canonical(path, error);
  if (error) target_ = path;
  const fs::file_status old = fs::status(path, error);
  if (fs::exists(old) && !fs::is_regular_file(old)) {
    file_ = std::fopen(path.c_str(), "wb");
  } else if (!fs::exists(old) || access(path.c_str(), W_OK) == 0) {
    static std::atomic<int> serial = 0;
    temporary_ = target_.parent_path() / fmt::format(".octavo-{}-{}.part", getpid(), ++serial);
    file_ = std::fopen(temporary_.c_str(), "wb");
  }
  if (file_ == nullptr) fail();
  if (fs::is_regular_file(old)) fs::permissions(temporary_, old.permissions(), error);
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
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::fail() const {
  throw Error("{}: cannot write it: {}", path_.string(), std::generic_category().message(errno));
}

void write_file(const Path& path, std::string_view contents) {
  OutputFile file(path);
  file.write(contents);
  file.commit();
}

std::string extension_of(const Path& path) {
  return lowered(path.extension().string());
}

void check_not_input(const Path& output, const Path& input) {
  std::error_code error;
  if (fs::equivalent(output, input, error)) {
    throw UsageError("{}: the output would overwrite the input; choose another name",
                     output.string());
  }
}

}  // namespace octavo

#include "armadillo.h"

#include <unistd.h>

#include "core/error.h"
#include "formats/meshes/open_mesh.h"
#include "io/output_file.h"

namespace octavo::bench {
namespace {

/// In a tar archive, each member follows a 512-byte header with its name and its size in octal.
std::string tar_member(const Path& archive, std::string_view name) {
  constexpr std::size_t block = 512;
  const std::unique_ptr<ByteSource> source = open_plain_or_gzip(archive);
  for (std::string header; (header = source->read_text(block)).size() == block;) {
    const std::size_t size = std::strtoull(&header[124], nullptr, 8);
    if (header.substr(0, header.find('\0')) == name) return source->read_text(size);
    source->skip((size + block - 1) / block * block);
  }
  throw Error("{} lacks {}", archive.string(), name);
}

}  // namespace

std::optional<MixedMesh> cgal_mesh(std::string_view name) {
  const Path archive = "/usr/share/doc/libcgal-dev/data.tar.gz";
  if (!std::filesystem::exists(archive)) return std::nullopt;
  const Path file = std::filesystem::temp_directory_path() / fmt::format("octavo-{}.off", getpid());
  write_file(file, tar_member(archive, fmt::format("data/meshes/{}", name)));
  Job job;
  MixedMesh shape = open_mesh(file, {}, job).shape;
  std::filesystem::remove(file);
  return shape;
}

}  // namespace octavo::bench

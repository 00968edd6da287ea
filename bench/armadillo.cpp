#include "armadillo.h"

#include "core/error.h"
#include "formats/meshes/open_mesh.h"
#include "io/output_file.h"
#include "io/temporary_folder.h"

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

std::optional<std::string> cgal_file(std::string_view name) {
  const Path archive = "/usr/share/doc/libcgal-dev/data.tar.gz";
  if (!std::filesystem::exists(archive)) return std::nullopt;
  return tar_member(archive, fmt::format("data/meshes/{}", name));
}

std::optional<MixedMesh> cgal_mesh(std::string_view name) {
  const std::optional<std::string> bytes = cgal_file(name);
  if (!bytes) return std::nullopt;
  const TemporaryFolder folder;
  write_file(folder.path() / name, *bytes);
  Job job;
  return open_mesh(folder.path() / name, {}, job).shape;
}

}  // namespace octavo::bench

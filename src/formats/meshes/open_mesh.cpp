#include "formats/meshes/open_mesh.h"

#include <numeric>

#include "core/error.h"
#include "core/text.h"
#include "formats/meshes/mesh_formats.h"
#include "io/text_file.h"
#include "polygons/mesh/repair.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

struct MeshFormat {
  std::string_view name;
  std::array<std::string_view, 2> extensions;
  bool (*looks_like)(const MeshFileStart&);
  RawMesh (*read)(const MeshFile&, Job&);
  /// Whether a sheet in it is likely to be a fault.
  bool meant_for_solids;
};

// STL comes first because the remark in a binary one may say anything.
constexpr std::array<MeshFormat, 8> formats{{
    {"STL", {".stl", ".ast"}, looks_like_stl, read_stl, true},
    {"PLY", {".ply", ".ply"}, looks_like_ply, read_ply, false},
    {"OFF", {".off", ".coff"}, looks_like_off, read_off, false},
    {"3MF", {".3mf", ".3mf"}, looks_like_3mf, read_3mf, true},
    {"glTF", {".gltf", ".glb"}, looks_like_gltf, read_gltf, false},
    {"STEP", {".step", ".stp"}, looks_like_step, read_step, true},
    {"IGES", {".iges", ".igs"}, looks_like_iges, read_iges, true},
    {"OBJ", {".obj", ".obj"}, looks_like_obj, read_obj, false},
}};

/// Null if there is none.
const MeshFormat* format_of(const Path& path) {
  const std::string bytes = open_plain_or_gzip(path)->read_text(8192);
  const std::string text = decoded_text(bytes);
  const MeshFileStart start{bytes, trimmed(text), size_of_file(path)};
  for (const MeshFormat& format : formats) {
    if (format.looks_like(start)) return &format;
  }
  const std::string extension = extension_of(extension_of(path) == ".gz" ? path.stem() : path);
  for (const MeshFormat& format : formats) {
    if (std::ranges::count(format.extensions, extension) > 0) return &format;
  }
  return nullptr;
}

std::string bytes_of(const Path& path) {
  const std::size_t limit = memory_limit() / 4;
  const std::size_t size = size_of_file(path);
  std::string bytes;
  if (size <= limit) {
    bytes = is_gzip_file(path) ? read_all(*open_plain_or_gzip(path), limit + 1)
                               : open_file(path)->read_text(size);
  }
  if (std::max(size, bytes.size()) > limit)
    throw Error("it is too large: the limit is {}, a quarter of memory", byte_size(limit));
  if (bytes.empty()) throw Error("the file is empty");
  if (bytes.starts_with("version https://git-lfs"))
    throw Error("it is only a Git LFS pointer; fetch the file with 'git lfs pull'");
  return bytes;
}

void keep_points_if_nothing_else(MixedMesh& shape, Job& job) {
  if (!shape.mesh.triangles.empty() || !shape.segments.empty() || !shape.points.empty()) return;
  shape.points.resize(shape.mesh.vertices.size());
  std::iota(shape.points.begin(), shape.points.end(), 0);
  if (!shape.points.empty()) job.warn("it has no faces, only points; it may be truncated");
}

OpenedMesh read_and_repair(const Path& path, const MeshOptions& options, Job& job) {
  job.begin("Reading the mesh");
  const MeshFormat* format = format_of(path);
  if (!format) throw Error("it is not STL, OBJ, PLY, OFF, 3MF, glTF, STEP or IGES");
  RawMesh raw = format->read({path, bytes_of(path), options}, job);
  raw.finish();
  keep_points_if_nothing_else(raw.shape, job);
  drop_unused_vertices(raw.shape);
  const double unit = raw.unit ? options.unit.value_or(*raw.unit) : 1;
  if (unit != 1) raw.shape.mesh = moved(std::move(raw.shape.mesh), glm::dmat4(glm::dmat3(unit)));

  const MeshMeasures box = measure(raw.shape.mesh);
  const double diagonal = glm::distance(box.least, box.greatest);
  const double precision = raw.precision * largest(glm::max(box.greatest, -box.least));
  const double crack = std::clamp(4 * precision, 1e-5 * diagonal, 1e-4 * diagonal);
  const bool faceted_here = !raw.shape.surfaces.empty();
  const double tolerance = faceted_here ? crack : options.tolerance.value_or(crack);
  MixedMesh shape = repaired(std::move(raw.shape), tolerance, job);
  if (raw.ends_early && (shape.solid_triangles == 0 || !shape.sheets().empty()))
    throw Error("the file is truncated: it stops before its surface closes; export it again");
  if (shape.mesh.vertices.empty()) throw Error("it holds no geometry");
  if (format->meant_for_solids && !raw.means_its_sheets && !shape.sheets().empty()) {
    job.warn(
        fmt::format("an open surface stays a sheet, with no volume ({} of {} triangles); "
                    "a greater tolerance would close wider cracks",
                    with_commas(shape.sheets().size()), with_commas(shape.mesh.triangles.size())));
  }
  return {std::move(shape), std::min(precision, 2e-5 * diagonal), format->name};
}

}  // namespace

bool is_mesh_file(const Path& path) {
  try {
    return format_of(path) != nullptr;
  } catch (const Error&) {
    return false;
  }
}

std::vector<Path> mesh_data_files(const Path& path) {
  const MeshFormat* format = format_of(path);
  if (format == nullptr || format->read != read_gltf) return {};
  return gltf_data_files({path, bytes_of(path), {}});
}

OpenedMesh open_mesh(const Path& path, const MeshOptions& options, Job& job) {
  if (options.tolerance && !(*options.tolerance > 0 && *options.tolerance < infinity))
    throw UsageError("the tolerance must be a length above 0, not {}", *options.tolerance);
  try {
    return read_and_repair(path, options, job);
  } catch (const Error& error) {
    throw Error("{}: {}", path.string(), error.what());
  } catch (const std::bad_alloc&) {
    throw Error("{}: it is too large for the memory that is free", path.string());
  }
}

}  // namespace octavo

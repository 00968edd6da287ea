#include "formats/meshes/open_mesh.h"

#include <numeric>

#include "core/error.h"
#include "core/extent.h"
#include "core/job.h"
#include "core/text.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/scans/archive.h"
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
  std::vector<Path> (*other_files)(const MeshFile&, Job&) = nullptr;
};

// STL comes first because the remark in a binary one may say anything.
constexpr std::array<MeshFormat, 8> formats{{
    {"STL", {".stl", ".ast"}, looks_like_stl, read_stl, true},
    {"PLY", {".ply", ".ply"}, looks_like_ply, read_ply, false},
    {"OFF", {".off", ".coff"}, looks_like_off, read_off, false},
    {"3MF", {".3mf", ".3mf"}, looks_like_3mf, read_3mf, true},
    {"glTF", {".gltf", ".glb"}, looks_like_gltf, read_gltf, false, gltf_data_files},
    {"STEP", {".step", ".stp"}, looks_like_step, read_step, true, step_part_files},
    {"IGES", {".iges", ".igs"}, looks_like_iges, read_iges, true},
    {"OBJ", {".obj", ".obj"}, looks_like_obj, read_obj, false},
}};

/// Null if there is none.
const MeshFormat* format_of(const Path& path) {
  if (is_scan_archive(path)) return nullptr;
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

void check_file_size(std::uint64_t size) {
  const std::size_t limit = memory_limit() / 4;
  if (size > limit)
    throw Error("it is too large: the limit is {}, a quarter of memory", byte_size(limit));
}

/// It is read in pieces, so that it can be stopped.
std::string drained_mesh_file(ByteSource& source, std::size_t likely_size) {
  std::string bytes;
  bytes.reserve(likely_size);
  for (std::string piece; !(piece = source.read_text(1 << 16)).empty(); bytes += piece) {
    heed_stop();
    check_file_size(bytes.size() + piece.size());
  }
  return bytes;
}

void keep_points_if_nothing_else(MixedMesh& shape, Job& job) {
  if (!shape.mesh.triangles.empty() || !shape.segments.empty() || !shape.points.empty()) return;
  shape.points.resize(shape.mesh.vertices.size());
  std::iota(shape.points.begin(), shape.points.end(), 0);
  if (!shape.points.empty()) job.warn("it has no faces, only points; it may be truncated");
}

/// Brings the shapes to millimetres and our axes, and returns the box round their material.
Extent convert_space(RawMesh& raw, const MeshOptions& options) {
  const double unit = raw.unit ? options.unit.value_or(*raw.unit) : 1;
  const double level = raw.is_ras ? -unit : unit;
  const glm::dmat4 map(diagonal({level, level, unit}));
  const auto convert = [&](MixedMesh& shape) {
    drop_unused_vertices(shape);
    heed_stop();
    if (map != glm::dmat4(1)) shape.mesh = moved(std::move(shape.mesh), map);
    return extent_of(shape.mesh.vertices);
  };
  Extent box = convert(raw.shape);
  for (AssemblyPart& part : raw.parts) part.placement = map * part.placement;
  for (Carving& carving : raw.carvings) {
    box.add(convert(carving.material));
    convert(carving.negative);
  }
  return box;
}

void warn_of_sheets(const MixedMesh& shape, Job& job) {
  if (shape.sheets().empty()) return;
  job.warn(
      fmt::format("an open surface stays a sheet, with no volume ({} of {} triangles); "
                  "a greater tolerance would close wider cracks",
                  with_commas(shape.sheets().size()), with_commas(shape.mesh.triangles.size())));
}

void repair(std::vector<Carving>& carvings, double tolerance, Job& job) {
  for (auto& [material, negative] : carvings) {
    material = repaired(std::move(material), tolerance, job);
    negative = repaired(std::move(negative), tolerance, job);
    warn_of_sheets(material, job);
    if (!negative.sheets().empty())
      job.warn("a negative volume is not closed, so it cuts nothing away");
  }
  std::erase_if(carvings, [](const Carving& one) { return one.material.mesh.vertices.empty(); });
}

OpenedMesh read_and_repair(const Path& path, const MeshOptions& options, Job& job) {
  job.begin("Reading the mesh");
  const MeshFormat* format = format_of(path);
  if (!format) throw Error("it is not STL, OBJ, PLY, OFF, 3MF, glTF, STEP or IGES");
  RawMesh raw = format->read({path, bytes_of_mesh_file(path), options}, job);
  raw.finish();
  keep_points_if_nothing_else(raw.shape, job);
  heed_stop();
  const Extent box = convert_space(raw, options);
  const double diagonal = box.diagonal();
  const double reach = box.empty() ? 0 : largest(glm::max(box.greatest, -box.least));
  const double precision = raw.precision * reach;
  const double crack = std::clamp(4 * precision, 1e-5 * diagonal, 1e-4 * diagonal);
  const bool faceted_here = !raw.shape.surfaces.empty();
  const double tolerance = faceted_here ? crack : options.tolerance.value_or(crack);
  MixedMesh shape = repaired(std::move(raw.shape), tolerance, job);
  repair(raw.carvings, tolerance, job);
  if (raw.ends_early && (shape.solid_triangles == 0 || !shape.sheets().empty()))
    throw Error("the file is truncated: it stops before its surface closes; export it again");
  if (shape.mesh.vertices.empty() && raw.carvings.empty()) throw Error("it holds no geometry");
  if (format->meant_for_solids && !raw.means_its_sheets) warn_of_sheets(shape, job);
  return {std::move(shape), std::min(precision, 2e-5 * diagonal), format->name,
          std::move(raw.carvings), std::move(raw.parts)};
}

}  // namespace

std::string bytes_of_mesh_file(ByteSource& source) {
  return drained_mesh_file(source, 0);
}

std::string bytes_of_mesh_file(const Path& path) {
  const std::uint64_t size = size_of_file(path);
  check_file_size(size);
  std::string bytes = drained_mesh_file(*open_plain_or_gzip(path), size);
  if (bytes.empty()) throw Error("the file is empty");
  if (bytes.starts_with("version https://git-lfs"))
    throw Error("it is only a Git LFS pointer; fetch the file with 'git lfs pull'");
  return bytes;
}

bool is_mesh_file(const Path& path) {
  try {
    return format_of(path) != nullptr;
  } catch (const Error&) {
    return false;
  }
}

std::vector<Path> mesh_data_files(const Path& path) {
  const MeshFormat* format = format_of(path);
  if (format == nullptr || format->other_files == nullptr) return {};
  Job job;
  return format->other_files({path, bytes_of_mesh_file(path), {}}, job);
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

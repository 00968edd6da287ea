#include "document/save_object.h"

#include "commands/counterpart.h"
#include "commands/drawing_object.h"
#include "commands/set_operations.h"
#include "document/cad_model_of.h"
#include "document/save_body.h"
#include "formats/cad/save_cad.h"
#include "formats/drawings/save_drawing.h"
#include "formats/drawings/save_pattern.h"
#include "formats/meshes/save_mesh.h"
#include "formats/voxels/save_voxels.h"
#include "io/output_file.h"

namespace octavo {
namespace {

const BodyObject& as_body(const NamedObject& named, Job& job) {
  if (const auto* body = std::get_if<BodyObject>(&named.object)) return *body;
  if (const auto* drawing = std::get_if<DrawingObject>(&named.object))
    return sheet_of(*drawing, job);
  throw Error("'{}' is of the kind '{}', which that format cannot hold; choose another object",
              named.name, kind_of(named.object));
}

std::shared_ptr<const planar::Drawing> as_drawing(const NamedObject& named, const Path& path,
                                                  Job& job) {
  if (std::holds_alternative<PatternObject>(named.object))
    job.warn("that format holds only the pattern's outlines; DXF and SVG hold its folds too");
  try {
    return drawing_from(named, job);
  } catch (const Error& error) {
    throw Error("{}: {}", path.string(), error.what());
  }
}

}  // namespace

BodyObject part_for_cad(const NamedObject& named, const SurfaceChoice& surface, Job& job) {
  if (const std::span layers = voxel_layers(named.object); !layers.empty()) {
    return surface_body(combined(BooleanOperation::unite, layers, job), surface.style,
                        surface.triangles.value_or(default_cad_faces), named.name, job);
  }
  if (std::holds_alternative<PatternObject>(named.object))
    return sheet_of(drawing_object(*drawing_from(named, job), named.name), job);
  return as_body(named, job);
}

bool is_body_output(const Path& path) {
  return is_mesh_output(path) || is_cad_output(path);
}

void save_object(const Path& path, const NamedObject& named, Job& job,
                 const SurfaceChoice& surface) {
  check_writable(path);
  const auto* voxels = voxels_in(named.object);
  if (is_cad_output(path))
    return save_cad(path, cad_model_of(part_for_cad(named, surface, job), job), job);
  if (is_mesh_output(path)) {
    if (voxels == nullptr) return save_body(path, *as_body(named, job).body, job);
    return save_mesh(path, surface_of(*voxels, surface.style, surface.triangles, job), job);
  }
  if (is_voxel_output(path)) {
    const VoxelObject held = voxels != nullptr
                                 ? *voxels
                                 : voxels_of(as_body(named, job), default_depth, Fill::solid, job);
    return save_voxels(path, *held.octree, held.labels.get(), job);
  }
  if (const auto* made = std::get_if<PatternObject>(&named.object); made && is_pattern_format(path))
    return save_pattern(*made->pattern, path.stem().string(), path);
  if (drawing_format_of(path)) return save_drawing(path, *as_drawing(named, path, job));
  throw UsageError(
      "{}: the extension names no format for the kind '{}'; use .stl, .loct or .dxf, for example",
      path.string(), kind_of(named.object));
}

}  // namespace octavo

#include "document/save_object.h"

#include "commands/counterpart.h"
#include "commands/drawing_object.h"
#include "commands/set_operations.h"
#include "core/text.h"
#include "document/save_body.h"
#include "formats/cad/save_cad.h"
#include "formats/drawings/save_drawing.h"
#include "formats/drawings/save_pattern.h"
#include "formats/meshes/save_mesh.h"
#include "formats/scans/zarr/pyramid_writer.h"
#include "formats/voxels/save_voxels.h"
#include "io/output_file.h"
#include "scene/drawables.h"
#include "scene/overview.h"
#include "scene/segments.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/mask.h"
#include "voxels/paged/chunks.h"
#include "voxels/paged/paged_scan.h"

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

Mesh printable_surface(const VoxelObject& voxels, const std::string& name,
                       const SurfaceChoice& surface, Job& job) {
  Mesh mesh = surface_of(voxels, surface, job);
  if (const std::size_t voids = inward_shells(mesh); voids > 0) {
    job.warn(
        fmt::format("the surface of '{}' holds sealed voids ({}), which trap resin or powder in a "
                    "print; 'solidify' fills them",
                    name, with_commas(voids)));
  }
  return mesh;
}

/// The triangles are shared out by the segments' areas, for which their nodes stand.
std::vector<AssemblyPart> parts_of(std::span<const VoxelObject> segments,
                                   const SurfaceChoice& surface, Job& job) {
  double nodes = 0;
  for (const VoxelObject& segment : segments)
    nodes += static_cast<double>(segment.octree->node_count());
  std::vector<AssemblyPart> parts;
  for (const VoxelObject& segment : segments) {
    if (segment.octree->empty()) continue;
    constexpr double fewest_triangles = 100;
    SurfaceChoice own = surface;
    if (surface.triangles) {
      const auto all = static_cast<double>(*surface.triangles);
      own.triangles = std::max(all * static_cast<double>(segment.octree->node_count()) / nodes,
                               std::min(all, fewest_triangles));
    }
    parts.push_back({segment.title, layer_look(segment).colour,
                     std::make_shared<const MixedMesh>(
                         as_solid(printable_surface(segment, segment.title, own, job)))});
  }
  return parts;
}

const Provenance* provenance_among(std::span<const NamedObject> objects) {
  for (const NamedObject& named : objects) {
    for (const VoxelObject& voxels : voxel_layers(named.object)) {
      if (voxels.scan && voxels.scan->full_header().provenance)
        return voxels.scan->full_header().provenance.get();
    }
  }
  return nullptr;
}

/// The scan's values within the box of the cuts, or with no scan the voxels as a mask.
void save_values(const Path& path, const NamedObject& named, Job& job) {
  const VoxelObject* held = voxels_in(named.object);
  const VoxelObject voxels =
      held != nullptr ? *held : voxels_of(as_body(named, job), default_depth, Fill::solid, job);
  const bool has_values =
      voxels.scan && (!voxels.labels || voxels.scan_is_labels) && voxels.threshold;
  const auto open = [&] {
    ScanStream stream = has_values ? full_stream_of(*voxels.scan, job)
                                   : mask_of(*voxels.octree, voxels.labels.get());
    const VoxelBox box = box_within(stream.header.grid, voxels.cuts);
    if (box.empty()) throw Error("{}: the cuts leave nothing to write", path.string());
    stream = cropped(stream, box);
    stream.header.is_stepped = !has_values || is_stepped(*voxels.scan, job);
    stream.header.labelled = voxels.labels != nullptr;
    if (voxels.labels)
      stream.legend = std::make_shared<const Legend>(
          Legend{{voxels.labels->names().begin(), voxels.labels->names().end()}});
    return stream;
  };
  write_pyramid(path, open, job);
}

}  // namespace

void save_segments(const Path& path, std::span<const NamedObject> objects, Job& job,
                   const SurfaceChoice& surface) {
  check_writable(path);
  std::vector<VoxelObject> segments = segments_in(objects);
  for (VoxelObject& segment : segments) segment = at_full_resolution(segment, job);
  if (std::ranges::all_of(segments,
                          [](const VoxelObject& segment) { return segment.octree->empty(); }))
    throw Error("every segment is empty, so there is nothing to write");
  if (!is_mesh_output(path)) {
    const VoxelObject all = gathered(segments, job);
    return save_voxels(path, *all.octree, all.labels.get(), job, provenance_among(objects));
  }
  if (extension_of(path) == ".3mf") return save_parts(path, parts_of(segments, surface, job), job);
  // The union lies on the first one's grid.
  std::ranges::stable_sort(segments, {}, [](const VoxelObject& segment) {
    return segment.octree->grid().voxel_volume();
  });
  save_mesh(path,
            printable_surface(combined(BooleanOperation::unite, segments, job), segments[0].title,
                              surface, job),
            job);
}

BodyObject part_for_cad(const NamedObject& named, const SurfaceChoice& surface, Job& job) {
  if (const std::span layers = voxel_layers(named.object); !layers.empty()) {
    return surface_body(
        combined(BooleanOperation::unite, layers, job),
        {surface.style, surface.triangles.value_or(default_cad_faces), surface.smoothing},
        named.name, job);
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
  if (is_pyramid_output(path)) return save_values(path, named, job);
  check_writable(path);
  if (std::ranges::any_of(voxel_layers(named.object), is_overview))
    return save_object(path, {named.name, at_full_resolution(named.object, job)}, job, surface);
  if (movement_of(named.object))
    job.warn(fmt::format("'{}' moves, and is written as it lies at rest", named.name));
  const auto* voxels = voxels_in(named.object);
  const bool has_parts = voxels != nullptr ? is_segment_output(path) ||
                                                 (voxels->labels && extension_of(path) == ".3mf")
                                           : std::holds_alternative<Layers>(named.object);
  if (has_parts && (is_mesh_output(path) || is_voxel_output(path)))
    return save_segments(path, {&named, 1}, job, surface);
  if (is_cad_output(path))
    return save_body(path, part_for_cad(named, surface, job), surface.curves, job);
  if (is_mesh_output(path)) {
    if (voxels == nullptr) return save_body(path, as_body(named, job), surface.curves, job);
    return save_mesh(path, printable_surface(*voxels, named.name, surface, job), job);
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

#include "commands/counterpart.h"

#include "bridge/body_mesh.h"
#include "commands/command.h"
#include "core/stopwatch.h"
#include "polygons/mesh/simplify.h"
#include "voxels/octree/label_finder.h"

namespace octavo {
namespace {

/// A body takes about 300 bytes a triangle while it is made.
constexpr std::size_t bytes_per_triangle = 300;

Mesh whole_surface(const VoxelObject& voxels, SurfaceStyle style, Job& job) {
  if (style == SurfaceStyle::blocky) return blocky_surface(*voxels.octree, job);
  // The values of a mask or a label map are names, and nothing lies between two of them.
  if (!voxels.scan || !voxels.threshold || voxels.labels || is_stepped(*voxels.scan, job))
    return smooth_surface(*voxels.octree, job);
  return smooth_surface(*voxels.octree, *voxels.scan, *voxels.threshold, job);
}

Object run_voxelise(const Call& call) {
  return voxels_of(call.body(), call.whole_or("depth", default_depth),
                   call.choice("fill", fill_names).value_or(Fill::solid), call.job);
}

SurfaceStyle style_of(const Call& call) {
  const std::optional<bool> smooth = call.find<bool>("smooth");
  const std::optional<SurfaceStyle> style = call.choice("style", surface_styles);
  if (smooth && style) throw UsageError("give either smooth= or style=, not both");
  return style.value_or(smooth.value_or(true) ? SurfaceStyle::smooth : SurfaceStyle::blocky);
}

Object run_surface(const Call& call) {
  const std::optional<double> faces = call.find<double>("faces");
  if (faces && *faces < 4) throw UsageError("faces=: a closed surface needs 4 or more");
  return surface_body(call.voxels(), style_of(call), faces, call.label, call.job);
}

}  // namespace

VoxelObject voxels_of(const BodyObject& object, int depth, Fill fill, Job& job) {
  const Stopwatch watch;
  Octree octree =
      object.body->empty() ? Octree() : voxelise(mesh_of(*object.body), depth, fill, job);
  return {.octree = std::make_shared<const Octree>(std::move(octree)),
          .appearance = object.appearance,
          .read_ms = object.read_ms + object.build_ms,
          .build_ms = watch.elapsed_ms()};
}

Mesh surface_of(const VoxelObject& voxels, SurfaceStyle style, std::optional<std::size_t> triangles,
                Job& job) {
  Mesh mesh = whole_surface(voxels, style, job);
  if (triangles) return simplified(std::move(mesh), *triangles, job);
  return mesh;
}

BodyObject surface_body(const VoxelObject& voxels, SurfaceStyle style,
                        std::optional<std::size_t> faces, std::string_view label, Job& job) {
  const Stopwatch watch;
  MixedMesh shape = as_solid(surface_of(voxels, style, faces, job));
  if (shape.solid_triangles > memory_limit() / bytes_per_triangle) {
    throw Error("the surface has too many faces for memory; give faces=N");
  }
  if (style == SurfaceStyle::smooth) shape.surfaces.assign(shape.solid_triangles, 0);
  job.begin("Making the body");
  BodyObject made = body_object(body_of(shape, 0, label));
  made.appearance = voxels.appearance;
  made.build_ms = watch.elapsed_ms();
  return made;
}

std::vector<Command> counterpart_commands() {
  using enum ValueType;
  using enum Need;
  return {
      {"voxelise",
       Operands::one,
       "The voxels whose centres lie in a body. Its sheets and wires become thin voxels.",
       {{"depth", whole, optional, "2^N voxels along the longest side, by default 8", {}, "8"},
        {"fill", choice, optional, "by default solid", choices_of(fill_names)}},
       run_voxelise,
       Shelf::counterpart,
       {.keeps_operands = true, .makes_another = true}},
      {"surface",
       Operands::one,
       "The body that the surface of voxels bounds.",
       {{"smooth", flag, optional, "no for the voxels' own faces; by default yes", {}, "yes"},
        {"faces",
         whole,
         optional,
         "simplify to this many, keeping every part and hole",
         {},
         "50000"},
        {"style", choice, optional, "another way to say smooth=", choices_of(surface_styles)}},
       run_surface,
       Shelf::counterpart,
       {.makes_another = true}},
  };
}

}  // namespace octavo

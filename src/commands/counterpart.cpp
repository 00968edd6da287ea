#include "commands/counterpart.h"

#include "bridge/body_mesh.h"
#include "commands/assembly_object.h"
#include "commands/voxel_tools.h"
#include "core/partition.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "polygons/mesh/simplify.h"
#include "scene/overview.h"
#include "voxels/octree/components.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/measures.h"
#include "voxels/paged/paged_scan.h"
#include "voxels/segment/morphology.h"
#include "voxels/segment/printing.h"

namespace octavo {
namespace {

/// A body takes about 300 bytes a triangle while it is made.
constexpr std::size_t bytes_per_triangle = 300;

/// If their scan stays in its files: the same voxels in a box of their own, with that box's values.
VoxelObject with_values_at_hand(VoxelObject voxels, Job& job) {
  if (values_on_grid(voxels) || !voxels.scan || !voxels.threshold || voxels.scan_is_labels ||
      voxels.octree->empty() || is_stepped(*voxels.scan, job))
    return voxels;
  const PagedScan& original = *voxels.scan->original();
  const VoxelBox box = in_whole_blocks(voxels.octree->blocks().bounds().widened(glm::ivec3(2)),
                                       original.header.grid);
  if (!fits_in_memory(original, box)) {
    job.warn(
        "the scan is too large for the surface to follow its values, so that follows the voxels "
        "alone; a cropped part can follow them");
    return voxels;
  }
  voxels.scan = std::make_shared<const Volume>(read_finest(original, box, job));
  voxels.octree = std::make_shared<const Octree>(part_in(*voxels.octree, box));
  return voxels;
}

Mesh whole_surface(const VoxelObject& voxels, const SurfaceChoice& choice, Job& job) {
  if (choice.style == SurfaceStyle::blocky) return blocky_surface(*voxels.octree, job);
  const VoxelObject at_hand = with_values_at_hand(voxels, job);
  const Solid solid = solid_of(at_hand, job);
  if (solid.scan == nullptr) return smooth_surface(solid.octree, job, choice.smoothing);
  return smooth_surface(solid.octree, *solid.scan, solid.threshold, job, choice.smoothing);
}

/// Of a closed surface: its shells, and the handles on them. Each needs triangles of its own.
std::size_t shells_and_handles(const Mesh& mesh) {
  Partition shells(mesh.vertices.size());
  std::size_t count = mesh.vertices.size();
  for (const glm::uvec3& triangle : mesh.triangles) {
    for (const int other : {1, 2}) count -= shells.join(triangle[0], triangle[other]) ? 1 : 0;
  }
  // By Euler's formula, V - F / 2 = 2 (shells - handles).
  return 2 * count + mesh.triangles.size() / 4 - mesh.vertices.size() / 2;
}

/// Without specks, and with gaps up to twice the radius spanned.
Octree plainer(const Octree& octree, double radius, Job& job) {
  const Octree film = wrapped(octree, radius, job);
  const Octree stout = dilated(eroded(film, radius / 4, Beyond::empty), radius / 4);
  const Octree& kept = stout.empty() ? film : stout;
  return solidified(
      without_small_islands(kept, measure(largest_component(kept, job)).volume_mm3 / 20, job), job);
}

/// A skull's vault is filled first. A film wide enough to seal that would hide its eye sockets too.
Mesh plain_surface(const Octree& octree, std::size_t most_features, Job& job) {
  const glm::dvec3 spacing = octree.grid().spacing();
  const double most_radius = max_margin_voxels / 4.0 * smallest(spacing);
  const double size = largest(spacing * glm::dvec3(octree.blocks().bounds().size()));
  const Octree filled = with_chambers_filled(octree, std::min(size / 10, most_radius), job);
  for (double radius = std::min(1.5 * largest(spacing), most_radius);; radius *= 1.3) {
    Mesh mesh = smooth_surface(plainer(filled, radius, job), job);
    if (shells_and_handles(mesh) > most_features && radius < most_radius) continue;
    job.warn(
        fmt::format("to make do with so few faces, specks were left out, chambers filled, and "
                    "openings of up to {:.2g} mm closed",
                    2 * radius));
    return mesh;
  }
}

Object run_voxelise(const Call& call) {
  const int depth = call.whole_or("depth", default_depth);
  const Fill fill = call.choice("fill", fill_names).value_or(Fill::solid);
  return call.flag("parts") ? parts_voxelised(call, depth, fill)
                            : voxels_of(call.body(), depth, fill, call.job);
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
  const int smoothing = call.whole_or("smoothing", 0);
  if (smoothing > max_smoothing)
    throw UsageError("smoothing=: give {} rounds at most", max_smoothing);
  return surface_body(call.voxels(), {style_of(call), faces, smoothing}, call.label, call.job);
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

Mesh surface_of(const VoxelObject& voxels, const SurfaceChoice& choice, Job& job) {
  Mesh mesh = whole_surface(voxels, choice, job);
  if (choice.triangles) return simplified(std::move(mesh), *choice.triangles, job);
  return mesh;
}

Mesh coarse_surface_of(const VoxelObject& voxels, std::size_t triangles, Job& job) {
  Mesh mesh = whole_surface(voxels, {}, job);
  if (Job quiet; 8 * shells_and_handles(mesh) <= triangles + 4) {
    Mesh tried = simplified(mesh, triangles, quiet);
    if (tried.triangles.size() <= triangles) return tried;
  }
  // So few, that most of the triangles are left for the shape.
  const std::size_t most_features = 1 + triangles / 100;
  if (shells_and_handles(mesh) > most_features)
    mesh = plain_surface(*voxels.octree, most_features, job);
  return simplified(std::move(mesh), triangles, job);
}

BodyObject surface_body(const VoxelObject& voxels, const SurfaceChoice& choice,
                        std::string_view label, Job& job) {
  const Stopwatch watch;
  MixedMesh shape = as_solid(surface_of(voxels, choice, job));
  if (shape.solid_triangles > memory_limit() / bytes_per_triangle) {
    throw Error("the surface has too many faces for memory; give faces=N");
  }
  if (choice.style == SurfaceStyle::smooth) shape.surfaces.assign(shape.solid_triangles, 0);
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
        {"fill", choice, optional, "by default solid", choices_of(fill_names)},
        {"parts",
         flag,
         optional,
         "make each part of an assembly a segment, in its colour",
         {},
         "yes",
         2}},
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
        {"style", choice, optional, "smooth, or the voxels' own faces", choices_of(surface_styles)},
        {"smoothing",
         whole,
         optional,
         "rounds of further smoothing, within half a voxel",
         {},
         "",
         2}},
       run_surface,
       Shelf::counterpart,
       {.makes_another = true}},
  };
}

}  // namespace octavo

#include "polygons/mesh/repair.h"

#include <fmt/format.h>

#include "core/text.h"
#include "polygons/mesh/crossed_edges.h"
#include "polygons/mesh/soup.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

/// Solids first, then sheets.
MixedMesh sorted_by_fate(Soup soup, const SoupPatches& patches, std::span<const PatchFate> fates) {
  const bool with_surfaces = !soup.shape.surfaces.empty();
  Buffer<glm::uvec3> triangles;
  triangles.reserve(soup.notes.size());
  soup.shape.surfaces.clear();
  for (const bool sheets : {false, true}) {
    soup.shape.solid_triangles = triangles.size();
    for (std::uint32_t i = 0; i < soup.notes.size(); ++i) {
      const PatchFate fate = fates[patches.of_triangle[i]];
      if (fate == PatchFate::dropped || (fate == PatchFate::sheet) != sheets) continue;
      if (fate == PatchFate::flipped_solid) soup.flip(i);
      triangles.push_back(soup.shape.mesh.triangles[i]);
      if (with_surfaces) soup.shape.surfaces.push_back(soup.notes[i].surface);
    }
  }
  soup.shape.mesh.triangles = std::move(triangles);
  return std::move(soup.shape);
}

void tidy_wires_and_points(MixedMesh& shape) {
  std::erase_if(shape.segments, [](const glm::uvec2& ends) { return ends[0] == ends[1]; });
  const auto key = [](const glm::uvec2& ends) { return std::minmax({ends[0], ends[1]}); };
  std::ranges::stable_sort(shape.segments, {}, key);
  shape.segments.erase(std::ranges::unique(shape.segments, {}, key).begin(), shape.segments.end());
  std::ranges::sort(shape.points);
  shape.points.erase(std::ranges::unique(shape.points).begin(), shape.points.end());
}

}  // namespace

MixedMesh repaired(MixedMesh shape, double tolerance, Job& job) {
  job.begin("Repairing the mesh");
  renumber(shape, welded_exactly(shape.mesh.vertices));
  job.advance(0.2);
  drop_unused_vertices(shape);
  job.advance(0.3);
  Soup soup(std::move(shape));
  // The narrowest cracks go first, so that features smaller than the tolerance mostly survive.
  stitch_cracks(soup, tolerance / 64);
  job.advance(0.5);
  stitch_cracks(soup, tolerance);
  job.advance(0.7);
  SoupPatches patches = orient_patches(soup);
  Plugged plugged;
  const auto settle = [&] {
    stitch_cracks(soup, tolerance);
    patches = orient_patches(soup);
  };
  if (plug_patches(soup, patches, plugged)) settle();
  job.advance(0.9);
  std::vector<PatchFate> fates = find_solids(soup, patches);
  if (plug_sheets(soup, patches, fates, plugged)) {
    settle();
    fates = find_solids(soup, patches);
  }
  if (plugged.holes > 0) {
    job.warn(fmt::format("the surface was not watertight: closed {} small {} of {:.3g} mm2 in all",
                         with_commas(plugged.holes), plugged.holes == 1 ? "hole" : "holes",
                         plugged.area));
  }
  const bool may_cross = soup.edges.has_crowded_edge();
  shape = sorted_by_fate(std::move(soup), patches, fates);
  job.advance(1);
  if (may_cross) part_crossed_edges(shape, tolerance);
  tidy_wires_and_points(shape);
  drop_unused_vertices(shape);
  return shape;
}

}  // namespace octavo

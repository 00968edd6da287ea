#include "mesh/repair.h"

#include <fmt/core.h>

#include "core/groups.h"
#include "core/text.h"
#include "mesh/holes.h"
#include "mesh/soup.h"
#include "mesh/weld.h"

namespace octavo {
namespace {

/// As shares of the area of the surface round them.
constexpr double largest_hole = 0.01;
constexpr double most_in_holes = 0.1;

double area_of(const Mesh& mesh, std::span<const glm::uvec3> triangles) {
  double area = 0;
  for (const glm::uvec3& triangle : triangles) area += glm::length(mesh.area_normal(triangle)) / 2;
  return area;
}

/// No more than the area of anything that spans the loop.
double shadow_area(const Mesh& mesh, const VertexLoop& loop) {
  glm::dvec3 sum(0);
  for (std::size_t i = 2; i < loop.size(); ++i)
    sum += mesh.area_normal({loop[0], loop[i - 1], loop[i]});
  return glm::length(sum) / 2;
}

struct Plugs {
  std::size_t holes = 0;
  double area = 0;
  Buffer<glm::uvec3> triangles;
};

/// Nothing unless the patch's free edges are all round small holes: a sheet keeps its own.
Plugs plugs_for(const Mesh& mesh, std::span<const glm::uvec2> missing_edges, double patch_area) {
  Plugs plugs;
  std::size_t edges = 0;
  for (const VertexLoop& loop : chain_into_loops(missing_edges)) {
    // One lost triangle may be a large share of a coarse mesh.
    const double limit = patch_area * (loop.size() == 3 ? most_in_holes : largest_hole);
    if (shadow_area(mesh, loop) > limit) return {};
    const std::size_t first = plugs.triangles.size();
    span_loop(mesh.vertices, loop, plugs.triangles);
    const double area = area_of(mesh, std::span(plugs.triangles).subspan(first));
    plugs.area += area;
    if (area > limit || plugs.area > patch_area * most_in_holes) return {};
    edges += loop.size();
    ++plugs.holes;
  }
  return edges == missing_edges.size() ? plugs : Plugs();
}

/// Returns whether there were any.
bool close_small_holes(Soup& soup, const SoupPatches& patches, Job& job) {
  Mesh& mesh = soup.shape.mesh;
  const std::vector<std::uint32_t> sides = soup.edges.free_sides();
  if (sides.empty()) return false;
  const Groups by_patch(patches.areas.size(), sides.size(),
                        [&](std::size_t i) { return patches.of_triangle[sides[i] / 3]; });
  std::uint32_t surface = std::ranges::max(soup.notes, {}, &Soup::Note::surface).surface;
  Plugs all;
  for (std::size_t patch = 0; patch < by_patch.size(); ++patch) {
    std::vector<glm::uvec2> missing;
    for (const std::uint32_t i : by_patch[patch])
      missing.emplace_back(vertex_of_side(mesh, sides[i], 1), vertex_of_side(mesh, sides[i]));
    const Plugs plugs = plugs_for(mesh, missing, patches.areas[patch]);
    if (plugs.holes == 0) continue;
    mesh.triangles.insert(mesh.triangles.end(), plugs.triangles.begin(), plugs.triangles.end());
    soup.notes.resize(mesh.triangles.size(), {++surface});
    all.holes += plugs.holes;
    all.area += plugs.area;
  }
  if (all.holes == 0) return false;
  job.warn(fmt::format("the surface was not watertight: closed {} small {} of {:.3g} mm2 in all",
                       with_commas(all.holes), all.holes == 1 ? "hole" : "holes", all.area));
  soup.tidy();
  return true;
}

/// Solids first, then sheets.
MixedMesh sorted_by_fate(Soup soup, const SoupPatches& patches) {
  const std::vector<PatchFate> fates = find_solids(soup, patches);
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
  drop_unused_vertices(shape);
  job.advance(0.3);
  Soup soup(std::move(shape));
  // The narrowest cracks go first, so that features smaller than the tolerance mostly survive.
  stitch_cracks(soup, tolerance / 64);
  job.advance(0.5);
  stitch_cracks(soup, tolerance);
  job.advance(0.7);
  SoupPatches patches = orient_patches(soup);
  if (close_small_holes(soup, patches, job)) {
    stitch_cracks(soup, tolerance);
    patches = orient_patches(soup);
  }
  job.advance(0.9);
  shape = sorted_by_fate(std::move(soup), patches);
  tidy_wires_and_points(shape);
  drop_unused_vertices(shape);
  return shape;
}

}  // namespace octavo

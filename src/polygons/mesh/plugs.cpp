#include "core/job.h"
#include "core/partition.h"
#include "polygons/mesh/holes.h"
#include "polygons/mesh/soup.h"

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

/// A surface, and the edges that would close it.
struct Opening {
  double area = 0;
  std::vector<glm::uvec2> missing;
};

/// Nothing unless all its holes are small: a sheet keeps its own.
Buffer<glm::uvec3> plugs_for(const Mesh& mesh, const Opening& opening, Plugged& total) {
  Buffer<glm::uvec3> triangles;
  Plugged plugs;
  std::size_t edges = 0;
  for (const VertexLoop& loop : chain_into_loops(opening.missing)) {
    heed_stop();
    // One lost triangle may be a large share of a coarse mesh.
    const double limit = opening.area * (loop.size() == 3 ? most_in_holes : largest_hole);
    if (shadow_area(mesh, loop) > limit) return {};
    const std::size_t first = triangles.size();
    span_loop(mesh.vertices, loop, triangles);
    const double area = area_of(mesh, std::span(triangles).subspan(first));
    plugs.area += area;
    if (area > limit || plugs.area > opening.area * most_in_holes) return {};
    edges += loop.size();
    ++plugs.holes;
  }
  if (edges != opening.missing.size()) return {};
  total = {total.holes + plugs.holes, total.area + plugs.area};
  return triangles;
}

bool plug(Soup& soup, std::span<const Opening> openings, Plugged& total) {
  Buffer<glm::uvec3>& triangles = soup.shape.mesh.triangles;
  const std::size_t before = triangles.size();
  std::uint32_t surface = 0;
  for (const Soup::Note& note : soup.notes) surface = std::max(surface, note.surface);
  for (const Opening& opening : openings) {
    const Buffer<glm::uvec3> plugs = plugs_for(soup.shape.mesh, opening, total);
    if (plugs.empty()) continue;
    triangles.insert(triangles.end(), plugs.begin(), plugs.end());
    soup.notes.resize(triangles.size(), {++surface});
  }
  if (triangles.size() == before) return false;
  soup.tidy();
  return true;
}

}  // namespace

bool plug_patches(Soup& soup, const SoupPatches& patches, Plugged& total) {
  std::vector<Opening> openings(patches.areas.size());
  for (const std::uint32_t side : soup.edges.free_sides()) {
    const std::uint32_t patch = patches.of_triangle[side / 3];
    const glm::uvec2 ends = ends_of_side(soup.shape.mesh, side);
    openings[patch].area = patches.areas[patch];
    openings[patch].missing.emplace_back(ends[1], ends[0]);
  }
  return plug(soup, openings, total);
}

bool plug_sheets(Soup& soup, const SoupPatches& patches, std::span<const PatchFate> fates,
                 Plugged& total) {
  if (std::ranges::count(fates, PatchFate::sheet) == 0) return false;
  const auto patch_of = [&](std::uint32_t side) { return patches.of_triangle[side / 3]; };
  Partition joined(fates.size());
  std::vector<Opening> openings(fates.size());
  std::vector<std::uint32_t> sides;
  for (std::size_t edge = 0; edge < soup.edges.size(); ++edge) {
    heed_stop();
    sides.clear();
    std::ranges::copy_if(soup.edges[edge], std::back_inserter(sides), [&](auto side) {
      return fates[patch_of(side)] == PatchFate::sheet && !patches.two_sided[patch_of(side)];
    });
    if (sides.empty()) continue;
    for (const std::uint32_t side : sides) joined.join(patch_of(side), patch_of(sides[0]));
    add_missing_edges(soup.shape.mesh, sides, openings[patch_of(sides[0])].missing);
  }
  std::vector<Opening> merged(fates.size());
  for (std::uint32_t patch = 0; patch < fates.size(); ++patch) {
    Opening& whole = merged[joined.find(patch)];
    whole.area += patches.areas[patch];
    std::ranges::copy(openings[patch].missing, std::back_inserter(whole.missing));
  }
  return plug(soup, merged, total);
}

}  // namespace octavo

#include <map>

#include "core/extent_tree.h"
#include "core/job.h"
#include "polygons/mesh/soup.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

/// For a directed edge, the vertices to put into it, in order.
using Splits = std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<std::uint32_t>>;

std::vector<std::uint32_t> vertices_of(const Mesh& mesh, std::span<const std::uint32_t> sides) {
  std::vector<std::uint32_t> vertices;
  for (const std::uint32_t side : sides)
    vertices.insert(vertices.end(), {vertex_of_side(mesh, side), vertex_of_side(mesh, side, 1)});
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

Splits find_t_junctions(const Soup& soup, double tolerance) {
  const Mesh& mesh = soup.shape.mesh;
  const std::vector<std::uint32_t> sides = soup.edges.free_sides();
  const std::vector<std::uint32_t> loose = vertices_of(mesh, sides);
  heed_stop();
  const ExtentTree index = tree_of_points(mesh.vertices, loose);
  Splits splits;
  std::vector<std::pair<double, std::uint32_t>> found;
  for (const std::uint32_t side : sides) {
    const glm::uvec3& triangle = mesh.triangles[side / 3];
    const glm::uvec2 ends = ends_of_side(mesh, side);
    const glm::dvec3 start = mesh.vertices[ends[0]];
    const glm::dvec3 end = mesh.vertices[ends[1]];
    const Extent box{glm::min(start, end), glm::max(start, end)};
    found.clear();
    index.for_each_meeting(box.widened(tolerance), [&](std::uint32_t i) {
      heed_stop();
      if (glm::any(glm::equal(triangle, glm::uvec3(loose[i])))) return;
      const glm::dvec3 offset = mesh.vertices[loose[i]] - start;
      const double share = glm::dot(offset, end - start) / glm::dot(end - start, end - start);
      if (share > 0 && share < 1 && glm::distance(offset, share * (end - start)) <= tolerance)
        found.emplace_back(share, loose[i]);
    });
    std::ranges::sort(found);
    for (const auto& [share, vertex] : found) splits[{ends[0], ends[1]}].push_back(vertex);
  }
  return splits;
}

/// Makes a fan of a triangle that has a side to split. Returns false if it has none.
bool split_one_side(Soup& soup, std::size_t index, Splits& splits) {
  Buffer<glm::uvec3>& triangles = soup.shape.mesh.triangles;
  const glm::uvec3 corners = triangles[index];
  for (int i = 0; i < 3; ++i) {
    const auto split = splits.extract({corners[i], corners[(i + 1) % 3]});
    if (!split) continue;
    std::uint32_t from = corners[i];
    for (const std::uint32_t to : split.mapped()) {
      triangles.emplace_back(std::exchange(from, to), to, corners[(i + 2) % 3]);
      soup.notes.push_back(soup.notes[index]);
    }
    triangles[index][i] = from;
    return true;
  }
  return false;
}

}  // namespace

void stitch_cracks(Soup& soup, double tolerance) {
  const Mesh& mesh = soup.shape.mesh;
  const std::vector<std::uint32_t> loose = vertices_of(mesh, soup.edges.free_sides());
  if (loose.empty()) return;
  heed_stop();
  const Renumbering numbers = welded_within(mesh.vertices, loose, tolerance);
  if (std::ranges::any_of(loose, [&](std::uint32_t vertex) { return numbers[vertex] != vertex; })) {
    renumber(soup.shape, numbers);
    soup.tidy();
  }
  Splits splits = find_t_junctions(soup, tolerance);
  if (splits.empty()) return;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    heed_stop();
    while (split_one_side(soup, i, splits)) continue;
  }
  soup.tidy();
}

}  // namespace octavo

// The sides along each edge are paired across the material between them. Corners that these pairs
// join make a fan, and each fan gets a vertex of its own. Two pairs may still have the same ends,
// where a solid touches itself along just one edge; each then gets a vertex at its middle.
#include "polygons/mesh/manifold.h"

#include "core/index.h"
#include "core/partition.h"
#include "polygons/mesh/edge_table.h"

namespace octavo {
namespace {

/// Two sides that run opposite ways along one edge.
using SidePair = glm::uvec2;

/// Turning round the edge, a side that runs backward leads into material, and one that runs forward
/// leads out. They are matched like brackets, on a second turn if need be.
void pair_round_edge(const Mesh& mesh, std::span<const std::uint32_t> sides,
                     std::vector<SidePair>& pairs) {
  if (sides.size() == 2) {
    pairs.emplace_back(sides[0], sides[1]);
    return;
  }
  const std::uint32_t start = vertex_of_side(mesh, sides[0]);
  std::vector<std::uint32_t> entered;
  std::vector<std::uint32_t> left_early;
  for (const auto& [angle, side] : sides_round_edge(mesh, sides)) {
    if (vertex_of_side(mesh, side) != start) {
      entered.push_back(side);
    } else if (entered.empty()) {
      left_early.push_back(side);
    } else {
      pairs.emplace_back(entered.back(), side);
      entered.pop_back();
    }
  }
  for (std::size_t i = 0; i < std::min(entered.size(), left_early.size()); ++i)
    pairs.emplace_back(entered[entered.size() - 1 - i], left_early[i]);
}

/// Corners are numbered as the sides that start at them.
void give_fans_their_own_vertices(Mesh& mesh, std::span<const SidePair> pairs) {
  const auto next = [](std::uint32_t side) { return side - side % 3 + (side + 1) % 3; };
  Partition fans(3 * mesh.triangles.size());
  for (const SidePair& pair : pairs) {
    fans.join(pair[0], next(pair[1]));
    fans.join(pair[1], next(pair[0]));
  }
  std::vector<bool> taken(mesh.vertices.size());
  for (std::uint32_t corner = 0; corner < 3 * mesh.triangles.size(); ++corner) {
    std::uint32_t& vertex = mesh.triangles[corner / 3][corner % 3];
    if (const std::uint32_t first = fans.find(corner); first != corner) {
      vertex = vertex_of_side(mesh, first);
    } else if (taken[vertex]) {
      const glm::dvec3 place = mesh.vertices[vertex];
      vertex = mesh.vertices.size();
      mesh.vertices.push_back(place);
    } else {
      taken[vertex] = true;
    }
  }
}

/// `middles` has a vertex, or `no_index`, for each side.
void add_split(const glm::uvec3& corners, const glm::uvec3& middles, Buffer<glm::uvec3>& all) {
  for (int i = 0; i < 3; ++i) {
    if (middles[i] == no_index) continue;
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    add_split({corners[i], middles[i], corners[k]}, {no_index, no_index, middles[k]}, all);
    add_split({middles[i], corners[j], corners[k]}, {no_index, middles[j], no_index}, all);
    return;
  }
  all.push_back(corners);
}

void halve_crowded_edges(Mesh& mesh, std::span<const SidePair> pairs) {
  const EdgeTable edges(mesh);
  std::vector<bool> crowded(3 * mesh.triangles.size());
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    for (const std::uint32_t side : edges[edge]) crowded[side] = edges[edge].size() > 2;
  }
  std::vector<glm::uvec3> middles(mesh.triangles.size(), glm::uvec3(no_index));
  for (const SidePair& pair : pairs) {
    if (!crowded[pair[0]]) continue;
    for (const std::uint32_t side : {pair[0], pair[1]})
      middles[side / 3][side % 3] = mesh.vertices.size();
    const glm::uvec2 ends = ends_of_side(mesh, pair[0]);
    mesh.vertices.push_back((mesh.vertices[ends[0]] + mesh.vertices[ends[1]]) / 2.0);
  }
  Buffer<glm::uvec3> triangles;
  for (std::size_t i = 0; i < middles.size(); ++i)
    add_split(mesh.triangles[i], middles[i], triangles);
  mesh.triangles = std::move(triangles);
}

}  // namespace

Mesh with_manifold_edges(Mesh closed) {
  const EdgeTable edges(closed);
  if (!edges.has_crowded_edge()) return closed;
  std::vector<SidePair> pairs;
  for (std::size_t edge = 0; edge < edges.size(); ++edge)
    pair_round_edge(closed, edges[edge], pairs);
  give_fans_their_own_vertices(closed, pairs);
  halve_crowded_edges(closed, pairs);
  return closed;
}

}  // namespace octavo

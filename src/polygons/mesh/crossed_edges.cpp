#include "polygons/mesh/crossed_edges.h"

#include <tuple>

#include "core/job.h"
#include "core/partition.h"
#include "polygons/mesh/edge_table.h"

namespace octavo {
namespace {

/// Whether the depth of material varies by more than one. Faces that coincide count as one step.
bool is_crossed(const Mesh& mesh, std::span<const std::uint32_t> sides) {
  constexpr double same_angle = 1e-9;
  const std::vector<SideAtAngle> round = sides_round_edge(mesh, sides);
  int depth = 0;
  std::vector<int> depths;
  for (std::size_t i = 0; i < round.size(); ++i) {
    depth += imbalance(mesh, {&round[i].side, 1});
    const double next =
        i + 1 < round.size() ? round[i + 1].angle : round[0].angle + glm::radians(360.0);
    if (next - round[i].angle > same_angle) depths.push_back(depth);
  }
  return std::ranges::max(depths) - std::ranges::min(depths) > 1;
}

/// Puts a new vertex into two sides that run opposite ways, and leaves new triangles at the end.
void bend(MixedMesh& shape, const glm::uvec2& sides, double share, double gap) {
  Mesh& mesh = shape.mesh;
  const auto at = [&](int i, unsigned steps) {
    return mesh.vertices[vertex_of_side(mesh, sides[i], steps)];
  };
  const glm::dvec3 middle = glm::mix(at(0, 0), at(0, 1), share);
  const glm::dvec3 inward = (at(0, 2) + at(1, 2)) / 2.0 - middle;
  const auto vertex = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.push_back(middle + inward * std::min(gap / glm::length(inward), 0.1));
  for (const std::uint32_t side : {sides[0], sides[1]}) {
    mesh.triangles.emplace_back(vertex, vertex_of_side(mesh, side, 1),
                                vertex_of_side(mesh, side, 2));
    mesh.triangles[side / 3][(side + 1) % 3] = vertex;
    if (!shape.surfaces.empty()) shape.surfaces.push_back(shape.surfaces[side / 3]);
  }
}

/// Splits no triangle twice. Returns whether it split any.
bool part_some(MixedMesh& solids, double gap) {
  const Mesh& mesh = solids.mesh;
  const EdgeTable edges(mesh);
  Partition patches(mesh.triangles.size());
  std::vector<std::size_t> crossed;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    if (edges[edge].size() == 2) {
      patches.join(edges[edge][0] / 3, edges[edge][1] / 3);
    } else if (is_crossed(mesh, edges[edge])) {
      crossed.push_back(edge);
    }
  }
  std::vector<bool> split(mesh.triangles.size());
  for (const std::size_t edge : crossed) {
    std::vector sides(edges[edge].begin(), edges[edge].end());
    if (std::ranges::any_of(sides, [&](std::uint32_t side) { return split[side / 3]; })) continue;
    // Sides of one patch are paired, so that each solid stays its own.
    std::ranges::sort(sides, {}, [&](std::uint32_t side) {
      return std::tuple(vertex_of_side(mesh, side), patches.find(side / 3), side);
    });
    const std::size_t pairs = sides.size() / 2;
    for (std::size_t i = 1; i < pairs; ++i) {
      bend(solids, {sides[i], sides[pairs + i]}, static_cast<double>(i) / pairs, gap);
      split[sides[i] / 3] = split[sides[pairs + i] / 3] = true;
    }
  }
  return !crossed.empty();
}

/// Moves what lies after the first `count` into another buffer.
template <class T>
Buffer<T> cut_tail(Buffer<T>& all, std::size_t count) {
  if (all.empty()) return {};
  Buffer<T> tail(all.begin() + count, all.end());
  all.resize(count);
  return tail;
}

}  // namespace

void part_crossed_edges(MixedMesh& shape, double gap) {
  constexpr int most_rounds = 8;
  const Buffer<glm::uvec3> sheets = cut_tail(shape.mesh.triangles, shape.solid_triangles);
  const Buffer<std::uint32_t> surfaces = cut_tail(shape.surfaces, shape.solid_triangles);
  for (int round = 0; round < most_rounds && part_some(shape, gap); ++round) heed_stop();
  shape.solid_triangles = shape.mesh.triangles.size();
  shape.mesh.triangles.insert(shape.mesh.triangles.end(), sheets.begin(), sheets.end());
  shape.surfaces.insert(shape.surfaces.end(), surfaces.begin(), surfaces.end());
}

}  // namespace octavo

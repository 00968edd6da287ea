#include "polygons/mesh/soup.h"

#include "core/index.h"
#include "core/job.h"
#include "core/predicates.h"

namespace octavo {
namespace {

bool has_area(const Mesh& mesh, const glm::uvec3& triangle) {
  for (int axis = 0; axis < 3; ++axis) {
    const auto shadow = [&](int i) {
      const glm::dvec3& vertex = mesh.vertices[triangle[i]];
      return glm::dvec2(vertex[axis], vertex[(axis + 1) % 3]);
    };
    if (orient2d(shadow(0), shadow(1), shadow(2)) != 0) return true;
  }
  return false;
}

/// Returns whether any went.
template <class Keep>
bool keep_triangles(Soup& soup, Keep keep) {
  Buffer<glm::uvec3>& triangles = soup.shape.mesh.triangles;
  const std::size_t before = triangles.size();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < before; ++i) {
    heed_stop();
    if (!keep(i)) continue;
    triangles[kept] = triangles[i];
    soup.notes[kept++] = soup.notes[i];
  }
  triangles.resize(kept);
  soup.notes.resize(kept);
  return kept < before;
}

/// Marks every copy of a triangle but the first.
std::vector<bool> find_repeats(Soup& soup) {
  const Mesh& mesh = soup.shape.mesh;
  const auto apex = [&](std::uint32_t side) { return vertex_of_side(mesh, side, 2); };
  std::vector<bool> repeats(mesh.triangles.size());
  std::vector<std::uint32_t> sides;
  for (std::size_t edge = 0; edge < soup.edges.size(); ++edge) {
    const std::span along = soup.edges[edge];
    if (along.size() == 1 || (along.size() == 2 && apex(along[0]) != apex(along[1]))) continue;
    sides.assign(along.begin(), along.end());
    std::ranges::sort(sides, {}, [&](std::uint32_t side) { return std::pair(apex(side), side); });
    std::uint32_t first = sides[0];
    for (const std::uint32_t side : sides) {
      if (apex(side) != apex(first)) first = side;
      if (side == first) continue;
      repeats[side / 3] = true;
      soup.notes[first / 3].two_sided |= vertex_of_side(mesh, side) != vertex_of_side(mesh, first);
    }
  }
  return repeats;
}

/// For each side of an edge with just two, the other.
Buffer<std::uint32_t> opposite_sides(const Soup& soup) {
  Buffer<std::uint32_t> opposite(3 * soup.notes.size(), no_index);
  for (std::size_t edge = 0; edge < soup.edges.size(); ++edge) {
    const std::span along = soup.edges[edge];
    if (along.size() != 2) continue;
    opposite[along[0]] = along[1];
    opposite[along[1]] = along[0];
  }
  return opposite;
}

}  // namespace

Soup::Soup(MixedMesh welded) : shape(std::move(welded)), notes(shape.mesh.triangles.size()) {
  for (std::size_t i = 0; i < shape.surfaces.size(); ++i) notes[i].surface = shape.surfaces[i];
  tidy();
}

void Soup::tidy() {
  keep_triangles(*this,
                 [&](std::size_t i) { return has_area(shape.mesh, shape.mesh.triangles[i]); });
  edges = EdgeTable(shape.mesh);
  heed_stop();
  const std::vector<bool> repeats = find_repeats(*this);
  if (keep_triangles(*this, [&](std::size_t i) { return !repeats[i]; }))
    edges = EdgeTable(shape.mesh);
}

SoupPatches orient_patches(Soup& soup) {
  const Mesh& mesh = soup.shape.mesh;
  const Buffer<std::uint32_t> opposite = opposite_sides(soup);
  SoupPatches patches{std::vector(mesh.triangles.size(), no_index)};
  std::vector<bool> against_seed(mesh.triangles.size());
  std::vector<std::uint32_t> members;
  bool changed = false;
  for (std::uint32_t seed = 0; seed < mesh.triangles.size(); ++seed) {
    if (patches.of_triangle[seed] != no_index) continue;
    patches.of_triangle[seed] = patches.areas.size();
    members = {seed};
    std::array<double, 2> areas{};
    for (std::size_t i = 0; i < members.size(); ++i) {
      heed_stop();
      const std::uint32_t triangle = members[i];
      areas[against_seed[triangle]] += glm::length(mesh.area_normal(mesh.triangles[triangle])) / 2;
      for (std::uint32_t side = 3 * triangle; side < 3 * triangle + 3; ++side) {
        const std::uint32_t other = opposite[side];
        if (other == no_index || patches.of_triangle[other / 3] != no_index) continue;
        const bool clash = vertex_of_side(mesh, side) == vertex_of_side(mesh, other);
        against_seed[other / 3] = against_seed[triangle] != clash;
        patches.of_triangle[other / 3] = patches.areas.size();
        members.push_back(other / 3);
      }
    }
    patches.areas.push_back(areas[0] + areas[1]);
    patches.two_sided.push_back(
        std::ranges::all_of(members, [&](std::uint32_t i) { return soup.notes[i].two_sided; }));
    for (const std::uint32_t triangle : members) {
      if (against_seed[triangle] == (areas[1] > areas[0])) continue;
      soup.flip(triangle);
      changed = true;
    }
  }
  if (changed) soup.edges = EdgeTable(mesh);
  return patches;
}

}  // namespace octavo

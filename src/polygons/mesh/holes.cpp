#include "polygons/mesh/holes.h"

#include <map>
#include <queue>
#include <unordered_map>

#include "polygons/mesh/edge_table.h"
#include "polygons/mesh/weld.h"
#include "polygons/planar/triangulate.h"

namespace octavo {
namespace {

using Points = std::span<const glm::dvec3>;
using Corners = std::span<const std::uint32_t>;

/// Fails if the loop's shadow crosses itself. It may touch itself, as round a keyhole.
bool span_by_shadow(Points vertices, Corners loop, Buffer<glm::uvec3>& triangles) {
  const glm::dvec3 first = vertices[loop[0]];
  glm::dvec3 normal(0);
  for (std::size_t i = 2; i < loop.size(); ++i)
    normal += glm::cross(vertices[loop[i - 1]] - first, vertices[loop[i]] - first);
  const AxisProjection shadow(normal);
  std::map<std::array<double, 3>, std::uint32_t> numbers;
  std::vector<glm::dvec2> points;
  std::vector<std::uint32_t> sources;
  const auto number = [&](std::uint32_t vertex) {
    const glm::dvec3& place = vertices[vertex];
    const auto [entry, added] = numbers.try_emplace({place.x, place.y, place.z}, points.size());
    if (added) points.push_back(shadow(place));
    if (added) sources.push_back(vertex);
    return entry->second;
  };
  std::vector<glm::uvec2> boundary;
  std::uint32_t from = number(loop.back());
  for (const std::uint32_t vertex : loop) {
    const std::uint32_t to = number(vertex);
    if (from != to) boundary.emplace_back(from, to);
    from = to;
  }
  const std::optional found = triangulate(points, boundary);
  if (!found) return false;
  for (const glm::uvec3& corners : *found)
    triangles.emplace_back(sources[corners[0]], sources[corners[1]], sources[corners[2]]);
  return true;
}

/// Cuts off the corner with the shortest diagonal, again and again. That zips a crack shut.
void span_by_zipping(Points vertices, Corners loop, Buffer<glm::uvec3>& triangles) {
  const std::size_t count = loop.size();
  std::vector<std::size_t> before(count);
  std::vector<std::size_t> after(count);
  std::vector<double> diagonals(count);
  std::priority_queue<std::pair<double, std::size_t>> shortest;
  const auto weigh = [&](std::size_t i) {
    diagonals[i] = glm::distance(vertices[loop[before[i]]], vertices[loop[after[i]]]);
    shortest.emplace(-diagonals[i], i);
  };
  for (std::size_t i = 0; i < count; ++i) {
    before[i] = (i + count - 1) % count;
    after[i] = (i + 1) % count;
    weigh(i);
  }
  for (std::size_t left = count; left > 2;) {
    const auto [key, i] = shortest.top();
    shortest.pop();
    if (-key != diagonals[i]) continue;
    triangles.emplace_back(loop[before[i]], loop[i], loop[after[i]]);
    --left;
    diagonals[i] = -1;
    after[before[i]] = after[i];
    before[after[i]] = before[i];
    weigh(before[i]);
    weigh(after[i]);
  }
}

/// Along the shorter diagonal, of those that lie inside.
void span_quadrilateral(Points vertices, Corners loop, Buffer<glm::uvec3>& triangles) {
  const auto cost = [&](int start) {
    const auto to = [&](int i) { return vertices[loop[(start + i) % 4]] - vertices[loop[start]]; };
    const bool folded = glm::dot(glm::cross(to(1), to(2)), glm::cross(to(2), to(3))) <= 0;
    return std::pair(folded, glm::length(to(2)));
  };
  const int start = cost(1) < cost(0) ? 1 : 0;
  triangles.emplace_back(loop[start], loop[start + 1], loop[start + 2]);
  triangles.emplace_back(loop[start], loop[start + 2], loop[(start + 3) % 4]);
}

/// The edges that would close the mesh.
std::vector<glm::uvec2> missing_edges(const Mesh& mesh) {
  const EdgeTable table(mesh);
  std::vector<glm::uvec2> missing;
  for (std::size_t edge = 0; edge < table.size(); ++edge)
    add_missing_edges(mesh, table[edge], missing);
  return missing;
}

}  // namespace

void span_loop(Points vertices, Corners loop, Buffer<glm::uvec3>& triangles) {
  if (loop.size() == 3) {
    triangles.emplace_back(loop[0], loop[1], loop[2]);
  } else if (loop.size() == 4) {
    span_quadrilateral(vertices, loop, triangles);
  } else if (loop.size() > 4 && !span_by_shadow(vertices, loop, triangles)) {
    span_by_zipping(vertices, loop, triangles);
  }
}

std::vector<VertexLoop> chain_into_loops(std::span<const glm::uvec2> edges) {
  struct Junction {
    std::vector<std::uint32_t> onward;
    bool on_path = false;
  };
  std::unordered_map<std::uint32_t, Junction> junctions;
  for (const glm::uvec2& edge : edges) junctions[edge[0]].onward.push_back(edge[1]);
  std::vector<VertexLoop> loops;
  for (const glm::uvec2& edge : edges) {
    for (VertexLoop path{edge[0]}; !path.empty();) {
      Junction& here = junctions[path.back()];
      here.on_path = !here.onward.empty();
      if (!here.on_path) {
        path.pop_back();
        continue;
      }
      const std::uint32_t next = here.onward.back();
      here.onward.pop_back();
      if (junctions[next].on_path) {
        const auto start = std::find(path.rbegin(), path.rend(), next).base() - 1;
        for (const std::uint32_t vertex : loops.emplace_back(start, path.end()))
          junctions[vertex].on_path = false;
        path.erase(start, path.end());
      }
      path.push_back(next);
    }
  }
  return loops;
}

bool is_closed(std::span<const glm::uvec3> triangles) {
  const auto hash = [](std::uint64_t from, std::uint64_t to) {
    std::uint64_t bits = from << 32 | to;
    for (int round = 0; round < 3; ++round) bits = (bits ^ bits >> 29) * 0xBF58476D1CE4E5B9;
    return bits;
  };
  std::uint64_t sum = 0;
  for (const glm::uvec3& t : triangles) {
    for (int i = 0; i < 3; ++i) sum += hash(t[i], t[(i + 1) % 3]) - hash(t[(i + 1) % 3], t[i]);
  }
  return sum == 0;
}

Mesh sealed(Mesh mesh, double tolerance) {
  MixedMesh shape{std::move(mesh)};
  std::vector<std::uint32_t> loose;
  for (const glm::uvec2& edge : missing_edges(shape.mesh)) loose.push_back(edge[0]);
  renumber(shape, welded_within(shape.mesh.vertices, std::move(loose), tolerance));
  for (const VertexLoop& loop : chain_into_loops(missing_edges(shape.mesh)))
    span_loop(shape.mesh.vertices, loop, shape.mesh.triangles);
  return std::move(shape.mesh);
}

}  // namespace octavo

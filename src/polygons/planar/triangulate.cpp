// The points are triangulated inside a larger triangle, and what the boundary winds round is kept.
#include "polygons/planar/triangulate.h"

#include <array>
#include <bit>

#include "core/job.h"
#include "core/predicates.h"
#include "polygons/planar/triangulation.h"

namespace octavo {
namespace {

using Index = Subdivision::Index;
using Points = std::span<const glm::dvec2>;
using Edges = std::span<const glm::uvec2>;
using Triangles = std::vector<glm::uvec3>;

struct PointPredicates {
  [[nodiscard]] int orient(Index a, Index b, Index c) const {
    return orient2d(points[a], points[b], points[c]);
  }
  [[nodiscard]] bool in_circle(Index a, Index b, Index c, Index d) const {
    return clearly_in_circle(points[a], points[b], points[c], points[d]);
  }

  Points points;
};

/// Triangles and strictly convex quadrilaterals, which most faces are.
std::optional<Triangles> triangulate_small(Points points, Edges boundary) {
  const std::size_t count = points.size();
  if (count < 3 || count > 4 || boundary.size() != count) return std::nullopt;
  std::array<Index, 4> after{0, 1, 2, 3};
  for (const glm::uvec2& edge : boundary) after[edge[0]] = edge[1];
  const Index a = 0;
  const Index b = after[a];
  const Index c = after[b];
  const Index d = after[c];
  const PointPredicates is{points};
  if (is.orient(a, b, c) <= 0) return std::nullopt;
  if (count == 3 && d == a) return Triangles{{a, b, c}};
  if (after[d] != a || is.orient(b, c, d) <= 0 || is.orient(c, d, a) <= 0 ||
      is.orient(d, a, b) <= 0)
    return std::nullopt;
  return is.in_circle(a, b, c, d) ? Triangles{{a, b, d}, {b, c, d}}
                                  : Triangles{{a, b, c}, {a, c, d}};
}

struct Square {
  glm::dvec2 least;
  double side;
};

Square square_round(Points points) {
  glm::dvec2 least = points[0];
  glm::dvec2 greatest = points[0];
  for (const glm::dvec2& point : points) {
    least = glm::min(least, point);
    greatest = glm::max(greatest, point);
  }
  return {least, std::max(greatest.x - least.x, greatest.y - least.y)};
}

/// The place of a cell along Hilbert's curve through a grid of 2^bits cells a side.
std::uint64_t hilbert_place(glm::uvec2 cell, int bits) {
  std::uint64_t place = 0;
  for (int bit = bits - 1; bit >= 0; --bit) {
    const glm::uvec2 half = cell >> static_cast<unsigned>(bit) & 1U;
    place = place << 2 | (3 * half.x ^ half.y);
    if (half.y == 0) cell = glm::uvec2(cell.y, cell.x) ^ (0U - half.x);
  }
  return place;
}

/// Random rounds of growing size keep the flips few, and a curve through each round keeps the walks
/// short: Amenta, Choi and Rote, "Incremental constructions con BRIO" (2003).
std::vector<std::pair<std::uint64_t, Index>> insertion_order(Points points, const Square& square) {
  const int bits = std::min(static_cast<int>(std::bit_width(points.size())) + 2, 28);
  std::vector<std::pair<std::uint64_t, Index>> order(points.size());
  std::uint64_t random = 1;
  for (Index i = 0; i < points.size(); ++i) {
    random = random * 6364136223846793005 + 1442695040888963407;
    const std::uint64_t round = 32 - std::countl_zero(random) / 2;
    const glm::uvec2 cell((points[i] - square.least) / square.side * ((1 << bits) - 1.0));
    order[i] = {round << 56 | hilbert_place(cell, bits), i};
  }
  std::ranges::sort(order);
  return order;
}

/// How often the boundary winds round the triangle of each side, given by how much that rises
/// across each side from its right to its left. Empty unless it is always 0 or 1.
std::vector<int> windings(const Subdivision& mesh, const std::vector<int>& rises) {
  constexpr int unknown = -1;
  std::vector<int> winding(mesh.sides(), unknown);
  std::vector<Index> pending;
  const auto reach = [&](Index side, int value) {
    for (int i = 0; i < 3; ++i, side = mesh.next(side)) {
      winding[side] = value;
      pending.push_back(Subdivision::twin(side));
    }
  };
  reach(Subdivision::twin(0), 0);
  while (!pending.empty()) {
    const Index side = pending.back();
    pending.pop_back();
    const int value = winding[Subdivision::twin(side)] + rises[side];
    if (value != 0 && value != 1) return {};
    if (winding[side] == unknown) reach(side, value);
    if (winding[side] != value) return {};
  }
  return winding;
}

/// The triangles of the face, unless they leave out a point or a fixed edge.
std::optional<Triangles> triangles_inside(const Subdivision& mesh, const std::vector<int>& rises,
                                          std::size_t points) {
  const std::vector<int> winding = windings(mesh, rises);
  if (winding.empty()) return std::nullopt;
  std::vector<bool> used(points);
  for (Index side = 0; side < mesh.sides(); ++side) {
    if (winding[side] == 1) {
      used[mesh.from(side)] = true;
    } else if (mesh.fixed(side) && winding[Subdivision::twin(side)] == 0) {
      return std::nullopt;
    }
  }
  if (std::find(used.begin(), used.end(), false) != used.end()) return std::nullopt;
  Triangles triangles;
  triangles.reserve(points);
  mesh.for_each_triangle([&](const glm::uvec3& corners, Index side) {
    if (winding[side] == 1) triangles.push_back(corners);
  });
  return triangles;
}

}  // namespace

bool clearly_in_circle(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c,
                       const glm::dvec2& d) {
  const std::array to{a - d, b - d, c - d};
  double determinant = 0;
  double magnitude = 0;
  for (int i = 0; i < 3; ++i) {
    const double lift = glm::dot(to[i], to[i]);
    const double left = to[(i + 1) % 3].x * to[(i + 2) % 3].y;
    const double right = to[(i + 1) % 3].y * to[(i + 2) % 3].x;
    determinant += lift * (left - right);
    magnitude += lift * (std::abs(left) + std::abs(right));
  }
  return determinant > 2e-15 * magnitude;
}

std::optional<Triangles> triangulate(Points points, Edges boundary, Edges inner_edges) {
  if (points.size() < 3) return std::nullopt;
  if (inner_edges.empty()) {
    if (std::optional triangles = triangulate_small(points, boundary)) return triangles;
  }
  const Square square = square_round(points);
  if (!(square.side > 0 && square.side < infinity)) return std::nullopt;
  const auto count = static_cast<Index>(points.size());
  const double reach =
      1024 * square.side + 1e-9 * (std::abs(square.least.x) + std::abs(square.least.y));
  std::vector<glm::dvec2> all(count + 3, square.least);
  std::ranges::copy(points, all.begin());
  all[count] += glm::dvec2(-reach, -reach);
  all[count + 1] += glm::dvec2(reach, -reach);
  all[count + 2] += glm::dvec2(0, reach);

  const PointPredicates predicates{all};
  Triangulation triangulation(predicates);
  triangulation.reset(all.size(), count, count + 1, count + 2);
  for (const auto& [place, point] : insertion_order(points, square)) {
    heed_stop();
    if (triangulation.insert(point) != point) return std::nullopt;
  }
  std::vector<int> rises(triangulation.mesh().sides());
  const auto count_side = [&](Index side) {
    ++rises[side];
    --rises[Subdivision::twin(side)];
  };
  for (const glm::uvec2& edge : boundary) {
    heed_stop();
    if (!triangulation.constrain(edge[0], edge[1], count_side)) return std::nullopt;
  }
  for (const glm::uvec2& edge : inner_edges) {
    if (!triangulation.constrain(edge[0], edge[1])) return std::nullopt;
  }
  return triangles_inside(triangulation.mesh(), rises, count);
}

}  // namespace octavo

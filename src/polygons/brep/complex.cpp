#include "polygons/brep/complex.h"

#include "core/extent.h"
#include "polygons/brep/flat.h"

namespace octavo {
namespace {

bool is_implied(const Body& body, EdgeId edge) {
  const Body::RadialCycle cycle = body.radial_cycle(edge);
  return !cycle.empty() && (cycle.size() != 2 || body.face(cycle[0]) != body.face(cycle[1]));
}

}  // namespace

std::vector<glm::uvec2> edges_not_implied(const Body& body) {
  std::vector<glm::uvec2> edges;
  for (const EdgeId edge : body.edges()) {
    const auto [from, to] = body.ends(edge);
    if (!is_implied(body, edge)) edges.emplace_back(from.index, to.index);
  }
  return edges;
}

std::vector<Index> vertices_not_implied(const Body& body) {
  struct Neighbours {
    Index count = 0;
    std::array<VertexId, 2> first{};
  };
  std::vector<Neighbours> all(body.vertices().extent());
  for (const EdgeId edge : body.edges()) {
    const std::array<VertexId, 2> ends = body.ends(edge);
    for (int k = 0; k < 2; ++k) {
      Neighbours& near = all[ends[k].index];
      near.first[near.count++ % 2] = ends[1 - k];
    }
  }
  std::vector<Index> vertices;
  for (const VertexId vertex : body.vertices()) {
    const auto& [count, first] = all[vertex.index];
    if (count == 0 ||
        (count == 2 && distance_to_segment(body.point(vertex), body.point(first[0]),
                                           body.point(first[1])) <= body.tolerance())) {
      vertices.push_back(vertex.index);
    }
  }
  return vertices;
}

void Complex::append(const Complex& other) {
  const auto first_point = static_cast<Index>(points.size());
  const auto first_face = static_cast<Index>(faces.size());
  points.insert(points.end(), other.points.begin(), other.points.end());
  faces.insert(faces.end(), other.faces.begin(), other.faces.end());
  for (const auto& [corners, face] : other.triangles) {
    triangles.push_back({corners + first_point, face + first_face});
  }
  for (const glm::uvec2& ends : other.edges) edges.push_back(ends + first_point);
  for (const Index vertex : other.vertices) vertices.push_back(vertex + first_point);
  tolerance = std::max(tolerance, other.tolerance);
}

double tolerance_of(std::span<const glm::dvec3> points) {
  if (points.empty()) return 0;
  const Extent extent = extent_of(points);
  const double furthest = largest(glm::max(glm::abs(extent.least), glm::abs(extent.greatest)));
  return std::max(1e-9 * extent.diagonal(), 16 * std::numeric_limits<double>::epsilon() * furthest);
}

double tolerance_of(const Complex& complex) {
  return std::max(complex.tolerance, tolerance_of(complex.points));
}

Complex complex_of(const Body& body) {
  Complex complex;
  complex.points.assign(body.points().begin(), body.points().end());
  complex.tolerance = body.tolerance();
  complex.faces.resize(body.faces().extent());
  complex.triangles.reserve(body.geometry().triangles.size());
  for (const FaceId face : body.faces()) {
    complex.faces[face.index] = {body.label(face), body.is_filled({face, true}),
                                 body.is_filled({face, false})};
    for (const glm::uvec3& corners : body.triangles(face)) {
      complex.triangles.push_back({corners, face.index});
    }
  }
  complex.edges = edges_not_implied(body);
  complex.vertices = vertices_not_implied(body);
  return complex;
}

}  // namespace octavo

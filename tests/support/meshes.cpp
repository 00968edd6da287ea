#include "support/meshes.h"

#include <array>
#include <cmath>
#include <numbers>
#include <random>

namespace octavo::test {
namespace {

void add_quadrilateral(Mesh& mesh, const glm::uvec4& corners) {
  mesh.triangles.emplace_back(corners[0], corners[1], corners[2]);
  mesh.triangles.emplace_back(corners[0], corners[2], corners[3]);
}

}  // namespace

Mesh box_mesh(const glm::dvec3& least, const glm::dvec3& greatest) {
  Mesh mesh;
  for (int i = 0; i < 8; ++i)
    mesh.vertices.push_back(glm::mix(least, greatest, glm::bvec3(i & 1, i & 2, i & 4)));
  const std::array<glm::uvec4, 6> faces{
      {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
  for (const glm::uvec4& face : faces) add_quadrilateral(mesh, face);
  return mesh;
}

Mesh ring_mesh(double radius, double tube_radius, int segments) {
  Mesh mesh;
  const auto at = [&](int i, int j) { return i % (2 * segments) * segments + j % segments; };
  for (int i = 0; i < 2 * segments; ++i) {
    for (int j = 0; j < segments; ++j) {
      const double round_ring = std::numbers::pi * i / segments;
      const double round_tube = 2 * std::numbers::pi * j / segments;
      const double reach = radius + tube_radius * std::cos(round_tube);
      mesh.vertices.emplace_back(reach * std::cos(round_ring), reach * std::sin(round_ring),
                                 tube_radius * std::sin(round_tube));
      add_quadrilateral(mesh, {at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  return mesh;
}

Mesh both(Mesh first, const Mesh& second) {
  const auto offset = static_cast<unsigned>(first.vertices.size());
  for (const glm::uvec3& triangle : second.triangles) first.triangles.push_back(triangle + offset);
  for (const glm::dvec3& vertex : second.vertices) first.vertices.push_back(vertex);
  return first;
}

Mesh inside_out(Mesh mesh) {
  for (glm::uvec3& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  return mesh;
}

Mesh unwelded(const Mesh& mesh, double jitter) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> real(-1, 1);
  Mesh soup;
  for (const glm::uvec3& triangle : mesh.triangles) {
    soup.triangles.push_back(glm::uvec3(0, 1, 2) + static_cast<unsigned>(soup.vertices.size()));
    for (int i = 0; i < 3; ++i) {
      const glm::dvec3 shift{real(random), real(random), real(random)};
      soup.vertices.push_back(mesh.vertices[triangle[i]] + jitter * shift);
    }
  }
  return soup;
}

double winding_number(const Mesh& mesh, const glm::dvec3& point) {
  double sum = 0;
  for (const glm::uvec3& triangle : mesh.triangles) {
    const auto to = [&](int i) { return glm::normalize(mesh.vertices[triangle[i]] - point); };
    const std::array u{to(0), to(1), to(2)};
    sum += std::atan2(glm::dot(u[0], glm::cross(u[1], u[2])),
                      1 + glm::dot(u[0], u[1]) + glm::dot(u[1], u[2]) + glm::dot(u[2], u[0]));
  }
  return sum / (2 * std::numbers::pi);
}

}  // namespace octavo::test

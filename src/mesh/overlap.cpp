#include "mesh/overlap.h"

#include <array>

#include "core/predicates.h"
#include "planar/triangulate.h"

namespace octavo {
namespace {

bool has_vertex(const glm::uvec3& triangle, std::uint32_t vertex) {
  return triangle[0] == vertex || triangle[1] == vertex || triangle[2] == vertex;
}

/// One triangle as seen from the plane of another.
class Approach {
 public:
  Approach(const Mesh& mesh, const glm::uvec3& visitor, const glm::uvec3& base)
      : at_(mesh.vertices), visitor_(visitor), base_(base) {
    for (int i = 0; i < 3; ++i) {
      shared_[i] = has_vertex(base, visitor[i]);
      sides_[i] = shared_[i] ? 0 : orient3d(at_[base[0]], at_[base[1]], at_[base[2]], corner(i));
    }
  }

  [[nodiscard]] bool flat() const { return sides_ == std::array{0, 0, 0}; }
  [[nodiscard]] bool clear() const {
    const int own = 3 - shared_[0] - shared_[1] - shared_[2];
    return own > 0 && std::abs(sides_[0] + sides_[1] + sides_[2]) == own;
  }

  /// Whether an edge with no shared end meets the base, other than by lying in its plane.
  [[nodiscard]] bool pierces() const {
    for (int i = 0, j = 2; i < 3; j = i++) {
      if (shared_[i] || shared_[j] || sides_[i] == sides_[j]) continue;
      const auto turn = [&](int k) {
        return orient3d(corner(i), corner(j), at_[base_[k]], at_[base_[(k + 1) % 3]]);
      };
      const auto [least, greatest] = std::minmax({turn(0), turn(1), turn(2)});
      if (least * greatest >= 0) return true;
    }
    return false;
  }

  /// In their one plane: whether the line of an edge of the base parts them.
  [[nodiscard]] bool beyond_an_edge(const AxisProjection& shadow) const {
    for (int k = 0; k < 3; ++k) {
      const glm::dvec2 from = shadow(at_[base_[k]]);
      const glm::dvec2 to = shadow(at_[base_[(k + 1) % 3]]);
      const auto beyond = [&](int i) {
        if (shared_[i]) return visitor_[i] != base_[(k + 2) % 3];
        const glm::dvec2 point = shadow(corner(i));
        const int turn = orient2d(from, to, point);
        if (turn != 0) return turn < 0;
        // On the line, it is clear if a shared end of the edge lies between.
        return (has_vertex(visitor_, base_[k]) && glm::dot(point - from, to - from) < 0) ||
               (has_vertex(visitor_, base_[(k + 1) % 3]) && glm::dot(point - to, from - to) < 0);
      };
      if (beyond(0) && beyond(1) && beyond(2)) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] const glm::dvec3& corner(int i) const { return at_[visitor_[i]]; }

  const Buffer<glm::dvec3>& at_;
  glm::uvec3 visitor_;
  glm::uvec3 base_;
  std::array<bool, 3> shared_{};
  std::array<int, 3> sides_{};
};

}  // namespace

bool triangles_overlap(const Mesh& mesh, const glm::uvec3& one, const glm::uvec3& other) {
  const Approach forth(mesh, one, other);
  if (forth.clear()) return false;
  const Approach back(mesh, other, one);
  if (back.clear()) return false;
  if (!forth.flat()) return forth.pierces() || back.pierces();
  return !forth.beyond_an_edge(AxisProjection(mesh.area_normal(other))) &&
         !back.beyond_an_edge(AxisProjection(mesh.area_normal(one)));
}

}  // namespace octavo

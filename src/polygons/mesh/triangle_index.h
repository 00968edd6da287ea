#pragma once

#include <bit>
#include <vector>

#include "core/extent.h"
#include "core/index.h"
#include "core/mesh.h"

namespace octavo {

/// Finds the triangles near a box, in a mesh that is being simplified. Unlike ExtentTree it is
/// built in linear time and holds floats, eight boxes to a node, so it may also find some that just
/// miss.
class TriangleIndex {
 public:
  /// Of those whose first two corners differ.
  explicit TriangleIndex(const Mesh& mesh);

  template <class Visit>
  void for_each_near(const Extent& box, Visit&& visit) const {
    visit_below(levels_.size() - 1, 0, rounded(box), visit);
  }

  /// Searches stay quick as long as boxes move only a little. An empty box is never found.
  void replace(Index triangle, const Extent& box);

 private:
  static constexpr std::size_t width = 8;
  /// The least corner, and then the greatest one negated, so that all six are compared alike.
  using Box = std::array<float, 6>;
  using Node = std::array<std::array<float, width>, 6>;

  [[nodiscard]] Box rounded(const Extent& box) const {
    const glm::vec3 least = box.least - origin_ - slack_;
    const glm::vec3 greatest = box.greatest - origin_ + slack_;
    return {least.x, least.y, least.z, -greatest.x, -greatest.y, -greatest.z};
  }

  template <class Visit>
  void visit_below(std::size_t level, std::size_t number, const Box& box, Visit& visit) const {
    const Node& node = levels_[level][number];
    std::array<std::uint32_t, width> bits{1, 2, 4, 8, 16, 32, 64, 128};
    for (int side = 0; side < 6; ++side) {
      const float reach = -box[(side + 3) % 6];
#pragma GCC unroll 1
      for (std::size_t i = 0; i < width; ++i) bits[i] &= node[side][i] <= reach ? ~0U : 0;
    }
    std::uint32_t met = 0;
    for (const std::uint32_t bit : bits) met |= bit;
    for (; met != 0; met &= met - 1) {
      const std::size_t child = width * number + std::countr_zero(met);
      level == 0 ? visit(triangles_[child]) : visit_below(level - 1, child, box, visit);
    }
  }

  glm::dvec3 origin_;
  double slack_;
  /// In Morton order, and each one's place there.
  std::vector<Index> triangles_;
  std::vector<Index> places_;
  /// From the triangles' own boxes up to the root.
  std::vector<std::vector<Node>> levels_;
};

}  // namespace octavo

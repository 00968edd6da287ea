#include "polygons/modeling/boolean/touches.h"

#include "core/simplex.h"
#include "polygons/brep/flat.h"

namespace octavo::booleans {
namespace {

double squared(const glm::dvec3& vector) {
  return glm::dot(vector, vector);
}

unsigned sides_at_corner(const glm::uvec3& simplex, Index point) {
  unsigned sides = 0;
  for (int side = 0; side < side_count(simplex); ++side) {
    if (simplex[side] == point || simplex[(side + 1) % 3] == point) sides |= 1U << side;
  }
  return sides;
}

}  // namespace

bool Proximity::is_on(Index point, const EdgeKey& side) const {
  const glm::dvec3 along = points_[side.second] - points_[side.first];
  const glm::dvec3 arm = points_[point] - points_[side.first];
  const double advance = glm::dot(arm, along);
  return squared(glm::cross(arm, along)) <= reach_ * reach_ * squared(along) && advance > 0 &&
         advance < squared(along);
}

bool Proximity::is_in(Index point, const glm::uvec3& triangle) const {
  const glm::dvec3 normal = area_normal(points_, triangle);
  const double height = glm::dot(normal, points_[point] - points_[triangle[0]]);
  if (height * height > reach_ * reach_ * squared(normal)) return false;
  for (int k = 0; k < 3; ++k) {
    const glm::uvec3 part(triangle[k], triangle[(k + 1) % 3], point);
    if (glm::dot(area_normal(points_, part), normal) <= 0) return false;
  }
  return true;
}

std::optional<glm::dvec3> Proximity::crossing(EdgeKey one, EdgeKey other) const {
  if (other < one) std::swap(one, other);
  if (one.first == other.first || one.second == other.first || one.second == other.second)
    return {};
  const glm::dvec3 u = points_[one.second] - points_[one.first];
  const glm::dvec3 v = points_[other.second] - points_[other.first];
  const glm::dvec3 normal = glm::cross(u, v);
  const glm::dvec3 arm = points_[other.first] - points_[one.first];
  // Most lines pass far apart, by much more than this product could err.
  const double gap = glm::dot(arm, normal);
  if (gap * gap >
      4 * reach_ * reach_ * squared(normal) + 1e-28 * squared(arm) * squared(u) * squared(v))
    return {};
  const double scaled = glm::dot(glm::cross(arm, v), normal);
  if (scaled <= 0 || scaled >= squared(normal)) return {};
  // The second point is found from the first, which keeps them together when the angle is slight.
  const glm::dvec3 on_one = points_[one.first] + scaled / squared(normal) * u;
  const double share = glm::dot(on_one - points_[other.first], v) / squared(v);
  const glm::dvec3 on_other = points_[other.first] + share * v;
  if (share <= 0 || share >= 1 || squared(on_one - on_other) > reach_ * reach_) return {};
  if (is_on(one.first, other) || is_on(one.second, other) || is_on(other.first, one) ||
      is_on(other.second, one)) {
    return {};
  }
  // Each coordinate comes from the side along which it changes less, so a constant one is kept.
  return glm::mix(on_one, on_other, glm::lessThan(glm::abs(v), glm::abs(u)));
}

std::optional<unsigned> Proximity::locate(Index point, const glm::uvec3& simplex) const {
  unsigned sides = 0;
  for (int side = 0; side < side_count(simplex); ++side) {
    if (is_on(point, side_key(simplex, side))) sides |= 1U << side;
  }
  if (sides != 0 || (corner_count(simplex) == 3 && is_in(point, simplex))) return sides;
  return std::nullopt;
}

void Proximity::add_touches(const std::array<glm::uvec3, 2>& simplices,
                            std::vector<Touch>& touches) const {
  const std::size_t before = touches.size();
  for (int own = 0; own < 2; ++own) {
    for (int k = 0; k < corner_count(simplices[own]); ++k) {
      const Index point = simplices[own][k];
      if (has_corner(simplices[1 - own], point)) continue;
      const std::optional<unsigned> sides = locate(point, simplices[1 - own]);
      if (!sides) continue;
      Touch& touch = touches.emplace_back(Touch{point, {*sides, *sides}});
      touch.sides[own] = sides_at_corner(simplices[own], point);
    }
  }
  const auto& [one, other] = simplices;
  for (int i = 0; i < side_count(one); ++i) {
    for (int j = 0; j < side_count(other); ++j) {
      if (crossing(side_key(one, i), side_key(other, j))) {
        touches.push_back({no_index, {1U << i, 1U << j}});
      }
    }
  }
  for (int k = 0; k < corner_count(one) && touches.size() > before; ++k) {
    if (has_corner(other, one[k])) {
      touches.push_back({one[k], {sides_at_corner(one, one[k]), sides_at_corner(other, one[k])}});
    }
  }
}

}  // namespace octavo::booleans

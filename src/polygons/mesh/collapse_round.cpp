#include "polygons/mesh/collapse_round.h"

#include "core/parallel.h"
#include "core/simplex.h"
#include "polygons/mesh/edge_table.h"
#include "polygons/mesh/holes.h"

namespace octavo {
namespace {

/// Keeps vertices evenly spread over flat parts, where any place is as good as another.
constexpr double pull_to_middle = 1e-3;
constexpr std::size_t largest_fan = 24;
/// Cosines of the most that a triangle may turn, and of the sharpest crease that may be made.
constexpr double furthest_turn = 0.1;
constexpr double sharpest_crease = -0.95;
constexpr double thinnest_shape = 0.05;

std::vector<Extent> boxes_of(const Mesh& mesh) {
  std::vector<Extent> boxes(mesh.triangles.size());
  for (std::size_t i = 0; i < boxes.size(); ++i)
    boxes[i] = extent_of(mesh.vertices, mesh.triangles[i]);
  return boxes;
}

/// Its height over its longest side.
double shape_of(const Mesh& mesh, const glm::uvec3& t) {
  const auto squared = [&](int i) {
    const glm::dvec3 side = mesh.vertices[t[i]] - mesh.vertices[t[(i + 1) % 3]];
    return glm::dot(side, side);
  };
  return glm::length(mesh.area_normal(t)) / std::max({squared(0), squared(1), squared(2)});
}

double cosine(const glm::dvec3& a, const glm::dvec3& b) {
  return glm::dot(a, b) / std::sqrt(glm::dot(a, a) * glm::dot(b, b));
}

int shared_vertices(const glm::uvec3& a, const glm::uvec3& b) {
  int count = 0;
  for (int i = 0; i < 3; ++i) count += a[i] == b[0] || a[i] == b[1] || a[i] == b[2] ? 1 : 0;
  return count;
}

bool clash(const Mesh& mesh, const glm::uvec3& one, const glm::uvec3& other) {
  if (shared_vertices(one, other) != 2) return SimplexGeometry(mesh.vertices).cross(one, other);
  return cosine(mesh.area_normal(one), mesh.area_normal(other)) < sharpest_crease;
}

}  // namespace

template <class Visit>
void CollapseRound::for_each_at(std::uint32_t vertex, Visit&& visit) const {
  for (const std::uint32_t side : fans_[vertex]) {
    if (!is_gone(mesh_.triangles[side / 3]))
      visit(side / 3, glm::uvec3(ends_of_side(mesh_, side), vertex_of_side(mesh_, side, 2)));
  }
}

CollapseRound::CollapseRound(Mesh& mesh, std::vector<Quadric>& quadrics, const glm::dvec3& origin)
    : mesh_(mesh),
      quadrics_(quadrics),
      origin_(origin),
      closed_(is_closed(mesh.triangles)),
      fans_(3 * mesh.triangles.size(), mesh.vertices.size(),
            [&](std::size_t side) { return vertex_of_side(mesh, side); }),
      index_(boxes_of(mesh)),
      free_(mesh.vertices.size()) {
  parallel_chunks(free_.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t vertex = begin; vertex < end; ++vertex) free_[vertex] = has_one_fan(vertex);
  });
}

bool CollapseRound::has_one_fan(std::uint32_t vertex) const {
  const std::span fan = fans_[vertex];
  if (fan.size() < 3 || fan.size() > 16 * largest_fan) return false;
  auto side = fan.begin();
  for (std::size_t steps = 1; steps <= fan.size(); ++steps) {
    side = std::ranges::find(fan, vertex_of_side(mesh_, *side, 2),
                             [&](std::uint32_t next) { return vertex_of_side(mesh_, next, 1); });
    if (side == fan.end() || side == fan.begin()) return side == fan.begin() && steps == fan.size();
  }
  return false;
}

CollapseRound::Plan CollapseRound::plan(const glm::uvec2& ends) const {
  // The volume stays if the tetrahedra from the new vertex to the old triangles sum to nothing.
  glm::dvec3 normal(0);
  double offset = 0;
  double area = 0;
  for (int end = 0; end < 2; ++end) {
    for_each_at(ends[end], [&](std::uint32_t, const glm::uvec3& corners) {
      if (end == 1 && (corners[1] == ends[0] || corners[2] == ends[0])) return;
      const glm::dvec3 one = mesh_.area_normal(corners);
      normal += one;
      offset += glm::dot(one, mesh_.vertices[ends[end]] - origin_);
      area += glm::length(one);
    });
  }
  const glm::dvec3 first = mesh_.vertices[ends[0]] - origin_;
  const glm::dvec3 second = mesh_.vertices[ends[1]] - origin_;
  const Quadric sum = quadrics_[ends[0]] + quadrics_[ends[1]] +
                      Quadric::of_point(first, pull_to_middle * area) +
                      Quadric::of_point(second, pull_to_middle * area);
  const glm::dvec3 place = sum.least_on(normal, offset);
  return {place + origin_, sum.at(place)};
}

/// The link condition: the ends' only common neighbours are the two that face their edge.
bool CollapseRound::keeps_topology(const glm::uvec2& ends) const {
  int common = 0;
  std::size_t pairs = 0;
  for_each_at(ends[0], [&](std::uint32_t, const glm::uvec3& one) {
    for_each_at(ends[1], [&](std::uint32_t, const glm::uvec3& other) {
      common += one[1] == other[1] ? 1 : 0;
      ++pairs;
    });
  });
  const bool tetrahedron = pairs == 9;
  return common == 2 && !tetrahedron;
}

bool CollapseRound::keeps_shape(double worst_before) const {
  return std::ranges::all_of(moved_, [&](const Moved& one) {
    const double shape = shape_of(mesh_, one.corners);
    return shape > 1e-9 && shape >= std::min(thinnest_shape, worst_before) &&
           !(cosine(mesh_.area_normal(one.corners), one.old_normal) < furthest_turn);
  });
}

/// The layers of a closed surface face up and down in turn. So where everything faces up, before
/// and after, there is only one layer, and nothing for it to cross.
bool CollapseRound::has_one_layer() const {
  glm::dvec3 up(0);
  for (const Moved& one : moved_) up += one.old_normal;
  const auto faces_up = [&](const glm::dvec3& normal) { return cosine(normal, up) > 0.2; };
  const auto stays_up = [&](const Moved& one) {
    return faces_up(one.old_normal) && faces_up(mesh_.area_normal(one.corners));
  };
  return closed_ && std::ranges::all_of(moved_, stays_up) &&
         std::ranges::all_of(near_, faces_up, [&](auto& t) { return mesh_.area_normal(t); });
}

bool CollapseRound::keeps_clear(const glm::uvec2& ends, const glm::dvec3& before) {
  Extent all{before, before};
  all.add(mesh_.vertices[ends[1]]);
  for (Moved& one : moved_) all.add(one.box = extent_of(mesh_.vertices, one.corners));
  near_.clear();
  index_.for_each_meeting(all, [&](std::uint32_t index) {
    const glm::uvec3& other = mesh_.triangles[index];
    if (shared_vertices(other, {ends, ends[1]}) == 0) near_.push_back(other);
  });
  if (has_one_layer()) return true;
  for (const Moved& one : moved_) near_.push_back(one.corners);
  for (const glm::uvec3& other : near_) {
    const Extent box = extent_of(mesh_.vertices, other);
    for (const Moved& one : moved_) {
      if (one.corners == other) break;
      if (one.box.meets(box) && clash(mesh_, one.corners, other)) return false;
    }
  }
  return true;
}

bool CollapseRound::collapse(const glm::uvec2& ends) {
  if (!keeps_topology(ends)) return false;
  moved_.clear();
  double worst_shape = infinity;
  for (int end = 0; end < 2; ++end) {
    for_each_at(ends[end], [&](std::uint32_t index, const glm::uvec3& corners) {
      worst_shape = std::min(worst_shape, shape_of(mesh_, corners));
      if (corners[1] != ends[1 - end] && corners[2] != ends[1 - end])
        moved_.push_back({index, {ends[0], corners[1], corners[2]}, mesh_.area_normal(corners)});
    });
  }
  if (moved_.size() > std::max({largest_fan, fans_[ends[0]].size(), fans_[ends[1]].size()}))
    return false;
  const glm::dvec3 before = std::exchange(mesh_.vertices[ends[0]], plan(ends).place);
  if (!keeps_shape(worst_shape) || !keeps_clear(ends, before)) {
    mesh_.vertices[ends[0]] = before;
    return false;
  }
  for_each_at(ends[1], [&](std::uint32_t index, const glm::uvec3& corners) {
    glm::uvec3& triangle = mesh_.triangles[index];
    const bool goes = corners[1] == ends[0] || corners[2] == ends[0];
    for (int i = 0; i < 3; ++i)
      triangle[i] = goes || triangle[i] == ends[1] ? ends[0] : triangle[i];
    if (goes) index_.replace(index, {});
  });
  for (const Moved& one : moved_) index_.replace(one.index, one.box);
  quadrics_[ends[0]] = quadrics_[ends[0]] + quadrics_[ends[1]];
  free_[ends[0]] = free_[ends[1]] = 0;
  return true;
}

}  // namespace octavo

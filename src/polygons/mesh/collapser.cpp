#include "polygons/mesh/collapser.h"

#include <utility>

#include "core/components.h"
#include "core/job.h"
#include "core/predicates.h"
#include "core/simplex.h"

namespace octavo {
namespace {

constexpr Index no_corner = ~Index{0};
/// Keeps vertices evenly spread over flat parts, where any place is as good as another.
constexpr double pull_to_middle = 1e-3;
constexpr std::size_t largest_fan = 24;
/// Cosines of the most that a triangle may turn, and of the sharpest crease that may be made.
constexpr double furthest_turn = 0.1;
constexpr double sharpest_crease = -0.95;
constexpr double thinnest_shape = 0.05;

double squared(const glm::dvec3& vector) {
  return glm::dot(vector, vector);
}

/// Whether the cosine between them is above `least`, which is not negative.
inline bool agree(const glm::dvec3& one, const glm::dvec3& other, double least) {
  const double product = glm::dot(one, other);
  return product * std::abs(product) > least * least * squared(one) * squared(other);
}

/// The square of a triangle's height over its longest side.
double squared_shape(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c,
                     const glm::dvec3& normal) {
  const double longest = std::max(std::max(squared(b - a), squared(c - b)), squared(a - c));
  return squared(normal) / (longest * longest);
}

bool clash(const Mesh& mesh, const glm::uvec3& one, const glm::uvec3& other) {
  const int shared =
      int{has_corner(other, one.x)} + int{has_corner(other, one.y)} + int{has_corner(other, one.z)};
  if (shared != 2) return SimplexGeometry(mesh.vertices).cross(one, other);
  return agree(mesh.area_normal(one), -mesh.area_normal(other), -sharpest_crease);
}

bool lies_within(const glm::dvec3& point, const std::array<glm::dvec3, 4>& tetrahedron) {
  const auto& [a, b, c, d] = tetrahedron;
  const int side = orient3d(point, b, c, d);
  return side != 0 && orient3d(a, point, c, d) == side && orient3d(a, b, point, d) == side &&
         orient3d(a, b, c, point) == side;
}

/// Whether going from wedge to wedge round the vertex passes them all, and comes back.
template <class Fan>
bool is_one_ring(const Fan& fan) {
  if (fan.size() < 3 || fan.size() > 16 * largest_fan) return false;
  auto wedge = fan.begin();
  for (std::size_t steps = 1; steps <= fan.size(); ++steps) {
    wedge = std::ranges::find(fan, wedge->last, &Fan::value_type::next);
    if (wedge == fan.end() || wedge == fan.begin())
      return wedge == fan.begin() && steps == fan.size();
  }
  return false;
}

}  // namespace

Collapser::Collapser(MeshPiece& piece)
    : piece_(piece),
      mesh_(piece.mesh),
      triangles_(piece.own_triangles),
      origin_(extent_of(mesh_.vertices).centre()),
      index_(mesh_),
      indexed_(triangles_),
      normals_(mesh_.triangles.size()),
      first_corner_(mesh_.vertices.size(), no_corner),
      next_corner_(3 * piece.own_triangles),
      quadrics_(mesh_.vertices.size()),
      free_(mesh_.vertices.size(), 1),
      least_costs_(mesh_.vertices.size()),
      moved_in_(mesh_.vertices.size()) {
  for (Index t = 0; t < mesh_.triangles.size(); ++t) {
    const glm::uvec3& triangle = mesh_.triangles[t];
    normals_[t] = mesh_.area_normal(triangle);
    const Quadric plane = Quadric::of_plane(normals_[t], mesh_.vertices[triangle.x] - origin_);
    for (Index corner = 3 * t; const Index vertex : {triangle.x, triangle.y, triangle.z}) {
      quadrics_[vertex] = quadrics_[vertex] + plane;
      if (t < triangles_) next_corner_[corner] = std::exchange(first_corner_[vertex], corner);
      if (t >= triangles_) free_[vertex] = 0;
      ++corner;
    }
  }
  for (Index vertex = 0; vertex < free_.size(); ++vertex) {
    heed_stop();
    gather_fan(vertex, fans_[0]);
    if (!is_one_ring(fans_[0])) free_[vertex] = 0;
  }
  forgive();
}

void Collapser::forgive() {
  for (std::size_t vertex = 0; vertex < free_.size(); ++vertex)
    least_costs_[vertex] = free_[vertex] != 0 ? 0 : infinity;
}

double Collapser::cheapest() const {
  return least_costs_.empty() ? infinity : std::ranges::min(least_costs_);
}

/// On the way it unlinks the corners of triangles that have gone.
void Collapser::gather_fan(Index vertex, Fan& fan) {
  fan.clear();
  for (Index* link = &first_corner_[vertex]; *link != no_corner;) {
    const Index corner = *link;
    const glm::uvec3& triangle = mesh_.triangles[corner / 3];
    if (is_gone(triangle)) {
      *link = next_corner_[corner];
      continue;
    }
    fan.push_back(
        {corner / 3, component(triangle, (corner + 1) % 3), component(triangle, (corner + 2) % 3)});
    link = &next_corner_[corner];
  }
}

/// The least error anywhere along the edge, which is quicker to find than a plan's.
double Collapser::estimate(Index one, Index other) const {
  const Quadric sum = quadrics_[one] + quadrics_[other];
  const glm::dvec3 way = mesh_.vertices[other] - mesh_.vertices[one];
  return sum.least_along(mesh_.vertices[one] - origin_, way) +
         pull_to_middle / 2 * sum.weight() * squared(way);
}

bool Collapser::sweep(double limit, std::size_t fewest) {
  const std::size_t before = triangles_;
  ++sweeps_;
  if (2 * triangles_ < indexed_)
    std::tie(index_, indexed_) = std::pair(TriangleIndex(mesh_), triangles_);
  for (Index vertex = 0; vertex < free_.size() && triangles_ > fewest; ++vertex) {
    if (least_costs_[vertex] > limit || moved_in_[vertex] == sweeps_) continue;
    heed_stop();
    least_costs_[vertex] = try_vertex(vertex, limit);
  }
  return triangles_ < before;
}

double Collapser::try_vertex(Index vertex, double limit) {
  gather_fan(vertex, fans_[0]);
  double least_left = infinity;
  offers_.clear();
  for (const Wedge& wedge : fans_[0]) {
    if (free_[wedge.next] == 0) continue;
    const double cost = estimate(vertex, wedge.next);
    // A vertex moves only once in a sweep, so that the mesh coarsens evenly.
    if (cost <= limit && moved_in_[wedge.next] != sweeps_) {
      offers_.emplace_back(cost, wedge.next);
    } else {
      least_left = std::min(least_left, cost);
    }
  }
  std::ranges::sort(offers_);
  for (const auto& [cost, other] : offers_) {
    ends_ = {vertex, other};
    gather_fan(other, fans_[1]);
    if (!keeps_topology()) continue;
    const Plan best = plan();
    if (best.cost > limit) least_left = std::min(least_left, best.cost);
    if (best.cost <= limit && collapse(best.place)) return 0;
  }
  return least_left;
}

Collapser::Plan Collapser::plan() const {
  // The volume stays if the tetrahedra from the new vertex to the old triangles sum to nothing.
  const std::array ends{mesh_.vertices[ends_[0]] - origin_, mesh_.vertices[ends_[1]] - origin_};
  std::array<glm::dvec3, 2> normals{};
  for (const Wedge& wedge : fans_[0]) normals[0] += normals_[wedge.triangle];
  for (const Wedge& wedge : fans_[1]) {
    if (wedge.next != ends_[0] && wedge.last != ends_[0]) normals[1] += normals_[wedge.triangle];
  }
  Quadric sum = quadrics_[ends_[0]] + quadrics_[ends_[1]];
  const double pull = pull_to_middle * sum.weight();
  sum = sum + Quadric::of_point(ends[0], pull) + Quadric::of_point(ends[1], pull);
  const glm::dvec3 place = sum.least_on(
      normals[0] + normals[1], glm::dot(normals[0], ends[0]) + glm::dot(normals[1], ends[1]));
  return {place + origin_, sum.at(place)};
}

/// The link condition: the ends' only common neighbours are the two that face their edge.
bool Collapser::keeps_topology() const {
  int common = 0;
  for (const Wedge& one : fans_[0]) {
    for (const Wedge& other : fans_[1]) common += one.next == other.next ? 1 : 0;
  }
  const auto [fewer, more] = std::minmax({fans_[0].size(), fans_[1].size()});
  const bool is_tetrahedron = more == 3;
  return common == 2 && !is_tetrahedron && fewer + more - 4 <= std::max(largest_fan, more);
}

/// Lists the triangles that move, with the first end at its new place.
bool Collapser::keeps_shape(const glm::dvec3& before) {
  const glm::dvec3 place = mesh_.vertices[ends_[0]];
  double thinnest = infinity;
  moved_.clear();
  for (int end = 0; end < 2; ++end) {
    for (const auto& [triangle, next, last] : fans_[end]) {
      if (next == ends_[1 - end] || last == ends_[1 - end]) continue;
      const glm::dvec3& b = mesh_.vertices[next];
      const glm::dvec3& c = mesh_.vertices[last];
      const glm::dvec3 normal = glm::cross(b - place, c - place);
      const bool had_area = normals_[triangle] != glm::dvec3(0);
      if (had_area && !agree(normal, normals_[triangle], furthest_turn)) return false;
      thinnest = std::min(thinnest, squared_shape(place, b, c, normal));
      moved_.push_back({triangle,
                        {ends_[0], next, last},
                        normal,
                        {glm::min(place, glm::min(b, c)), glm::max(place, glm::max(b, c))}});
    }
  }
  if (thinnest >= thinnest_shape * thinnest_shape) return true;
  // A sliver may be made in place of one that was no better.
  const auto was_thinner = [&](const glm::dvec3& hub, const Fan& fan) {
    return std::ranges::any_of(fan, [&](const Wedge& wedge) {
      const auto at = [&](Index vertex) {
        return vertex == ends_[0] ? before : mesh_.vertices[vertex];
      };
      return squared_shape(hub, at(wedge.next), at(wedge.last), normals_[wedge.triangle]) <=
             thinnest;
    });
  };
  return thinnest > 1e-18 &&
         (was_thinner(before, fans_[0]) || was_thinner(mesh_.vertices[ends_[1]], fans_[1]));
}

/// A speck or a void may be so small that the surface jumps over it, and crosses nothing. The
/// surface sweeps the tetrahedra between each old triangle and the new vertex.
bool Collapser::jumps_over(Index triangle, const Extent& all, const glm::dvec3& before) const {
  const Index vertex = mesh_.triangles[triangle].x;
  const auto is_on_rim = [&](const Moved& one) { return one.corners.y == vertex; };
  if (!all.holds(extent_of(mesh_.vertices, mesh_.triangles[triangle])) ||
      std::ranges::any_of(moved_, is_on_rim))
    return false;
  for (int end = 0; end < 2; ++end) {
    const auto old_place = [&](Index own) {
      return own == ends_[0] ? before : mesh_.vertices[own];
    };
    for (const Wedge& wedge : fans_[end]) {
      if (lies_within(mesh_.vertices[vertex], {mesh_.vertices[ends_[0]], old_place(ends_[end]),
                                               old_place(wedge.next), old_place(wedge.last)}))
        return true;
    }
  }
  return false;
}

// The layers of a closed surface face up and down in turn. So if all that the change could sweep
// through faces up, before and after, there is only one layer, and nothing for it to cross.
bool Collapser::keeps_clear(const glm::dvec3& before) {
  Extent all{before, before};
  all.add(mesh_.vertices[ends_[1]]);
  glm::dvec3 up(0);
  for (const Moved& one : moved_) {
    all.add(one.box);
    up += one.normal;
  }
  constexpr double least_rise = 0.2;
  bool has_one_layer =
      piece_.is_closed && std::ranges::all_of(moved_, [&](const Moved& one) {
        return agree(one.normal, up, least_rise) && agree(normals_[one.triangle], up, least_rise);
      });
  const auto height = [&](Index vertex) { return glm::dot(mesh_.vertices[vertex] - before, up); };
  auto [low, high] = std::minmax({0.0, height(ends_[0]), height(ends_[1])});
  for (const Moved& one : moved_)
    std::tie(low, high) = std::minmax({low, high, height(one.corners.y)});
  const double slack = 1e-6 * (high - low + glm::length(up) * all.diagonal());
  const auto is_level = [&](const glm::uvec3& other) {
    const auto [least, greatest] = std::minmax({height(other.x), height(other.y), height(other.z)});
    return least <= high + slack && greatest >= low - slack;
  };
  near_.clear();
  index_.for_each_near(all, [&](Index triangle) {
    const glm::uvec3& other = mesh_.triangles[triangle];
    if (has_corner(other, ends_[0]) || has_corner(other, ends_[1])) return;
    near_.push_back(triangle);
    if (has_one_layer && !agree(normals_[triangle], up, least_rise) && is_level(other))
      has_one_layer = false;
  });
  if (has_one_layer) return true;
  const auto meets_moved = [&](const glm::uvec3& other) {
    const Extent box = extent_of(mesh_.vertices, other);
    for (const Moved& one : moved_) {
      if (one.corners == other) break;
      if (one.box.meets(box) && clash(mesh_, one.corners, other)) return true;
    }
    return false;
  };
  return std::ranges::none_of(
             near_,
             [&](Index other) {
               return is_level(mesh_.triangles[other]) &&
                      (meets_moved(mesh_.triangles[other]) || jumps_over(other, all, before));
             }) &&
         std::ranges::none_of(moved_, meets_moved, &Moved::corners);
}

bool Collapser::collapse(const glm::dvec3& place) {
  if (!piece_.room.holds({place, place})) return false;
  const glm::dvec3 before = std::exchange(mesh_.vertices[ends_[0]], place);
  const bool is_sound = keeps_shape(before) && keeps_clear(before);
  is_sound ? commit() : void(mesh_.vertices[ends_[0]] = before);
  return is_sound;
}

void Collapser::commit() {
  const auto [kept, dropped] = ends_;
  Index last_corner = no_corner;
  for (Index corner = first_corner_[dropped]; corner != no_corner;
       corner = next_corner_[last_corner = corner]) {
    glm::uvec3& triangle = mesh_.triangles[corner / 3];
    if (has_corner(triangle, kept)) {
      triangle = glm::uvec3(kept);
      index_.replace(corner / 3, {});
    } else {
      triangle[static_cast<int>(corner % 3)] = kept;
    }
  }
  next_corner_[last_corner] =
      std::exchange(first_corner_[kept], std::exchange(first_corner_[dropped], no_corner));
  for (const Moved& one : moved_) {
    normals_[one.triangle] = one.normal;
    index_.replace(one.triangle, one.box);
    if (free_[one.corners.y] != 0) least_costs_[one.corners.y] = 0;
  }
  quadrics_[kept] = quadrics_[kept] + quadrics_[dropped];
  moved_in_[kept] = sweeps_;
  free_[dropped] = 0;
  least_costs_[dropped] = infinity;
  triangles_ -= 2;
}

}  // namespace octavo

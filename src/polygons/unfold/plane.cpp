#include "polygons/unfold/plane.h"

#include <numbers>
#include <numeric>

namespace octavo::unfolding {
namespace {

using std::numbers::pi;

constexpr double rounding = 1e-9;

/// Nothing if no side of `one` has all of `other` beyond it.
std::optional<Contact> parted_by_side(const FlatTriangle& one, const FlatTriangle& other,
                                      double tolerance) {
  for (int k = 0; k < 3; ++k) {
    const glm::dvec2 way = one[(k + 1) % 3] - one[k];
    const double length = glm::length(way);
    const double slack = tolerance * length;
    const glm::dvec3 depth(cross(way, other[0] - one[k]), cross(way, other[1] - one[k]),
                           cross(way, other[2] - one[k]));
    if (largest(depth) > slack) continue;
    for (int j = 0; j < 3; ++j) {
      if (std::min(depth[j], depth[(j + 1) % 3]) < -slack) continue;
      const double begin = std::max(0.0, glm::dot(way, other[(j + 1) % 3] - one[k]));
      const double end = std::min(length * length, glm::dot(way, other[j] - one[k]));
      if (end - begin > 16 * slack) return Contact{Contact::touching, {k, j}};
    }
    return Contact{};
  }
  return std::nullopt;
}

/// Calls visit(from one to the other) for each pair of corners that calipers can hold.
template <class Visit>
void each_antipodal_pair(std::span<const glm::dvec2> hull, Visit visit) {
  const std::size_t count = hull.size();
  const auto side = [&](std::size_t i) { return hull[(i + 1) % count] - hull[i % count]; };
  for (std::size_t i = 0, j = 1; i < count; ++i) {
    j = std::max(j, i + 1);
    visit(hull[j % count] - hull[i]);
    while (j < i + count && (j == i + 1 || cross(side(i), side(j)) > 0)) {
      visit(hull[++j % count] - hull[i]);
    }
  }
}

}  // namespace

double ring_area(std::span<const glm::dvec2> ring) {
  double area = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) area += area_of({ring[0], ring[i - 1], ring[i]});
  return area;
}

Box box_of(std::span<const glm::dvec2> points, const Pose& pose) {
  Box box;
  for (const glm::dvec2& point : points) box.add({pose(point), pose(point)});
  return box;
}

Contact contact_of(const FlatTriangle& one, const FlatTriangle& other, double tolerance) {
  if (const auto contact = parted_by_side(one, other, tolerance)) return *contact;
  if (const auto contact = parted_by_side(other, one, tolerance)) {
    return {contact->kind, {contact->sides[1], contact->sides[0]}};
  }
  return {Contact::overlapping};
}

std::vector<glm::dvec2> convex_hull(std::vector<glm::dvec2> points) {
  std::ranges::sort(points, {}, [](const glm::dvec2& at) { return std::pair(at.x, at.y); });
  const double near = rounding * glm::length(box_of(points).size());
  std::vector<glm::dvec2> hull;
  for (int half = 0; half < 2; ++half, std::ranges::reverse(points)) {
    const std::size_t begin = hull.size();
    for (const glm::dvec2& point : points) {
      while (hull.size() >= begin + 2 && area_of({hull.end()[-2], hull.back(), point}) <= 0) {
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
  }
  // Between two copies of a corner, rounding would make a side that points anywhere.
  const auto same = [&](const auto& a, const auto& b) { return glm::distance(a, b) < near; };
  hull.erase(std::unique(hull.begin(), hull.end(), same), hull.end());
  if (hull.size() > 1 && same(hull.front(), hull.back())) hull.pop_back();
  return hull;
}

bool fits(const glm::dvec2& size, const glm::dvec2& room) {
  return glm::all(glm::lessThanEqual(size, room * (1 + rounding)));
}

std::optional<Pose> turn_to_fit(std::span<const glm::dvec2> hull, const glm::dvec2& room) {
  if (fits(box_of(hull).size(), room)) return Pose{};
  // A span that is longer than a side of the room bars the turns that lay it along that side.
  std::vector<std::pair<double, double>> barred;
  each_antipodal_pair(hull, [&](const glm::dvec2& span) {
    for (int axis = 0; axis < 2; ++axis) {
      const double share = room[axis] * (1 + rounding / 2) / glm::length(span);
      if (share >= 1) continue;
      const double reach = std::acos(share);
      const double begin =
          std::fmod(axis * pi / 2 - std::atan2(span.y, span.x) - reach + 2 * pi, pi);
      barred.emplace_back(begin, begin + 2 * reach);
    }
  });
  if (barred.empty()) return Pose{};
  std::ranges::sort(barred);
  double free_from = std::ranges::max(barred, {}, &std::pair<double, double>::second).second - pi;
  for (const auto& [begin, end] : barred) {
    if (begin > free_from) return Pose::turned((free_from + begin) / 2);
    free_from = std::max(free_from, end);
  }
  return std::nullopt;
}

Pose tightest_turn(std::span<const glm::dvec2> hull) {
  constexpr std::size_t most_tried = 512;
  constexpr double tie = 1e-6;
  double best_area = infinity;
  double best_angle = 0;
  for (std::size_t i = 0; i < hull.size(); i += 1 + hull.size() / most_tried) {
    const glm::dvec2 way = hull[(i + 1) % hull.size()] - hull[i];
    const double angle = std::fmod(2 * pi + tie - std::atan2(way.y, way.x), pi / 2) - tie;
    const glm::dvec2 size = box_of(hull, Pose::turned(angle)).size();
    const double area = size.x * size.y;
    if (area < best_area * (angle < best_angle ? 1 + tie : 1 - tie)) {
      best_area = area;
      best_angle = angle;
    }
  }
  return Pose::turned(best_angle);
}

std::vector<Index> tolerant_ranks(std::span<const double> values, double tolerance) {
  std::vector<std::pair<double, Index>> sorted(values.size());
  for (Index i = 0; i < values.size(); ++i) sorted[i] = {-values[i], i};
  std::sort(sorted.begin(), sorted.end());
  std::vector<Index> ranks(values.size());
  for (Index i = 1, rank = 0; i < sorted.size(); ++i) {
    rank += sorted[i].first - sorted[i - 1].first > tolerance ? 1 : 0;
    ranks[sorted[i].second] = rank;
  }
  return ranks;
}

void move(FlatPiece& piece, const Pose& pose) {
  const auto move_all = [&](auto& parts) {
    for (auto& part : parts) part = pose(part);
  };
  const glm::dmat4 back = pose.inverse().in_space();
  for (auto& outline : piece.outlines) move_all(outline);
  for (FlatFace& face : piece.faces) {
    face.to_body = face.to_body * back;
    face.corner = pose(face.corner);
    face.heading = pose.along(face.heading);
    move_all(face.triangles);
  }
  for (FlatFold& fold : piece.folds) {
    fold.from = pose(fold.from);
    fold.to = pose(fold.to);
  }
  for (FlatCut& cut : piece.cuts) {
    cut.from = pose(cut.from);
    cut.to = pose(cut.to);
    move_all(cut.tab);
  }
}

}  // namespace octavo::unfolding

#include "polygons/unfold/true_features.h"

#include "core/partition.h"
#include "polygons/brep/queries.h"
#include "polygons/brep/whole_faces.h"
#include "polygons/unfold/surface.h"

namespace octavo::unfolding {
namespace {

std::optional<Analytic> cylinder_behind(const Body& body, FaceId face) {
  const TrueSurface* surface = body.label(face).true_surface();
  const std::optional<Analytic> round = surface != nullptr ? surface->analytic() : std::nullopt;
  return round && round->kind == SurfaceKind::cylinder ? round : std::nullopt;
}

/// The facets of one cylinder in a piece, and the folds along it.
struct Roll {
  Analytic cylinder;
  std::vector<FaceId> facets{};
  std::vector<const FlatFold*> folds{};
  double room = 0;
};

/// The share of a whole turn that the facets cover, in degrees.
double degrees_covered(const Body& body, const Roll& roll) {
  const auto arm = [&](VertexId vertex) {
    return body.point(vertex) - roll.cylinder.foot_of(body.point(vertex));
  };
  const glm::dvec3 zero = arm({body.triangles(roll.facets[0])[0][0]});
  std::vector<std::pair<double, double>> spans;
  for (const FaceId facet : roll.facets) {
    std::vector<double> angles;
    for (const VertexId vertex : adjacent<VertexId>(body, facet)) {
      const double angle =
          glm::degrees(std::atan2(glm::dot(glm::cross(zero, arm(vertex)), roll.cylinder.axis),
                                  glm::dot(zero, arm(vertex))));
      angles.push_back(angles.empty() ? angle : angles[0] + std::remainder(angle - angles[0], 360));
    }
    for (const double turn : {-360, 0, 360})
      spans.emplace_back(std::ranges::min(angles) + turn, std::ranges::max(angles) + turn);
  }
  std::ranges::sort(spans);
  double covered = 0;
  for (double reached = -180; const auto& [from, to] : spans) {
    covered += std::max(std::min(to, 180.0) - std::max(from, reached), 0.0);
    reached = std::max(reached, to);
  }
  return covered;
}

/// Midway between its outermost folds, and as long as those that lie nearest there.
FlatBend bend_of(const Body& body, const Roll& roll, const SheetMetal& metal, double scale) {
  const FlatFold& first = *roll.folds[0];
  const Pose frame{glm::normalize(first.to - first.from), first.from};
  const auto box = [back = frame.inverse()](const FlatFold* fold) {
    return box_of(std::array{fold->from, fold->to}, back);
  };
  Box all;
  for (const FlatFold* fold : roll.folds) all.add(box(fold));
  const double middle = all.centre().y;
  const auto off_middle = [&](const FlatFold* fold) {
    return std::abs(box(fold).centre().y - middle);
  };
  const double least =
      off_middle(std::ranges::min(roll.folds, {}, off_middle)) + 1e-3 * all.size().y;
  Box near;
  for (const FlatFold* fold : roll.folds) {
    if (off_middle(fold) <= least) near.add(box(fold));
  }
  return {frame(glm::dvec2(near.least.x, middle)), frame(glm::dvec2(near.greatest.x, middle)),
          std::copysign(degrees_covered(body, roll), first.degrees),
          scale * roll.cylinder.radius - metal.depth_in_bend(first.degrees > 0),
          std::max(roll.room, all.size().y / 2)};
}

bool runs_along(const Body& body, EdgeId edge, const Analytic& cylinder) {
  return glm::length(glm::cross(
             glm::normalize(body.point(body.ends(edge)[1]) - body.point(body.ends(edge)[0])),
             cylinder.axis)) < 1e-4;
}

/// By the first of their places among the piece's faces. Marks the folds that they stand for.
std::map<Index, Roll> rolls_of(FlatPiece& piece, const Body& body) {
  std::vector<std::optional<Analytic>> cylinders;
  cylinders.reserve(piece.faces.size());
  for (const FlatFace& face : piece.faces) cylinders.push_back(cylinder_behind(body, face.face));
  Partition groups(piece.faces.size());
  for (FlatFold& fold : piece.folds) {
    const auto [one, other] = fold.faces;
    fold.in_bend = cylinders[one] && cylinders[other] &&
                   cylinders[one]->coincides(*cylinders[other], 1000 * body.tolerance());
    if (fold.in_bend) groups.join(one, other);
  }
  std::map<Index, Roll> rolls;
  for (Index face = 0; face < cylinders.size(); ++face) {
    if (cylinders[face])
      rolls.try_emplace(groups.find(face), Roll{*cylinders[face]})
          .first->second.facets.push_back(piece.faces[face].face);
  }
  for (FlatFold& fold : piece.folds) {
    const bool is_smooth = fold.in_bend || glm::radians(std::abs(fold.degrees)) < gentle_angle;
    for (const Index face : fold.faces) {
      if (!cylinders[face] || !is_smooth || !runs_along(body, fold.edge, *cylinders[face]))
        continue;
      Roll& roll = rolls.at(groups.find(face));
      roll.folds.push_back(&fold);
      roll.room =
          std::max({roll.room, piece.faces[fold.faces[0]].room, piece.faces[fold.faces[1]].room});
      fold.in_bend = true;
    }
  }
  return rolls;
}

}  // namespace

void find_bends(FlatPiece& piece, const Body& body, const SheetMetal& metal, double scale) {
  for (auto& [first, roll] : rolls_of(piece, body)) {
    // The steepest is surely its own, and not shared with a bend the other way.
    std::ranges::stable_sort(roll.folds, std::greater(),
                             [](const FlatFold* fold) { return std::abs(fold->degrees); });
    if (!roll.folds.empty()) piece.bends.push_back(bend_of(body, roll, metal, scale));
  }
  const auto is_curved = [&](Index place) {
    const FaceId face = piece.faces[place].face;
    return body.label(face).surface != flat_surface && !is_flat_whole(body, face);
  };
  for (FlatFold& fold : piece.folds) {
    const bool is_rolled = std::ranges::all_of(fold.faces, is_curved) ||
                           (std::ranges::any_of(fold.faces, is_curved) &&
                            glm::radians(std::abs(fold.degrees)) < gentle_angle);
    if (fold.in_bend || fold.degrees == 0 || is_rolled) continue;
    piece.bends.push_back(
        {fold.from, fold.to, fold.degrees, metal.bend_radius, piece.faces[fold.faces[0]].room});
    fold.in_bend = true;
  }
}

void find_circles(FlatPiece& piece, const Body& body, double tolerance) {
  constexpr std::size_t many_sides = 24;
  std::map<std::pair<double, double>, const FlatCut*> cuts_from;
  for (std::size_t i = 0; i < piece.outlines.size(); ++i) {
    const std::vector<glm::dvec2>& ring = piece.outlines[i];
    if (ring.size() < 8) continue;
    std::vector<glm::dvec3> points;
    points.reserve(ring.size());
    for (const glm::dvec2& point : ring) points.emplace_back(point, 0);
    const std::optional<SpaceCircle> circle = circle_through(points, 10 * tolerance);
    if (!circle) continue;
    if (cuts_from.empty()) {
      for (const FlatCut& cut : piece.cuts) cuts_from[{cut.from.x, cut.from.y}] = &cut;
    }
    const auto leads_round = [&](const glm::dvec2& point) {
      const auto cut = cuts_from.find({point.x, point.y});
      if (cut == cuts_from.end() || !cut->second->edge) return false;
      const std::vector<FaceId> faces = adjacent<FaceId>(body, cut->second->edge);
      if (faces.size() == 1)
        return ring.size() >= many_sides &&
               glm::distance(point, cut->second->to) < circle->radius / 2;
      return std::ranges::any_of(
          faces, [&](FaceId face) { return body.label(face).true_surface() != nullptr; });
    };
    if (std::ranges::all_of(ring, leads_round)) piece.circles[i] = {circle->centre, circle->radius};
  }
}

}  // namespace octavo::unfolding

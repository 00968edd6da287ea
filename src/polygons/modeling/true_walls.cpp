#include "polygons/modeling/true_walls.h"

#include <fmt/format.h>

#include "core/extent.h"
#include "core/motion.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/edge_chains.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/profile.h"
#include "polygons/nurbs/evaluate.h"
#include "polygons/nurbs/loft.h"
#include "polygons/nurbs/make.h"
#include "polygons/nurbs/record.h"

namespace octavo {
namespace {

/// A curve that was cut into chords, or a straight edge.
struct Stroke {
  std::vector<glm::dvec3> points;
  Extent extent;
  /// Of a circle or an ellipse: see FacetedArc::frame.
  std::optional<glm::dmat4> conic{};
  std::optional<nurbs::Curve> spline{};

  [[nodiscard]] bool is_straight() const { return !conic && !spline; }
  [[nodiscard]] nurbs::Curve curve() const {
    return spline  ? *spline
           : conic ? nurbs::moved(nurbs::elliptic_arc({1, 1}, 0, 360), *conic)
                   : nurbs::polyline(points);
  }
  [[nodiscard]] std::optional<SpaceCircle> circle() const {
    if (!conic) return std::nullopt;
    const glm::dvec3 one = (*conic)[0];
    const glm::dvec3 other = (*conic)[1];
    const double square = glm::dot(one, one);
    if (std::abs(glm::dot(other, other) - square) + std::abs(glm::dot(one, other)) > 1e-9 * square)
      return std::nullopt;
    return SpaceCircle{(*conic)[3], glm::normalize(glm::cross(one, other)), std::sqrt(square)};
  }
  [[nodiscard]] Stroke moved(const glm::dmat4& map) const {
    Stroke image = *this;
    for (glm::dvec3& point : image.points) point = map_point(map, point);
    if (conic) image.conic = map * *conic;
    if (spline) image.spline = nurbs::moved(*spline, map);
    return image;
  }
};

/// Its frame, if the curve is part of a circle.
std::optional<glm::dmat4> circle_frame(const nurbs::Curve& curve) {
  std::vector<glm::dvec3> points;
  const auto point_at = nurbs::point_finder(curve);
  for (int i = 0; i <= 22; ++i) points.push_back(point_at(curve.basis.at_share(i / 23.0)));
  const std::optional<SpaceCircle> circle =
      circle_through(points, 1e-11 * extent_of(points).diagonal());
  return circle ? std::optional(arc_from(points[0], circle->centre, circle->normal, 0, 0).frame)
                : std::nullopt;
}

class Strokes {
 public:
  Strokes(const FreeForms& forms, double tolerance) : tolerance_(100 * tolerance) {
    const auto add = [&](std::vector<glm::dvec3> points) -> Stroke& {
      const Extent extent = extent_of(points).widened(tolerance_);
      return all_.emplace_back(Stroke{std::move(points), extent});
    };
    for (const FacetedArc& arc : forms.arcs) add(arc.points()).conic = arc.frame;
    for (const FacetedCurve& faceted : forms.curves) {
      if (faceted.curve.basis.degree == 1) continue;
      Stroke& stroke = add(faceted.points());
      stroke.conic = circle_frame(faceted.curve);
      if (!stroke.conic) stroke.spline = faceted.curve;
    }
  }

  /// The one that has a chord on which the segment lies; null if there is none.
  [[nodiscard]] const Stroke* holding(const glm::dvec3& from, const glm::dvec3& to) const {
    for (const Stroke& stroke : all_) {
      if (!stroke.extent.holds({glm::min(from, to), glm::max(from, to)})) continue;
      const auto holds = [&](const glm::dvec3& start, const glm::dvec3& end) {
        return std::max(distance_to_segment(from, start, end),
                        distance_to_segment(to, start, end)) <= tolerance_;
      };
      if (std::ranges::adjacent_find(stroke.points, holds) != stroke.points.end()) return &stroke;
    }
    return nullptr;
  }

 private:
  double tolerance_;
  std::vector<Stroke> all_;
};

using SurfaceMaker = std::function<std::optional<TrueSurface>(const Stroke&)>;

/// Some steps of a sweep that make one smooth motion.
struct Stretch {
  Index first_step;
  SurfaceMaker surface_of;
};

std::optional<TrueSurface> extrusion(const Stroke& stroke, const glm::dvec3& by) {
  if (stroke.is_straight()) return std::nullopt;
  if (stroke.spline)
    return nurbs::true_surface_of(
        nurbs::extruded(nurbs::moved(*stroke.spline, translation(-by)), 3.0 * by));
  glm::dmat4 placement = *stroke.conic;
  placement[2] = {by, 0};
  if (std::abs(glm::determinant(placement)) <
      1e-9 * glm::length(by) * glm::dot(placement[0], placement[0]))
    return std::nullopt;
  return TrueSurface{{.kind = SurfaceKind::cylinder, .radius = 1}, placement};
}

/// Nothing if it is flat.
std::optional<TrueSurface> free_form(const nurbs::Surface& surface) {
  const std::span<const glm::dvec3> points = surface.points;
  const auto farthest = [&](const auto& distance) {
    return std::ranges::max(points, {}, distance) - points[0];
  };
  const glm::dvec3 way =
      farthest([&](const glm::dvec3& point) { return glm::distance(point, points[0]); });
  const glm::dvec3 normal =
      glm::normalize(glm::cross(way, farthest([&](const glm::dvec3& point) {
                                  return glm::length(glm::cross(way, point - points[0]));
                                })));
  const auto is_off_plane = [&](const glm::dvec3& point) {
    return std::abs(glm::dot(normal, point - points[0])) > 1e-9 * glm::length(way);
  };
  return std::ranges::any_of(points, is_off_plane) ? std::optional(nurbs::true_surface_of(surface))
                                                   : std::nullopt;
}

std::optional<TrueSurface> revolution(const Stroke& stroke, const glm::dvec3& pivot,
                                      const glm::dvec3& axis, double tolerance) {
  const glm::dvec3& start = stroke.points.front();
  const glm::dvec3& end = stroke.points.back();
  const double twist = std::abs(glm::dot(glm::cross(start - pivot, end - pivot), axis));
  if (stroke.is_straight() && twist <= tolerance * glm::distance(start, end))
    return TrueSurface{turned_line(pivot, axis, start, end, tolerance)};
  const std::optional<SpaceCircle> circle = stroke.circle();
  if (circle && std::abs(glm::dot(circle->normal, axis)) < 1e-9 &&
      std::abs(glm::dot(circle->normal, circle->centre - pivot)) <= tolerance) {
    const Analytic turned = turned_circle(pivot, axis, circle->centre, circle->radius, tolerance);
    // An arc whose centre lies beyond the axis makes a spindle, which is no part of that torus's
    // outside.
    const auto holds = [&](const glm::dvec3& point) {
      return std::abs(turned(point).distance) <= 100 * tolerance;
    };
    if (std::ranges::all_of(stroke.points, holds)) return TrueSurface{turned};
    return std::nullopt;
  }
  return free_form(nurbs::revolved(stroke.curve(), pivot, axis));
}

std::optional<TrueSurface> skin(const Stroke& stroke, std::span<const glm::dmat4> stations) {
  const nurbs::Curve curve = stroke.curve();
  if (stations.size() * curve.points.size() > nurbs::max_control_points) return std::nullopt;
  std::vector<nurbs::Curve> sections;
  for (const glm::dmat4& station : stations) sections.push_back(nurbs::moved(curve, station));
  try {
    return free_form(nurbs::lofted(std::move(sections), 0));
  } catch (const Error&) {
    return std::nullopt;  // it stays as facets
  }
}

/// Names the profile's sides in the order of its edges, and makes each wall's whole face when it is
/// first wanted.
class WallMaker {
 public:
  WallMaker(const TrueProfile& profile, std::vector<Stretch> stretches)
      : strokes_(profile.forms, profile.body.tolerance()), stretches_(std::move(stretches)) {
    const Body& body = profile.body;
    std::map<const Stroke*, Index> numbers;
    for (const EdgeId edge : profile_edges(
             body, profile.parts.empty() ? all_parts(body) : without_repeats(profile.parts))) {
      heed_stop();
      const std::array ends{body.point(body.ends(edge)[0]), body.point(body.ends(edge)[1])};
      const Stroke* stroke = strokes_.holding(ends[0], ends[1]);
      const Index number = stroke != nullptr
                               ? numbers.try_emplace(stroke, sides_.size()).first->second
                               : sides_.size();
      if (number == sides_.size())
        sides_.push_back(stroke != nullptr ? *stroke : Stroke{{ends[0], ends[1]}, {}});
      numbers_[key_of(ends[0], ends[1])] = number;
    }
    stem_ = fmt::format("{}.wall{}", profile.name, sides_.size());
  }

  WholeLink operator()(const glm::dvec3& from, const glm::dvec3& to, Index step) {
    const Index side = numbers_.at(key_of(from, to));
    const Index stretch = std::ranges::upper_bound(stretches_, step, {}, &Stretch::first_step) -
                          stretches_.begin() - 1;
    WholeLink& made = made_[{side, stretch}];
    if (!made)
      made = whole_face(fmt::format("{}:{}", stem_, side * stretches_.size() + stretch),
                        stretches_[stretch].surface_of(sides_[side]));
    return made;
  }

 private:
  using Key = std::array<double, 6>;
  static Key key_of(const glm::dvec3& from, const glm::dvec3& to) {
    return {from.x, from.y, from.z, to.x, to.y, to.z};
  }

  Strokes strokes_;
  std::vector<Stretch> stretches_;
  std::vector<Stroke> sides_;
  std::map<Key, Index> numbers_;
  std::string stem_;
  std::map<std::pair<Index, Index>, WholeLink> made_;
};

Sweep with_walls(Sweep sweep, const TrueProfile& profile, std::vector<Stretch> stretches) {
  sweep.whole_wall = WallMaker(profile, std::move(stretches));
  return sweep;
}

/// Follows a path as its true curves would carry the profile.
class PathFollower {
 public:
  PathFollower(const Sweep& sweep, double tolerance) : sweep_(sweep), tolerance_(100 * tolerance) {}

  /// The steps from `first` up to `end` lie on the stroke, or are one straight leg if that is null.
  Stretch follow(const Stroke* stroke, Index first, Index end) {
    const glm::dvec3& start = sweep_.path[first];
    const glm::dvec3 leg = sweep_.path[first + 1] - start;
    const std::optional<SpaceCircle> circle = stroke != nullptr ? stroke->circle() : std::nullopt;
    if (stroke != nullptr && !circle) {
      frame_ = sweep_.stations[end % sweep_.stations.size()];
      heading_ = sweep_.path[end] - sweep_.path[end - 1];
      const auto last = std::min<std::size_t>(end + 1, sweep_.stations.size());
      return {first,
              [stations = std::vector(&sweep_.stations[first], sweep_.stations.data() + last)](
                  const Stroke& side) { return skin(side, stations); }};
    }
    if (!circle) {
      const glm::dmat4 placed = turn_to(leg, start);
      frame_ = translation(leg) * placed;
      return {first, [=](const Stroke& side) { return extrusion(side.moved(placed), leg); }};
    }
    const glm::dvec3 centre = circle->centre;
    const glm::dvec3 axis = glm::normalize(glm::cross(start - centre, leg));
    const glm::dmat4 placed = turn_to(glm::cross(axis, start - centre), start);
    const glm::dvec3 arm = sweep_.path[end] - centre;
    frame_ =
        rotation(axis,
                 glm::degrees(std::atan2(glm::dot(*heading_, arm), glm::dot(start - centre, arm))),
                 centre) *
        placed;
    heading_ = glm::cross(axis, arm);
    return {first, [=, tolerance = tolerance_](const Stroke& side) {
              return revolution(side.moved(placed), centre, axis, tolerance);
            }};
  }

 private:
  /// The profile's place, once it has turned any corner at this point.
  glm::dmat4 turn_to(const glm::dvec3& heading, const glm::dvec3& point) {
    const std::optional<glm::dvec3> before = std::exchange(heading_, heading);
    return before ? turn_between(*before, heading, point) * frame_ : frame_;
  }

  const Sweep& sweep_;
  double tolerance_;
  glm::dmat4 frame_{1};
  std::optional<glm::dvec3> heading_;
};

}  // namespace

Sweep with_straight_walls(Sweep sweep, const TrueProfile& profile) {
  const glm::dvec3 by = sweep.stations[1][3];
  return with_walls(std::move(sweep), profile,
                    {{0, [by](const Stroke& side) { return extrusion(side, by); }}});
}

Sweep with_turned_walls(Sweep sweep, const TrueProfile& profile, const Turn& turn) {
  const glm::dvec3 axis = glm::normalize(turn.axis / largest(glm::abs(turn.axis)));
  return with_walls(std::move(sweep), profile,
                    {{0, [=, tolerance = 10 * profile.body.tolerance()](const Stroke& side) {
                        return revolution(side, turn.pivot, axis, tolerance);
                      }}});
}

Sweep with_skinned_walls(Sweep sweep, const TrueProfile& profile) {
  const Stretch all{
      0, [stations = sweep.stations](const Stroke& side) { return skin(side, stations); }};
  return with_walls(std::move(sweep), profile, {all});
}

Sweep with_path_walls(Sweep sweep, const TrueProfile& profile, const FreeForms& path) {
  const double tolerance = std::max(profile.body.tolerance(), tolerance_of(sweep.path));
  const Strokes strokes(path, tolerance);
  const auto stroke_at = [&](Index step) {
    return strokes.holding(sweep.path[step], sweep.path[step + 1]);
  };
  PathFollower follower(sweep, tolerance);
  std::vector<Stretch> stretches;
  for (Index first = 0, end = 1; end < sweep.path.size(); first = end++) {
    const Stroke* stroke = stroke_at(first);
    while (stroke != nullptr && end + 1 < sweep.path.size() && stroke_at(end) == stroke) ++end;
    stretches.push_back(follower.follow(stroke, first, end));
  }
  return with_walls(std::move(sweep), profile, std::move(stretches));
}

std::vector<FacetedArc> arcs_among(const Body& body, double radius, int chords) {
  std::vector<EdgeId> free_edges;
  for (const EdgeId edge : body.edges()) {
    if (body.radial_cycle(edge).size() < 2) free_edges.push_back(edge);
  }
  std::vector<FacetedArc> arcs;
  const double tolerance = 100 * body.tolerance();
  for (const EdgeChain& chain : chains_of(body, free_edges)) {
    std::vector<glm::dvec3> points = points_of(body, chain);
    const std::size_t count = points.size() - 1;
    // An arc may run on past the start of a ring.
    for (std::size_t i = 1; chain.is_closed() && i <= std::min<std::size_t>(chords, count); ++i)
      points.push_back(points[i]);
    for (std::size_t first = 0; first < count && first + chords < points.size(); ++first) {
      const std::span run = std::span(points).subspan(first, chords + 1);
      const std::optional<SpaceCircle> circle = circle_through(run, tolerance);
      if (!circle || std::abs(circle->radius - radius) > 100 * tolerance) continue;
      arcs.push_back(arc_from(run[0], circle->centre, circle->normal,
                              2 * chords * std::asin(glm::distance(run[0], run[1]) / (2 * radius)),
                              chords));
    }
  }
  return arcs;
}

}  // namespace octavo

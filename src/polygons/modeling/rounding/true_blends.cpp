#include "polygons/modeling/rounding/true_blends.h"

#include "core/motion.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/rounding/canal.h"

namespace octavo::rounding {
namespace {

double slack_of(const Blend& blend) {
  return 10 * blend.surface.body().tolerance();
}

/// Nothing if the face is curved, but not analytic.
std::optional<Analytic> surface_behind(const Blend& blend, Index face) {
  const Body& body = blend.surface.body();
  const FaceLabel& label = body.label({face});
  if (const TrueSurface* surface = label.true_surface()) return surface->analytic();
  if (label.surface != flat_surface && !label.whole) return std::nullopt;
  return Analytic{SurfaceKind::plane, body.point({body.triangles({face})[0][0]}),
                  blend.surface.normal(face)};
}

/// It lies one radius off the surface, on the side of `centre`, and its normals point that way too.
Gauge parallel_to(const Analytic& surface, const glm::dvec3& centre, double radius) {
  return [=, side = std::copysign(1.0, surface(centre).distance)](const glm::dvec3& point) {
    const auto [distance, normal] = surface(point);
    return Height{side * distance - radius, side * normal};
  };
}

/// The nearest place at which a ball of this radius touches all the surfaces.
std::optional<glm::dvec3> settled_ball(std::span<const Analytic> surfaces, const glm::dvec3& centre,
                                       double radius, double slack, double reach) {
  std::vector<Gauge> parallels;
  for (const Analytic& surface : surfaces)
    parallels.push_back(parallel_to(surface, centre, radius));
  return settled(centre, parallels, slack / 100, reach);
}

/// Whether both surfaces are as far from one point as from another.
bool are_level(const std::array<Analytic, 2>& surfaces, const glm::dvec3& one,
               const glm::dvec3& other, double slack) {
  return std::ranges::all_of(surfaces, [&](const Analytic& surface) {
    return std::abs(surface(one).distance - surface(other).distance) <= slack;
  });
}

/// The axis about which both surfaces are the same all round, as that of a plane.
std::optional<Analytic> common_axis(const std::array<Analytic, 2>& surfaces,
                                    const glm::dvec3& point, double slack) {
  for (int own = 0; own < 2; ++own) {
    const Analytic& round = surfaces[own];
    const Analytic& other = surfaces[1 - own];
    glm::dvec3 axis = round.kind == SurfaceKind::sphere ? other.axis : round.axis;
    if (round.kind == SurfaceKind::sphere && other.kind == SurfaceKind::sphere)
      axis = glm::normalize(other.origin - round.origin);
    const auto is_level_at = [&](double degrees) {
      return are_level(surfaces, point, map_point(rotation(axis, degrees, round.origin), point),
                       slack);
    };
    if (round.kind != SurfaceKind::plane && std::isfinite(axis.x) && is_level_at(37) &&
        is_level_at(101))
      return Analytic{.origin = round.origin, .axis = axis};
  }
  return std::nullopt;
}

/// The cone from where a chamfer leaves one surface to where it meets the other.
std::optional<Analytic> chamfer_surface(const Blend& blend, const std::array<Analytic, 2>& surfaces,
                                        const glm::dvec3& centre) {
  const double slack = slack_of(blend);
  const double width = blend.size.amount;
  const std::optional<glm::dvec3> rim = settled_ball(
      surfaces, centre, 0, slack, 4 * (width + std::abs(surfaces[0](centre).distance)));
  const std::optional<Analytic> axis = rim ? common_axis(surfaces, *rim, slack) : std::nullopt;
  if (!axis) return std::nullopt;
  const glm::dvec3 tangent = glm::cross(axis->axis, *rim - axis->origin);
  std::array<glm::dvec3, 2> contacts{};
  for (int hand = 0; hand < 2; ++hand) {
    const glm::dvec3 away = glm::normalize(glm::cross(tangent, surfaces[hand](*rim).normal));
    const glm::dvec3 near = *rim + std::copysign(width, glm::dot(away, centre - *rim)) * away;
    contacts[hand] = near - surfaces[hand](near).distance * surfaces[hand](near).normal;
  }
  return turned_line(axis->origin, axis->axis, contacts[0], contacts[1], slack);
}

/// Nothing unless the ball rolls along a line or a circle.
std::optional<Analytic> fillet_surface(const Blend& blend, const std::array<Analytic, 2>& surfaces,
                                       const glm::dvec3& ball) {
  const double radius = blend.size.amount;
  const double slack = slack_of(blend);
  const glm::dvec3 way =
      glm::normalize(glm::cross(surfaces[0](ball).normal, surfaces[1](ball).normal));
  if (are_level(surfaces, ball, ball + radius * way, slack))
    return Analytic{SurfaceKind::cylinder, ball, way, radius};
  const std::optional<Analytic> axis = common_axis(surfaces, ball, slack);
  return axis ? std::optional(turned_circle(axis->origin, axis->axis, ball, radius, slack))
              : std::nullopt;
}

/// One that was made for an earlier ball serves, if this one lies on its spine.
WholeLink whole_canal(const Blend& blend, const FacePair& faces,
                      const std::array<Analytic, 2>& surfaces, const glm::dvec3& ball) {
  const double radius = blend.size.amount;
  const WholeLink faceted = blend.whole_between(faces, std::nullopt);
  const auto holds = [&](const glm::dvec3& from, const glm::dvec3& to) {
    return distance_to_segment(ball, from, to) < 0.1 * glm::distance(from, to);
  };
  for (const auto& [spine, whole] : blend.canals) {
    if (whole->name == faceted->name && std::ranges::adjacent_find(spine, holds) != spine.end())
      return whole;
  }
  const std::optional<Canal> canal =
      canal_along({parallel_to(surfaces[0], ball, radius), parallel_to(surfaces[1], ball, radius)},
                  ball, radius, extent_of(blend.surface.body()).widened(2 * radius));
  return canal ? blend.canals.emplace_back(canal->spine, whole_face(faceted->name, canal->surface))
                     .second
               : faceted;
}

}  // namespace

WholeLink whole_strip(const Blend& blend, const FacePair& faces, const glm::dvec3& centre) {
  const std::optional<Analytic> left = surface_behind(blend, faces[0]);
  const std::optional<Analytic> right = surface_behind(blend, faces[1]);
  if (!left || !right) return blend.whole_between(faces, std::nullopt);
  const std::array surfaces{*left, *right};
  if (blend.size.is_chamfer)
    return blend.whole_between(faces, chamfer_surface(blend, surfaces, centre));
  const double radius = blend.size.amount;
  const std::optional<glm::dvec3> ball =
      settled_ball(surfaces, centre, radius, slack_of(blend),
                   radius + std::max(left->radius, right->radius) / 4);
  const std::optional<Analytic> round =
      ball ? fillet_surface(blend, surfaces, *ball) : std::nullopt;
  return round || !ball ? blend.whole_between(faces, round)
                        : whole_canal(blend, faces, surfaces, *ball);
}

std::optional<Analytic> cap_surface(const Blend& blend, std::span<const Index> faces,
                                    const glm::dvec3& centre) {
  std::vector<Analytic> surfaces;
  for (const Index face : faces) {
    const std::optional<Analytic> surface = surface_behind(blend, face);
    if (!surface || blend.size.is_chamfer) return std::nullopt;
    surfaces.push_back(*surface);
  }
  const std::optional<glm::dvec3> ball =
      settled_ball(surfaces, centre, blend.size.amount, slack_of(blend), blend.size.amount);
  return ball ? std::optional(Analytic{
                    .kind = SurfaceKind::sphere, .origin = *ball, .radius = blend.size.amount})
              : std::nullopt;
}

std::optional<Analytic> pipe_surface(const Blend& blend, std::span<const glm::dvec3> centres) {
  const std::optional<SpaceCircle> circle =
      blend.size.is_chamfer ? std::nullopt : circle_through(centres, slack_of(blend));
  return circle ? std::optional(Analytic{SurfaceKind::torus, circle->centre, circle->normal,
                                         circle->radius, blend.size.amount})
                : std::nullopt;
}

}  // namespace octavo::rounding

#include "core/true_surface.h"

#include <vector>

namespace octavo {
namespace {

glm::dvec3 unit_or(const glm::dvec3& vector, const glm::dvec3& otherwise) {
  const double length = glm::length(vector);
  return length > 1e-150 ? vector / length : otherwise;
}

using GaugePair = std::array<const Gauge*, 2>;

glm::dvec3 normal_gap(const GaugePair& pair, const glm::dvec3& point) {
  const glm::dvec3 one = (*pair[0])(point).normal;
  const glm::dvec3 other = (*pair[1])(point).normal;
  return one - (glm::dot(one, other) < 0 ? -other : other);
}

/// Damped Gauss-Newton. Each surface asks that its distance be zero, and each pair that touches
/// that their normals be the same.
std::optional<glm::dvec3> solved(const glm::dvec3& start, std::span<const Gauge> surfaces,
                                 std::span<const GaugePair> touching, double tolerance,
                                 double reach) {
  glm::dvec3 point = start;
  for (int round = 0; round < 40; ++round) {
    glm::dmat3 squares(touching.empty() ? 1e-8 : 1e-3);
    glm::dvec3 pull(0);
    for (const Gauge& surface : surfaces) {
      const auto [distance, normal] = surface(point);
      squares += glm::outerProduct(normal, normal);
      pull -= distance * normal;
    }
    for (const GaugePair& pair : touching) {
      const glm::dvec3 gap = normal_gap(pair, point);
      const double nudge = 1e-3 * reach;
      glm::dmat3 change;
      for (int axis = 0; axis < 3; ++axis)
        change[axis] = (normal_gap(pair, point + nudge * glm::dmat3(1)[axis]) - gap) / nudge;
      const double square = glm::dot(change[0], change[0]) + glm::dot(change[1], change[1]) +
                            glm::dot(change[2], change[2]);
      if (square * reach * reach < 1e-12) continue;
      squares += glm::transpose(change) * change / square;
      pull -= gap * change / square;
    }
    const glm::dvec3 step = glm::inverse(squares) * pull;
    point += step;
    if (!(glm::distance(point, start) <= reach)) return std::nullopt;
    if (glm::length(step) < 1e-3 * tolerance) break;
  }
  const auto holds = [&](const Gauge& surface) {
    return std::abs(surface(point).distance) <= tolerance;
  };
  return std::ranges::all_of(surfaces, holds) ? std::optional(point) : std::nullopt;
}

}  // namespace

Height Analytic::operator()(const glm::dvec3& point) const {
  const glm::dvec3 offset = point - origin;
  const double along = glm::dot(offset, axis);
  if (kind == SurfaceKind::plane) return {along, axis};
  if (kind == SurfaceKind::sphere) return {glm::length(offset) - radius, unit_or(offset, axis)};
  const glm::dvec3 arm = offset - along * axis;
  const glm::dvec3 outwards = unit_or(arm, glm::dvec3(0));
  if (kind == SurfaceKind::torus) {
    const glm::dvec3 from_ring = offset - radius * outwards;
    return {glm::length(from_ring) - tube, unit_or(from_ring, axis)};
  }
  const double secant = std::hypot(1, slope);
  return {(glm::length(arm) - radius - slope * along) / secant, (outwards - slope * axis) / secant};
}

std::optional<Analytic> Analytic::offset(double distance) const {
  Analytic parallel = *this;
  if (kind == SurfaceKind::plane) {
    parallel.origin += distance * axis;
    return parallel;
  }
  double& size = kind == SurfaceKind::torus ? parallel.tube : parallel.radius;
  size += distance * std::hypot(1, slope);
  return size > 0 || kind == SurfaceKind::cone ? std::optional(parallel) : std::nullopt;
}

bool Analytic::coincides(const Analytic& other, double tolerance) const {
  if (kind != other.kind) return false;
  const glm::dvec3 apart = other.origin - origin;
  const double along = glm::dot(apart, axis);
  const bool slides = kind == SurfaceKind::cylinder || kind == SurfaceKind::cone;
  const double off_centre = kind == SurfaceKind::plane
                                ? std::abs(along)
                                : glm::length(slides ? apart - along * axis : apart);
  const double sizes =
      std::abs(radius + slope * along - other.radius) + std::abs(tube - other.tube);
  const double lean = glm::length(glm::cross(axis, other.axis)) +
                      std::abs(slope - other.slope * glm::dot(axis, other.axis));
  return off_centre + sizes <= tolerance && (kind == SurfaceKind::sphere || lean < 1e-9);
}

Analytic turned_line(const glm::dvec3& origin, const glm::dvec3& axis, const glm::dvec3& one,
                     const glm::dvec3& other, double tolerance) {
  Analytic made{SurfaceKind::plane, origin, axis};
  made.origin = made.foot_of(one);
  const double rise = glm::dot(other - one, axis);
  if (std::abs(rise) <= tolerance) return made;
  made.radius = glm::distance(one, made.origin);
  const double gain = glm::distance(other, made.foot_of(other)) - made.radius;
  made.kind = std::abs(gain) <= tolerance ? SurfaceKind::cylinder : SurfaceKind::cone;
  if (made.kind == SurfaceKind::cone) made.slope = gain / rise;
  return made;
}

Analytic turned_circle(const glm::dvec3& origin, const glm::dvec3& axis, const glm::dvec3& centre,
                       double radius, double tolerance) {
  const glm::dvec3 foot = Analytic{SurfaceKind::plane, origin, axis}.foot_of(centre);
  const double ring = glm::distance(centre, foot);
  return ring <= tolerance ? Analytic{SurfaceKind::sphere, foot, axis, radius}
                           : Analytic{SurfaceKind::torus, foot, axis, ring, radius};
}

std::optional<Analytic> TrueSurface::analytic() const {
  if (shape.kind == SurfaceKind::free_form) return std::nullopt;
  const glm::dmat3 linear(placement);
  const glm::dvec3 across =
      glm::normalize(glm::cross(shape.axis, glm::dmat3(1)[(longest_axis(shape.axis) + 1) % 3]));
  const glm::dmat3 image = linear * glm::dmat3(across, glm::cross(shape.axis, across), shape.axis);
  const double scale = glm::length(image[0]);
  const double lengthening = glm::length(image[2]) / scale;
  // A cylinder or a cone stays round when it is stretched along its axis.
  const bool may_stretch = shape.kind == SurfaceKind::cylinder || shape.kind == SurfaceKind::cone;
  const glm::dmat3 unit =
      image * diagonal(1.0 / (scale * glm::dvec3(1, 1, may_stretch ? lengthening : 1)));
  const glm::dmat3 error = glm::transpose(unit) * unit - glm::dmat3(1);
  if (!(glm::length(error[0]) + glm::length(error[1]) + glm::length(error[2]) < 1e-9))
    return std::nullopt;
  return Analytic{shape.kind,
                  map_point(placement, shape.origin),
                  glm::normalize(unit[2]),
                  scale * shape.radius,
                  scale * shape.tube,
                  shape.slope / lengthening};
}

Gauge TrueSurface::gauge() const {
  if (shape.kind == SurfaceKind::free_form) return nullptr;
  if (const std::optional<Analytic> round = analytic()) return *round;
  return [own = shape, back = glm::inverse(placement)](const glm::dvec3& point) {
    const auto [distance, normal] = own(map_point(back, point));
    const glm::dvec3 gradient = normal * glm::dmat3(back);
    return Height{distance / glm::length(gradient), glm::normalize(gradient)};
  };
}

std::optional<glm::dvec3> settled(const glm::dvec3& start, std::span<const Gauge> surfaces,
                                  double tolerance, double reach) {
  // A facet's corner may lie half a facet from where two surfaces touch.
  constexpr double sine_of_touching = 0.35;
  std::vector<glm::dvec3> normals;
  std::vector<GaugePair> touching;
  for (const Gauge& surface : surfaces) {
    normals.push_back(surface(start).normal);
    for (std::size_t i = 0; i + 1 < normals.size(); ++i) {
      if (glm::length(glm::cross(normals[i], normals.back())) < sine_of_touching)
        touching.push_back({&surfaces[i], &surface});
    }
  }
  const std::optional<glm::dvec3> point = solved(start, surfaces, touching, tolerance, reach);
  return point || touching.empty() ? point : solved(start, surfaces, {}, tolerance, reach);
}

std::optional<SpaceCircle> circle_through(std::span<const glm::dvec3> points, double tolerance) {
  const std::size_t count = points.size();
  if (count < 3) return std::nullopt;
  const bool is_wide =
      glm::distance(points[0], points.back()) < glm::distance(points[0], points[count / 3]);
  const glm::dvec3 one = points[is_wide ? count / 3 : count / 2] - points[0];
  const glm::dvec3 other = points[is_wide ? 2 * count / 3 : count - 1] - points[0];
  const glm::dvec3 normal = glm::cross(one, other);
  if (glm::length(normal) <= 10 * tolerance * glm::length(other)) return std::nullopt;
  const glm::dvec3 arm =
      glm::cross(glm::dot(one, one) * other - glm::dot(other, other) * one, normal) /
      (2 * glm::dot(normal, normal));
  const SpaceCircle circle{points[0] + arm, glm::normalize(normal), glm::length(arm)};
  const Analytic wire{SurfaceKind::torus, circle.centre, circle.normal, circle.radius};
  const auto holds = [&](const glm::dvec3& point) { return wire(point).distance <= tolerance; };
  return std::ranges::all_of(points, holds) ? std::optional(circle) : std::nullopt;
}

}  // namespace octavo

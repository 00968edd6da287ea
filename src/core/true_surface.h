// The smooth surfaces that facets stand for.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "core/geometry.h"
#include "core/names.h"

namespace octavo {

enum class SurfaceKind { plane, cylinder, cone, sphere, torus, free_form };

inline constexpr Names<SurfaceKind, 6> surface_kinds{{{"plane", SurfaceKind::plane},
                                                      {"cylinder", SurfaceKind::cylinder},
                                                      {"cone", SurfaceKind::cone},
                                                      {"sphere", SurfaceKind::sphere},
                                                      {"torus", SurfaceKind::torus},
                                                      {"free-form", SurfaceKind::free_form}}};

/// How a point lies to a surface.
struct Height {
  /// Positive on the side that the normal points to.
  double distance;
  glm::dvec3 normal;
};

/// Measures points near one surface.
using Gauge = std::function<Height(const glm::dvec3&)>;

/// A line or a circle, turned about an axis. Normals point outwards, or along a plane's axis.
struct Analytic {
  SurfaceKind kind = SurfaceKind::plane;
  glm::dvec3 origin{0};
  /// Of unit length.
  glm::dvec3 axis{0, 0, 1};
  /// A cone's is that at the origin, and a torus's that of the middle of its tube.
  double radius = 0;
  /// The radius of a torus's tube.
  double tube = 0;
  /// The radius that a cone gains along its axis, for each millimetre.
  double slope = 0;

  [[nodiscard]] Height operator()(const glm::dvec3& point) const;
  /// The nearest point of the axis.
  [[nodiscard]] glm::dvec3 foot_of(const glm::dvec3& point) const {
    return origin + axis * glm::dot(axis, point - origin);
  }
  /// The parallel surface so far along the normals; nothing if it would shrink away.
  [[nodiscard]] std::optional<Analytic> offset(double distance) const;
  [[nodiscard]] bool coincides(const Analytic& other, double tolerance) const;

  bool operator==(const Analytic&) const = default;
};

/// The cylinder or cone through two points, or the plane if they are level, about an axis.
Analytic turned_line(const glm::dvec3& origin, const glm::dvec3& axis, const glm::dvec3& one,
                     const glm::dvec3& other, double tolerance);
/// The torus or sphere of a circle that lies in one plane with the axis.
Analytic turned_circle(const glm::dvec3& origin, const glm::dvec3& axis, const glm::dvec3& centre,
                       double radius, double tolerance);

struct TrueSurface {
  /// Of a free-form one, only the kind counts.
  Analytic shape{};
  /// From the space of the shape and the record. It may stretch them, as for an ellipsoid.
  glm::dmat4 placement{1};
  /// Open CASCADE's text of a free-form or imported surface, and after it of any edges that it came
  /// with.
  std::shared_ptr<const std::string> record{};
  /// How far those may lie from it, in that space.
  double precision = 0;

  /// The shape in its place; nothing if it is free-form, or has been stretched out of round.
  [[nodiscard]] std::optional<Analytic> analytic() const;
  /// Null if it is free-form. For a stretched shape it is true to first order.
  [[nodiscard]] Gauge gauge() const;
  [[nodiscard]] TrueSurface moved(const glm::dmat4& map) const {
    return {shape, map * placement, record, precision};
  }

  bool operator==(const TrueSurface&) const = default;
};

/// The point near `start` that lies on all the surfaces; nothing if none is within `reach`. Where
/// two of them only touch, it lies on the line along which they do.
std::optional<glm::dvec3> settled(const glm::dvec3& start, std::span<const Gauge> surfaces,
                                  double tolerance, double reach);

struct SpaceCircle {
  glm::dvec3 centre;
  /// The points that gave it run anticlockwise round this.
  glm::dvec3 normal;
  double radius;
};

/// Nothing unless three or more points, which follow one another round it, all lie on one.
std::optional<SpaceCircle> circle_through(std::span<const glm::dvec3> points, double tolerance);

}  // namespace octavo

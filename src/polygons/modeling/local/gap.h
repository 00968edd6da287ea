// A gap is what is left where vertices, edges or faces have been taken out of a surface. Loose
// edges lead into it, and the faces between them grow until they meet again.
#pragma once

#include <optional>

#include "polygons/modeling/local/oriented_surface.h"

namespace octavo {

/// An edge that leads into a gap, along the line in which its faces now meet.
struct Ray {
  Index left;
  Index right;
  glm::dvec3 origin;
  /// Of unit length.
  glm::dvec3 direction;
};

/// How the rays end. Points are counted from 0 within it.
struct Closure {
  struct Edge {
    Index left;
    Index right;
    glm::uvec2 ends;
  };

  std::vector<glm::dvec3> points{};
  /// The point at which each ray ends.
  std::vector<Index> ends{};
  std::vector<Edge> edges{};
  /// Faces of one plane that have grown into each other.
  std::vector<glm::uvec2> joined_faces{};
};

/// Each ray has on its left the face that the next has on its right. `planes` is by face. Gives
/// nothing if the faces do not meet.
std::optional<Closure> closed_gap(std::span<const Ray> rays, std::span<const Plane> planes,
                                  double tolerance);

/// The rays run on to the plane of `lid`, which gets a loop through their ends. Gives nothing if
/// one of them does not lead to it.
std::optional<Closure> lidded_gap(std::span<const Ray> rays, Index lid, const Plane& plane);

}  // namespace octavo

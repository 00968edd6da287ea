// Small meshes, and what can be counted of them.
#pragma once

#include "core/mixed_mesh.h"

namespace octavo::test {

Mesh box_mesh(const glm::dvec3& least, const glm::dvec3& greatest);

/// Round the z axis, with twice `segments` vertices round the ring and `segments` round the tube.
Mesh ring_mesh(double radius, double tube_radius, int segments);

/// With no vertex shared.
Mesh both(Mesh first, const Mesh& second);

Mesh inside_out(Mesh mesh);

/// Every triangle with vertices of its own, each moved by up to `jitter` along each axis.
Mesh unwelded(const Mesh& mesh, double jitter = 0);

/// How often the surface winds round a point, as a sum of solid angles.
double winding_number(const Mesh& mesh, const glm::dvec3& point);

}  // namespace octavo::test

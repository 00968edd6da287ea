#pragma once

#include <functional>
#include <vector>

#include "core/geometry.h"

namespace octavo::bench {

struct HoledPlate {
  glm::dvec3 size;
  /// The centres of the holes, on its base.
  std::vector<glm::dvec3> holes;
  double hole_radius;
};

/// The function rounds all the plate's edges and meshes the result. It gives the mesh's volume if
/// asked to measure it.
std::function<double(bool measure)> opencascade_fillets(const HoledPlate& plate, double radius,
                                                        double chord);

}  // namespace octavo::bench

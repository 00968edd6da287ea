#pragma once

#include <functional>
#include <vector>

#include <string>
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

/// Drills the plate and writes it as STEP: by a Boolean for each hole, or by one for all.
void opencascade_drilling(const HoledPlate& plate, bool all_at_once, const std::string& path);

}  // namespace octavo::bench

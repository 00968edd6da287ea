// A scan's values within a shape, or along a line.
#pragma once

#include <vector>

#include "voxels/volume/volume.h"

namespace octavo {

/// Of rescaled values, leaving out any that are not finite. All zero if there are none.
struct ValueStatistics {
  std::uint64_t count = 0;
  double mean = 0;
  double deviation = 0;  ///< of the population
};

struct RegionValues : ValueStatistics {
  double least = 0;
  double greatest = 0;
};

/// Of the voxels whose centres lie in the ball.
RegionValues values_in_ball(const Volume& scan, const Sphere& ball);

/// A flat shape takes the one layer of voxels that is nearest to its plane, and of those the ones
/// whose centres it covers. In the plane of a slice, those are the slice's own pixels.
RegionValues values_in_circle(const Volume& scan, const Sphere& circle, const glm::dvec3& normal);
RegionValues values_in_polygon(const Volume& scan, std::span<const glm::dvec3> corners,
                               const glm::dvec3& normal);

struct ProfilePoint {
  /// From the line's start, in millimetres.
  double distance;
  /// Interpolated; NaN outside the scan.
  double value;
};

/// At even steps of at most half a voxel, with both ends; but no more than 4,096 steps.
std::vector<ProfilePoint> profile_along(const Volume& scan, const glm::dvec3& from,
                                        const glm::dvec3& to);
/// The same of whatever gives the value at a place in a grid's indices.
std::vector<ProfilePoint> profile_along(const Grid& grid, const glm::dvec3& from,
                                        const glm::dvec3& to,
                                        const std::function<double(const glm::dvec3&)>& value_at);

}  // namespace octavo

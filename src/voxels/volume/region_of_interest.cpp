#include "voxels/volume/region_of_interest.h"

#include <cmath>

namespace octavo {
namespace {

/// Welford's running sums, which lose no digits when the mean is far from zero.
class RunningValues {
 public:
  void add(double value) {
    if (!std::isfinite(value)) return;
    values_.least = values_.count == 0 ? value : std::min(values_.least, value);
    values_.greatest = values_.count == 0 ? value : std::max(values_.greatest, value);
    const double from_mean = value - values_.mean;
    values_.mean += from_mean / static_cast<double>(++values_.count);
    squares_ += from_mean * (value - values_.mean);
  }

  [[nodiscard]] RegionValues result() const {
    RegionValues values = values_;
    values.deviation = std::sqrt(squares_ / std::max(static_cast<double>(values.count), 1.0));
    return values;
  }

 private:
  RegionValues values_;
  double squares_ = 0;
};

/// The least and greatest voxel of the grid that may lie in the ball.
std::pair<glm::ivec3, glm::ivec3> voxels_round(const Grid& grid, const Sphere& ball) {
  const glm::dmat4 to_index = glm::inverse(grid.index_to_patient);
  const glm::dmat3 rows = glm::transpose(glm::dmat3(to_index));
  const glm::dvec3 middle = map_point(to_index, ball.centre);
  const glm::dvec3 reach =
      ball.radius * glm::dvec3(glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2])) +
      1.0;
  const glm::dvec3 size = grid.size;
  return {glm::clamp(middle - reach, glm::dvec3(0), size),
          glm::clamp(glm::floor(middle + reach), glm::dvec3(-1), size - 1.0)};
}

/// So that a voxel on the rim counts, whatever the rounding.
double with_slack(double radius) {
  return radius * (1 + 1e-9);
}

/// `covers` is asked of each voxel's centre, moved square onto the plane. `round` holds the shape.
template <class Covers>
RegionValues values_in_plane(const Volume& scan, const Sphere& round, const glm::dvec3& normal,
                             Covers covers) {
  const Grid& grid = scan.grid();
  const glm::dvec4 plane =
      glm::dvec4(normal, -glm::dot(normal, round.centre)) * grid.index_to_patient;
  const int up = longest_axis(plane);
  const int across = (up + 1) % 3;
  const int down = (up + 2) % 3;
  const auto [least, greatest] = voxels_round(grid, round);
  RunningValues values;
  glm::ivec3 voxel(0);
  for (voxel[down] = least[down]; voxel[down] <= greatest[down]; ++voxel[down]) {
    heed_stop();
    for (voxel[across] = least[across]; voxel[across] <= greatest[across]; ++voxel[across]) {
      voxel[up] = 0;
      const double layer = std::floor(0.5 - glm::dot(plane, glm::dvec4(voxel, 1)) / plane[up]);
      if (layer < 0 || layer >= grid.size[up]) continue;
      voxel[up] = static_cast<int>(layer);
      const glm::dvec3 centre = map_point(grid.index_to_patient, voxel);
      if (covers(centre - normal * glm::dot(centre - round.centre, normal)))
        values.add(scan.value(voxel));
    }
  }
  return values.result();
}

}  // namespace

RegionValues values_in_ball(const Volume& scan, const Sphere& ball) {
  const auto [least, greatest] = voxels_round(scan.grid(), ball);
  RunningValues values;
  for (glm::ivec3 voxel = least; voxel.z <= greatest.z; ++voxel.z) {
    heed_stop();
    for (voxel.y = least.y; voxel.y <= greatest.y; ++voxel.y) {
      for (voxel.x = least.x; voxel.x <= greatest.x; ++voxel.x) {
        const glm::dvec3 centre = map_point(scan.grid().index_to_patient, voxel);
        if (glm::distance(centre, ball.centre) <= with_slack(ball.radius))
          values.add(scan.value(voxel));
      }
    }
  }
  return values.result();
}

RegionValues values_in_circle(const Volume& scan, const Sphere& circle, const glm::dvec3& normal) {
  return values_in_plane(scan, circle, normal, [&](const glm::dvec3& point) {
    return glm::distance(point, circle.centre) <= with_slack(circle.radius);
  });
}

RegionValues values_in_polygon(const Volume& scan, std::span<const glm::dvec3> corners,
                               const glm::dvec3& normal) {
  Sphere round{corners[0], 0};
  for (const glm::dvec3& corner : corners)
    round.radius = std::max(round.radius, glm::distance(corner, round.centre));
  const glm::dmat3 axes = axes_about(normal);
  // A point is inside if a ray from it crosses an odd number of sides.
  return values_in_plane(scan, round, normal, [&](const glm::dvec3& point) {
    bool inside = false;
    glm::dvec2 from = (corners.back() - point) * axes;
    for (const glm::dvec3& corner : corners) {
      const glm::dvec2 to = (corner - point) * axes;
      inside ^=
          (from.y > 0) != (to.y > 0) && from.x + (to.x - from.x) * from.y / (from.y - to.y) > 0;
      from = to;
    }
    return inside;
  });
}

std::vector<ProfilePoint> profile_along(const Volume& scan, const glm::dvec3& from,
                                        const glm::dvec3& to) {
  return profile_along(scan.grid(), from, to,
                       [&](const glm::dvec3& index) { return scan.value_between(index); });
}

std::vector<ProfilePoint> profile_along(const Grid& grid, const glm::dvec3& from,
                                        const glm::dvec3& to,
                                        const std::function<double(const glm::dvec3&)>& value_at) {
  const glm::dmat4 to_index = glm::inverse(grid.index_to_patient);
  const glm::dvec3 start = map_point(to_index, from);
  const glm::dvec3 end = map_point(to_index, to);
  const auto steps =
      static_cast<int>(std::clamp(std::ceil(2 * glm::distance(start, end) - 1e-9), 1.0, 4096.0));
  std::vector<ProfilePoint> profile;
  profile.reserve(steps + 1);
  for (int step = 0; step <= steps; ++step) {
    const double share = static_cast<double>(step) / steps;
    profile.push_back({share * glm::distance(from, to), value_at(glm::mix(start, end, share))});
  }
  return profile;
}

}  // namespace octavo

// Segments and measurements.
#pragma once

#include <optional>

#include "octavo/object.h"

namespace octavo::v1 {

/// A named part of a segmentation.
struct Segment {
  std::string name;
  /// 0 if it has none.
  std::uint32_t label = 0;
  Object voxels;
};

/// Of a scan's values. All are zero if there are none.
struct Statistics {
  std::uint64_t count = 0;
  double mean = 0;
  /// Of the population.
  double deviation = 0;
  double least = 0;
  double greatest = 0;
};

/// Those of a segmentation, or the members of layers. Other voxels are their own one segment.
OCTAVO_API std::vector<Segment> segments_of(const Object& object);

OCTAVO_API std::uint64_t voxel_count(const Object& voxels);

/// Of the scan within voxels, or within a measured circle, polygon or sphere.
OCTAVO_API Statistics statistics_of(const Object& object, const Job& job = {});

/// A measurement's length, angle, area or volume. Only a clearance depends on the time.
OCTAVO_API double value_of(const Object& measurement, double seconds = 0, const Job& job = {});

}  // namespace octavo::v1

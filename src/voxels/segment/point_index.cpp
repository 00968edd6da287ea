#include "voxels/segment/point_index.h"

#include <nanoflann.hpp>

#include "core/components.h"

namespace octavo {

/// The points as nanoflann asks for them.
struct PointCloud {
  std::span<const glm::dvec3> points;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t point, std::size_t axis) const {
    return component(points[point], axis);
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

struct PointIndex::Tree {
  explicit Tree(std::span<const glm::dvec3> points) : cloud{points}, index(3, cloud) {}

  PointCloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, PointCloud>, PointCloud,
                                      3>
      index;
};

PointIndex::PointIndex(std::span<const glm::dvec3> points)
    : tree_(std::make_shared<const Tree>(points)) {}

PointIndex::Nearest PointIndex::nearest(const glm::dvec3& to) const {
  Nearest found{};
  tree_->index.knnSearch(std::array{to.x, to.y, to.z}.data(), 1, &found.point, &found.distance);
  found.distance = std::sqrt(found.distance);
  return found;
}

}  // namespace octavo

#include "transform/corners.h"

#include <atomic>

#include "core/parallel.h"
#include "transform/motion.h"
#include "transform/tuned.h"

namespace octavo {
namespace {

template <int Size, class CornerOf>
void write_corners(const CornerTask& task, std::size_t begin, std::size_t end, float* out,
                   CornerOf corner_of) {
  for (const LocationCode node : task.nodes.subspan(begin, end - begin)) {
    for (const int corner : task.corners) {
      const auto point = corner_of(node, corner);
      for (int i = 0; i < Size; ++i) *out++ = point[i];
    }
  }
}

template <int Size>
std::uint64_t stated_by_matrix(const CornerTask& task, Corners& corners) {
  std::atomic<std::uint64_t> products = 0;
  parallel_chunks(task.nodes.size(), corner_chunk, [&](std::size_t begin, std::size_t end) {
    CountingMatrix<float> matrix(task.map);
    write_corners<Size>(task, begin, end, corners.from(begin), [&](LocationCode node, int corner) {
      return corner_by_matrix(matrix, task.depth, node, corner);
    });
    products += matrix.products();
  });
  return products;
}

template <int Size>
std::uint64_t stated_by_basis(const CornerTask& task, Corners& corners) {
  CountingMatrix<float> matrix(task.map);
  const BasisVectors<float, Size> basis(matrix, task.depth);
  parallel_chunks(task.nodes.size(), corner_chunk, [&](std::size_t begin, std::size_t end) {
    write_corners<Size>(task, begin, end, corners.from(begin),
                        [&](LocationCode node, int corner) { return basis.corner(node, corner); });
  });
  return matrix.products();
}

template <int Size>
std::uint64_t stated(const CornerTask& task, Method method, Corners& corners) {
  return method == Method::basis ? stated_by_basis<Size>(task, corners)
                                 : stated_by_matrix<Size>(task, corners);
}

}  // namespace

std::vector<Side> visible_sides(const glm::dmat4& map) {
  if (!is_affine(map)) return {all_sides.begin(), all_sides.end()};
  const glm::dvec3 gaze = glm::normalize(glm::inverse(glm::dmat3(map))[2]);
  std::vector<Side> sides;
  for (int axis = 0; axis < 3; ++axis) {
    if (std::abs(gaze[axis]) > 1e-12) sides.push_back({axis, gaze[axis] < 0});
  }
  return sides;
}

std::vector<int> corners_of(std::span<const Side> sides) {
  std::vector<int> corners;
  for (int corner = 0; corner < 8; ++corner) {
    if (std::ranges::any_of(sides, [&](Side side) { return side.touches(corner); })) {
      corners.push_back(corner);
    }
  }
  return corners;
}

void Corners::reshape(const CornerTask& task, std::size_t lanes) {
  lanes_ = lanes;
  coordinates_ = is_affine(task.map) ? 3 : 4;
  floats_per_node_ = task.corners.size() * coordinates_;
  values_.resize((task.nodes.size() + lanes - 1) / lanes * lanes * floats_per_node_);
}

std::uint64_t transform_corners(const CornerTask& task, Method method, Tuning tuning,
                                Corners& corners) {
  if (tuning == Tuning::tuned) return tuned_corners(task, method, corners);
  corners.reshape(task, 1);
  return is_affine(task.map) ? stated<3>(task, method, corners) : stated<4>(task, method, corners);
}

}  // namespace octavo

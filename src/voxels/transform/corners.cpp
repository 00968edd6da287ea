#include "voxels/transform/corners.h"

#include <atomic>

#include "core/parallel.h"
#include "voxels/transform/tuned.h"

namespace octavo {
namespace {

template <int Size, class CornerOf>
void write_corners(Nodes nodes, const std::vector<int>& corners, float* out, CornerOf corner_of) {
  for (const LocationCode node : nodes) {
    for (const int corner : corners) {
      const auto point = corner_of(node, corner);
      for (int i = 0; i < Size; ++i) *out++ = point[i];
    }
  }
}

template <int Size>
CornerKernel stated_matrix_kernel(const CornerTask& task) {
  const auto write = [task](Nodes nodes, float* out) {
    CountingMatrix<float> matrix(task.map);
    write_corners<Size>(nodes, task.corners, out, [&](LocationCode node, int corner) {
      return corner_by_matrix(matrix, task.depth, node, corner);
    });
    return matrix.products();
  };
  return {.write = write};
}

template <int Size>
CornerKernel stated_basis_kernel(const CornerTask& task) {
  CountingMatrix<float> matrix(task.map);
  const BasisVectors<float, Size> vectors(matrix, task.depth);
  const auto write = [vectors, corners = task.corners](Nodes nodes, float* out) {
    write_corners<Size>(nodes, corners, out, [basis = vectors](LocationCode node, int corner) {
      return basis.corner(node, corner);
    });
    return 0;
  };
  return {.setup_products = matrix.products(), .write = write};
}

template <int Size>
CornerKernel stated_kernel(const CornerTask& task, Method method) {
  return method == Method::basis ? stated_basis_kernel<Size>(task)
                                 : stated_matrix_kernel<Size>(task);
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

void Corners::reshape(const CornerTask& task, std::size_t nodes, std::size_t lanes) {
  lanes_ = lanes;
  coordinates_ = task.coordinates();
  floats_per_node_ = task.corners.size() * coordinates_;
  values_.resize((nodes + lanes - 1) / lanes * lanes * floats_per_node_);
}

CornerKernel corner_kernel(const CornerTask& task, Method method, Tuning tuning) {
  if (tuning == Tuning::tuned) return tuned_kernel(task, method);
  return task.coordinates() == 3 ? stated_kernel<3>(task, method) : stated_kernel<4>(task, method);
}

std::uint64_t transform_corners(const CornerTask& task, const CornerKernel& kernel, Nodes nodes,
                                Corners& corners) {
  constexpr std::size_t nodes_per_task = 8192;  // a multiple of every vector's lanes
  corners.reshape(task, nodes.size(), kernel.lanes);
  std::atomic<std::uint64_t> products = 0;
  parallel_chunks(nodes.size(), nodes_per_task, [&](std::size_t begin, std::size_t end) {
    products += kernel.write(nodes.subspan(begin, end - begin), corners.from(begin));
  });
  return products;
}

}  // namespace octavo

#include "compare/corner_rivals.h"

#include "compare/decoding_rivals.h"
#include "voxels/transform/tuned.h"

namespace octavo {
namespace {

CornerKernel scalar_basis_kernel(const CornerTask& task) {
  const Basis basis(task.map, task.depth);
  std::array<std::array<glm::vec4, 8>, max_depth + 1> steps{};
  for (int level = 0; level <= task.depth; ++level) {
    for (int k = 0; k < 8; ++k) steps[level][k] = basis.step(k, level);
  }
  const auto write = [task, steps, origin = glm::vec4(basis[0])](Nodes nodes, float* out) {
    for (const LocationCode node : nodes) {
      glm::vec4 least = origin;
      // The digits below a node's level are zero, and a fixed count of them keeps the loop
      // predictable.
      for (int level = 0; level < task.depth; ++level) least += steps[level][node.digit(level)];
      for (const int corner : task.corners)
        out = write_point(least + steps[node.level()][corner], out);
    }
    return 0;
  };
  return {.setup_products = basis.products(), .write = write};
}

}  // namespace

CornerTask task_showing(int faces, int depth) {
  const std::array<glm::dvec3, 3> axes{{{0, 0, 1}, {0, 1, 0}, {1, 2, 3}}};
  const glm::dmat4 map =
      rotation(axes.at(faces - 1), 40, glm::dvec3(0.4, 0.5, 0.6) * std::ldexp(1.0, depth));
  return {depth, map, corners_of(visible_sides(map))};
}

CornerKernel scalar_kernel(const CornerTask& task, Method method) {
  return method == Method::basis ? scalar_basis_kernel(task)
                                 : *decoding_kernel(task, DecodingRival::matrix);
}

std::vector<CornerRival> corner_rivals(const CornerTask& task) {
  std::vector<CornerRival> rivals;
  const auto add_both = [&](const char* code, auto make) {
    for (const Method method : {Method::matrix, Method::basis}) {
      const Series series{fmt::format("{} {}", name_of(method_names, method), code), method, code};
      rivals.push_back({series, make(method)});
    }
  };
  add_both("stated", [&](Method method) { return corner_kernel(task, method, Tuning::stated); });
  add_both("scalar", [&](Method method) { return scalar_kernel(task, method); });
  add_both("tuned", [&](Method method) { return corner_kernel(task, method, Tuning::tuned); });
  rivals.push_back({{"quaternion scalar", std::nullopt, "scalar"},
                    *decoding_kernel(task, DecodingRival::quaternion)});
  rivals.push_back({{"quaternion tuned", std::nullopt, "tuned"}, tuned_quaternion_kernel(task)});
  if (const std::optional kernel = decoding_kernel(task, DecodingRival::bit_extract))
    rivals.push_back({{"bit extract", std::nullopt, "scalar"}, *kernel});
  const Series limit{"store only", std::nullopt, "tuned"};
  rivals.push_back({limit, store_only_kernel(task), false});
  return rivals;
}

void check_corners(const CornerTask& task, const CornerRival& rival, Nodes nodes,
                   Corners& corners) {
  transform_corners(task, rival.kernel, nodes, corners);
  const double tolerance = std::ldexp(2e-6, task.depth);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const glm::ivec3 least = nodes[i].least_corner();
    for (std::size_t slot = 0; slot < task.corners.size(); ++slot) {
      const glm::dvec3 exact =
          map_point(task.map, least + nodes[i].side() * octant(task.corners[slot]));
      const glm::dvec3 error = glm::abs(glm::dvec3(corners.at(i, slot)) - exact);
      if (!(error.x + error.y + error.z <= tolerance)) {
        throw Error("'{}' gives a wrong corner for node {}, so nothing was timed",
                    rival.series.name, nodes[i].digits(task.depth));
      }
    }
  }
}

}  // namespace octavo

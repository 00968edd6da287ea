#include "compare/corner_rivals.h"

#include "voxels/transform/tuned.h"

namespace octavo {
namespace {

float* write_point(const glm::vec4& point, float* out) {
  out[0] = point.x;
  out[1] = point.y;
  out[2] = point.z;
  return out + 3;
}

CornerKernel scalar_matrix_kernel(const CornerTask& task) {
  const auto write = [task](Nodes nodes, float* out) {
    const glm::mat4 m(task.map);  // copies, which the stores cannot alias
    std::array<glm::vec3, 8> offsets{};
    std::ranges::transform(task.corners, offsets.begin(), octant);
    const std::span used = std::span(offsets).first(task.corners.size());
    for (const LocationCode node : nodes) {
      const glm::vec3 least(node.least_corner());
      const auto side = static_cast<float>(node.side());
      for (const glm::vec3& offset : used) {
        // Written out, as the compiler makes a poor job of GLM's product.
        const glm::vec3 p = least + side * offset;
        out = write_point(m[0] * p.x + m[1] * p.y + (m[2] * p.z + m[3]), out);
      }
    }
    return nodes.size() * used.size();
  };
  return {.write = write};
}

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
  return method == Method::basis ? scalar_basis_kernel(task) : scalar_matrix_kernel(task);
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
  const Series limit{"store only", std::nullopt, "tuned"};
  rivals.push_back({limit, store_only_kernel(task)});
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

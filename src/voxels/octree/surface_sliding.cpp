// Each vertex of a smooth surface lies between the centres of a black voxel and a white one. It may
// slide between them without changing how the surface is connected, or making it cross itself.
//
// Smoothing is that of Taubin, "A signal processing approach to fair surface design" (1995): a step
// towards the neighbours' mean and a slightly longer one back, so that nothing shrinks. Here a
// vertex takes only that part of a step which is across the surface, and takes it by sliding.
#include "core/components.h"
#include "core/parallel.h"
#include "core/partition.h"
#include "voxels/octree/surface_patch.h"

namespace octavo {
namespace {

/// How far the vertex would have to slide to be level with its neighbours. The corners of its
/// triangles are numbered three to a triangle.
double slide_to_level(const Mesh& mesh, std::span<const std::uint32_t> corners,
                      std::uint32_t vertex, int axis) {
  const glm::dvec3& own = mesh.vertices[vertex];
  glm::dvec3 pull(0);
  glm::dvec3 normal(0);
  for (const std::uint32_t corner : corners) {
    const glm::uvec3& triangle = mesh.triangles[corner / 3];
    const glm::dvec3 next = mesh.vertices[component(triangle, (corner + 1) % 3)] - own;
    pull += next;
    normal += glm::cross(next, mesh.vertices[component(triangle, (corner + 2) % 3)] - own);
  }
  const double lean = component(normal, axis);
  // A vertex whose axis lies nearly along the surface would have to go far for little.
  return glm::dot(pull, normal) * lean / static_cast<double>(corners.size()) /
         std::max({lean * lean, glm::dot(normal, normal) / 4, 1e-30});
}

}  // namespace

std::vector<std::uint8_t> sliding_axes(const Mesh& mesh) {
  std::vector<std::uint8_t> axes(mesh.vertices.size());
  // Only one of its coordinates is not a half.
  std::ranges::transform(mesh.vertices, axes.begin(), [](const glm::dvec3& vertex) -> std::uint8_t {
    const glm::ivec3 off_centre = glm::notEqual(glm::fract(vertex), glm::dvec3(0.5));
    return off_centre.x + off_centre.y + off_centre.z == 1 ? off_centre.y + 2 * off_centre.z : hub;
  });
  return axes;
}

void slide_vertex(glm::dvec3& vertex, int axis, double distance) {
  constexpr double furthest = 0.5 - centre_clearance;
  const double face = std::round(vertex[axis]);
  vertex[axis] = std::clamp(vertex[axis] + distance, face - furthest, face + furthest);
}

// The triangles round a hub follow one another, and each begins at it.
void centre_hubs(Mesh& mesh, std::span<const std::uint8_t> axes) {
  int spokes = 0;
  std::uint32_t last = ~0U;
  for (const glm::uvec3& triangle : mesh.triangles) {
    if (axes[triangle[0]] != hub) continue;
    heed_stop();
    spokes = triangle[0] == last ? spokes + 1 : 1;
    last = triangle[0];
    mesh.vertices[last] = glm::mix(mesh.vertices[last], mesh.vertices[triangle[1]], 1.0 / spokes);
  }
}

void relax(Mesh& mesh, int rounds, Job& job) {
  if (rounds == 0) return;
  job.begin("Smoothing the surface");
  const std::vector<std::uint8_t> axes = sliding_axes(mesh);
  const Buckets corners(3 * mesh.triangles.size(), mesh.vertices.size(), [&](std::size_t corner) {
    return component(mesh.triangles[corner / 3], corner % 3);
  });
  std::vector<double> slides(axes.size());
  const auto for_each_slider = [&](auto visit) {
    parallel_chunks(axes.size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        if (axes[i] != hub) visit(i);
      }
    });
  };
  for (int step = 0; step < 2 * rounds; ++step) {
    job.advance(step / (2.0 * rounds));
    const double share = step % 2 == 0 ? 0.63 : -0.65;
    for_each_slider(
        [&](std::size_t i) { slides[i] = share * slide_to_level(mesh, corners[i], i, axes[i]); });
    for_each_slider([&](std::size_t i) { slide_vertex(mesh.vertices[i], axes[i], slides[i]); });
    centre_hubs(mesh, axes);
  }
}

}  // namespace octavo

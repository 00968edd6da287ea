#include "polygons/mesh/nesting.h"

#include <map>
#include <numeric>

#include "core/extent_tree.h"
#include "core/job.h"
#include "core/predicates.h"

namespace octavo {
namespace {

struct Surface {
  double volume = 0;
  Extent box;
  /// On its largest triangle, and in line with nothing in particular.
  glm::dvec3 probe{0};
  double largest_area = 0;
  /// How often other surfaces wind round the probe.
  std::map<std::uint32_t, int> windings;
};

std::vector<Surface> measure_surfaces(const Mesh& mesh, std::span<const std::uint32_t> surface_of,
                                      std::size_t count) {
  std::vector<Surface> surfaces(count);
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    if (surface_of[i] >= count) continue;
    Surface& surface = surfaces[surface_of[i]];
    const glm::uvec3& t = mesh.triangles[i];
    const glm::dmat3 corners(mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]);
    const glm::dvec3 normal = mesh.area_normal(t);
    surface.volume += glm::dot(normal, corners[0] - mesh.vertices[mesh.triangles[0][0]]) / 6;
    for (int k = 0; k < 3; ++k) surface.box.add(corners[k]);
    if (glm::length(normal) <= surface.largest_area) continue;
    surface.largest_area = glm::length(normal);
    surface.probe = corners * glm::dvec3(0.3141592653, 0.2718281828, 0.4140125519);
  }
  return surfaces;
}

/// Counts the triangles above each probe.
void find_windings(const Mesh& mesh, std::span<const std::uint32_t> surface_of,
                   std::vector<Surface>& surfaces) {
  std::vector<Extent> shadows(surfaces.size());
  for (std::size_t i = 0; i < surfaces.size(); ++i)
    shadows[i].add(glm::dvec3(glm::dvec2(surfaces[i].probe), 0));
  const ExtentTree probes(shadows);
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    heed_stop();
    if (surface_of[i] >= surfaces.size()) continue;
    const glm::uvec3& t = mesh.triangles[i];
    const std::array at{mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]};
    Extent shadow;
    for (const glm::dvec2 corner : at) shadow.add(glm::dvec3(corner, 0));
    probes.for_each_meeting(shadow, [&](std::uint32_t other) {
      heed_stop();
      Surface& inner = surfaces[other];
      if (other == surface_of[i] || !surfaces[surface_of[i]].box.holds(inner.box)) return;
      const int turn = orient2d(at[0], at[1], inner.probe);
      if (orient2d(at[1], at[2], inner.probe) == turn &&
          orient2d(at[2], at[0], inner.probe) == turn &&
          orient3d(at[0], at[1], at[2], inner.probe) == -turn)
        inner.windings[surface_of[i]] += turn;
    });
  }
}

}  // namespace

std::vector<bool> find_inside_out(const Mesh& mesh, std::span<const std::uint32_t> surface_of,
                                  std::size_t count) {
  std::vector<Surface> surfaces = measure_surfaces(mesh, surface_of, count);
  std::vector<bool> turned(count);
  if (std::ranges::none_of(surfaces, [](const Surface& one) { return one.volume < 0; }))
    return turned;
  find_windings(mesh, surface_of, surfaces);
  const auto size = [&](std::uint32_t i) { return std::abs(surfaces[i].volume); };
  std::vector<std::uint32_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), size);
  for (const std::uint32_t i : order) {
    heed_stop();
    int material = 0;
    double tightest = infinity;
    for (const auto& [outer, winding] : surfaces[i].windings) {
      if (winding == 0 || size(outer) <= size(i)) continue;
      material += turned[outer] ? -winding : winding;
      if (size(outer) > tightest) continue;
      tightest = size(outer);
      turned[i] = turned[outer];
    }
    if (material <= 0) turned[i] = surfaces[i].volume < 0;
  }
  return turned;
}

}  // namespace octavo

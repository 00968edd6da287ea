#include "polygons/mesh/weld.h"

#include <bit>
#include <numeric>

#include "core/extent_tree.h"
#include "core/index.h"
#include "core/job.h"

namespace octavo {
namespace {

std::uint64_t hash_of(const glm::dvec3& point) {
  std::uint64_t hash = 0;
  for (int axis = 0; axis < 3; ++axis) {
    // Adding zero makes -0 the same as 0.
    hash = (hash ^ std::bit_cast<std::uint64_t>(point[axis] + 0.0)) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32;
  }
  return hash * 0x9E3779B97F4A7C15 >> 32;
}

template <class Visit>
void for_each_reference(MixedMesh& shape, Visit visit) {
  for (glm::uvec3& triangle : shape.mesh.triangles) {
    for (int i = 0; i < 3; ++i) visit(triangle[i]);
  }
  for (glm::uvec2& segment : shape.segments) {
    for (int i = 0; i < 2; ++i) visit(segment[i]);
  }
  for (std::uint32_t& point : shape.points) visit(point);
}

}  // namespace

Renumbering welded_exactly(std::span<const glm::dvec3> vertices) {
  Buffer<std::uint32_t> table(std::bit_ceil(vertices.size() * 5 / 4 + 1), no_index);
  const std::size_t mask = table.size() - 1;
  Renumbering numbers(vertices.size());
  heed_stop();
  for (std::uint32_t i = 0; i < vertices.size(); ++i) numbers[i] = hash_of(vertices[i]) & mask;
  for (std::uint32_t i = 0; i < vertices.size(); ++i) {
    heed_stop();
    if (i + 16 < vertices.size()) __builtin_prefetch(&table[numbers[i + 16]]);
    std::size_t slot = numbers[i];
    while (table[slot] != no_index && vertices[table[slot]] != vertices[i])
      slot = (slot + 1) & mask;
    if (table[slot] == no_index) table[slot] = i;
    numbers[i] = table[slot];
  }
  return numbers;
}

Renumbering welded_within(std::span<const glm::dvec3> vertices, std::vector<std::uint32_t> loose,
                          double tolerance) {
  std::ranges::sort(loose);
  loose.erase(std::unique(loose.begin(), loose.end()), loose.end());
  const ExtentTree index = tree_of_points(vertices, loose);
  Renumbering numbers(vertices.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  for (std::uint32_t i = 0; i < loose.size(); ++i) {
    const std::uint32_t leader = loose[i];
    if (numbers[leader] != leader) continue;
    const Extent reach{vertices[leader] - tolerance, vertices[leader] + tolerance};
    index.for_each_meeting(reach, [&](std::uint32_t near) {
      heed_stop();
      const std::uint32_t vertex = loose[near];
      if (near > i && numbers[vertex] == vertex &&
          glm::distance(vertices[vertex], vertices[leader]) <= tolerance)
        numbers[vertex] = leader;
    });
  }
  return numbers;
}

void renumber(MixedMesh& shape, const Renumbering& numbers) {
  for_each_reference(shape, [&](std::uint32_t& vertex) { vertex = numbers[vertex]; });
}

void drop_unused_vertices(MixedMesh& shape) {
  const Buffer<glm::dvec3>& all = shape.mesh.vertices;
  Renumbering numbers(all.size(), no_index);
  for_each_reference(shape, [&](std::uint32_t vertex) { numbers[vertex] = 0; });
  Buffer<glm::dvec3> used;
  used.reserve(std::ranges::count(numbers, 0));
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (numbers[i] == no_index) continue;
    numbers[i] = used.size();
    used.push_back(all[i]);
  }
  shape.mesh.vertices = std::move(used);
  renumber(shape, numbers);
}

}  // namespace octavo

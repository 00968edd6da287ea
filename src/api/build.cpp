// Objects from the caller's own arrays, which are checked as a file's would be.
#include "voxels/octree/build.h"

#include "api/access.h"
#include "bridge/body_mesh.h"
#include "commands/drawing_object.h"
#include "polygons/mesh/repair.h"
#include "polygons/planar/extract.h"

namespace octavo::v1 {
namespace {

/// Beyond it, a file's mesh is refused too.
constexpr double greatest_coordinate = 1e15;

Object voxels_from(const Grid& grid, SampleType type, std::span<const std::byte> bytes,
                   const Range& range, const Job& job) {
  return guarded([&] {
    const Threshold threshold = inner(range);
    const auto scan = std::make_shared<Volume>(borrowed({grid, type, bytes}).header());
    std::ranges::copy(bytes, scan->bytes().begin());
    auto octree =
        std::make_shared<const Octree>(build_octree(*scan, threshold, Access::inner(job)));
    return Access::object({"scan", ScanObject{{std::move(octree), scan, threshold}}});
  });
}

/// With only the vertices that are used.
MixedMesh shape_of(const Mesh& mesh) {
  constexpr std::uint32_t unused = ~0U;
  MixedMesh shape;
  std::vector<std::uint32_t> places(mesh.vertices.size(), unused);
  const auto place_of = [&](std::uint32_t vertex) {
    if (vertex >= places.size())
      throw octavo::Error("a triangle has the vertex {}, but there are {}", vertex, places.size());
    if (places[vertex] != unused) return places[vertex];
    const auto [x, y, z] = mesh.vertices[vertex];
    if (!(glm::length(glm::dvec3(x, y, z)) < greatest_coordinate))
      throw octavo::Error("vertex {} lies at {:g}, {:g}, {:g}, which is no place", vertex, x, y, z);
    shape.mesh.vertices.emplace_back(x, y, z);
    return places[vertex] = shape.mesh.vertices.size() - 1;
  };
  for (const auto& [a, b, c] : mesh.triangles) {
    const glm::uvec3 corners{place_of(a), place_of(b), place_of(c)};
    shape.mesh.triangles.push_back(corners);
  }
  return shape;
}

}  // namespace

Object build_voxels(const Grid& grid, std::span<const std::uint8_t> samples, const Range& range,
                    const Job& job) {
  return voxels_from(grid, SampleType::u8, std::as_bytes(samples), range, job);
}

Object build_voxels(const Grid& grid, std::span<const std::int16_t> samples, const Range& range,
                    const Job& job) {
  return voxels_from(grid, SampleType::i16, std::as_bytes(samples), range, job);
}

Object build_voxels(const Grid& grid, std::span<const std::uint16_t> samples, const Range& range,
                    const Job& job) {
  return voxels_from(grid, SampleType::u16, std::as_bytes(samples), range, job);
}

Object build_voxels(const Grid& grid, std::span<const float> samples, const Range& range,
                    const Job& job) {
  return voxels_from(grid, SampleType::f32, std::as_bytes(samples), range, job);
}

Object build_body(const Mesh& mesh, const Job& job) {
  return guarded([&] {
    MixedMesh shape = shape_of(mesh);
    const MeshMeasures size = measure(shape.mesh);
    const double widest_crack = 1e-9 * glm::distance(size.least, size.greatest);
    shape = repaired(std::move(shape), widest_crack, Access::inner(job));
    if (shape.mesh.triangles.empty()) throw octavo::Error("the mesh has no triangle with an area");
    return Access::object({"part", body_object(body_of(shape, 0, "part"))});
  });
}

Object extract_loops(const std::vector<Curve>& curves, double tolerance, const Job& job) {
  return guarded([&] {
    if (!(tolerance >= 1e-7 && tolerance <= 1e6))
      throw octavo::UsageError("the tolerance must be from 1e-7 to 1e6 mm, not {}", tolerance);
    planar::LooseCurves loose;
    loose.curves.reserve(curves.size());
    for (const auto& [from, to, bulge] : curves)
      loose.curves.push_back({{from.x, from.y}, {to.x, to.y}, bulge});
    planar::Drawing drawing = extract(std::move(loose), {tolerance}, Access::inner(job));
    for (const planar::Fault& fault : drawing.faults)
      Access::inner(job).warn(describe(fault, drawing));
    return Access::object({"drawing", drawing_object(std::move(drawing), "drawing")});
  });
}

}  // namespace octavo::v1

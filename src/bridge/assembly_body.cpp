#include "bridge/assembly_body.h"

#include "core/extent.h"
#include "polygons/brep/flat.h"
#include "polygons/mesh/repair.h"
#include "polygons/mesh/triangle_index.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

MixedMesh shown_shapes(std::span<const AssemblyPart> parts) {
  MixedMesh whole;
  for (const AssemblyPart& part : parts) {
    if (!part.hidden) append(whole, *part.shape, part.placement);
  }
  drop_unused_vertices(whole);
  return whole;
}

/// What must be done to a shape first, so that the rest of its placement is rigid.
glm::dmat3 deformation_in(const glm::dmat4& placement) {
  const glm::dmat3 linear(placement);
  const double scale = std::cbrt(glm::determinant(linear));
  const glm::dmat3 error = glm::transpose(linear) * linear / (scale * scale) - glm::dmat3(1);
  if (!(glm::length(error[0]) + glm::length(error[1]) + glm::length(error[2]) < 1e-10))
    return linear;
  // Rounded, so that copies agree on it.
  int power = 0;
  const double digits = std::frexp(scale, &power);
  return glm::dmat3(std::ldexp(std::round(digits * 0x1p40), power - 40));
}

}  // namespace

MixedMesh mesh_of(const Assembly& assembly, Job& job) {
  MixedMesh whole = shown_shapes(assembly.parts);
  const double diagonal = extent_of(whole.mesh.vertices).diagonal();
  return repaired(std::move(whole),
                  std::clamp(4 * assembly.precision, 1e-5 * diagonal, 1e-4 * diagonal), job);
}

std::vector<AssemblyPart> rigid_parts(const Assembly& assembly, Job& job) {
  std::map<const MixedMesh*, std::pair<glm::dmat3, std::shared_ptr<const MixedMesh>>> made;
  std::vector<AssemblyPart> parts;
  for (const AssemblyPart& part : assembly.parts) {
    if (part.hidden) continue;
    const glm::dmat3 deformation = deformation_in(part.placement);
    auto& [last, shape] = made[part.shape.get()];
    if (!shape || last != deformation)
      shape = std::make_shared<const MixedMesh>(
          mesh_of({{{"", {}, part.shape, glm::dmat4(deformation)}}, assembly.precision}, job));
    last = deformation;
    if (!shape->mesh.vertices.empty())
      parts.push_back(
          {part.name, part.colour, shape, part.placement * glm::dmat4(glm::inverse(deformation))});
  }
  return parts;
}

void paint_parts(const Assembly& assembly, const Mesh& mesh, std::span<Colour> colours) {
  if (std::ranges::none_of(assembly.parts,
                           [](const AssemblyPart& part) { return part.colour.has_value(); }))
    return;
  const Mesh placed = shown_shapes(assembly.parts).mesh;
  std::vector<const AssemblyPart*> owners;
  for (const AssemblyPart& part : assembly.parts)
    owners.insert(owners.end(), part.hidden ? 0 : part.shape->mesh.triangles.size(), &part);
  if (owners.empty()) return;
  const TriangleIndex index(placed);
  const double reach = 2e-4 * extent_of(placed.vertices).diagonal();
  for (std::size_t i = 0; i < colours.size(); ++i) {
    const glm::uvec3& corners = mesh.triangles[i];
    const glm::dvec3 middle =
        (mesh.vertices[corners[0]] + mesh.vertices[corners[1]] + mesh.vertices[corners[2]]) / 3.0;
    std::pair<double, Index> best{infinity, no_index};
    index.for_each_near(Extent{middle, middle}.widened(reach), [&](Index near) {
      // Where two parts touch, it belongs to the one that faces its way.
      const bool is_opposed = glm::dot(area_normal(mesh.vertices, corners),
                                       area_normal(placed.vertices, placed.triangles[near])) < 0;
      best = std::min(best, {distance_to_triangle(middle, placed.vertices, placed.triangles[near]) +
                                 (is_opposed ? reach : 0),
                             near});
    });
    if (best.second != no_index) colours[i] = owners[best.second]->colour.value_or(colours[i]);
  }
}

}  // namespace octavo

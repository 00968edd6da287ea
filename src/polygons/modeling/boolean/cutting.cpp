#include "polygons/modeling/boolean/cutting.h"

#include "polygons/brep/mass.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"

namespace octavo {
namespace {

/// Takes z = 0 to the plane, and the square from -1 to 1 to one that reaches past the body.
glm::dmat4 frame_of(const CuttingPlane& plane, const Body& body) {
  const glm::dvec3 normal = glm::normalize(plane.normal / largest(glm::abs(plane.normal)));
  const glm::dvec3 helper = std::abs(normal.y) < 0.8 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1);
  const glm::dvec3 across = glm::normalize(glm::cross(helper, normal));
  const glm::dvec3 up = glm::cross(normal, across);
  const Extent extent = extent_of(body);
  const double size = extent.diagonal() > 0 ? extent.diagonal() : 1;
  const glm::dvec3 offset = extent.centre() - plane.through;
  // A plane that misses the body may as well miss it narrowly, which keeps the tolerance fine.
  const double height = glm::dot(offset, normal);
  const double excess = height - std::clamp(height, -size, size);
  const glm::dvec3 centre = plane.through + across * glm::dot(offset, across) +
                            up * glm::dot(offset, up) + normal * excess;
  return affine(glm::dmat3(across, up, normal) * size, centre);
}

Body sheet_in(const CuttingPlane& plane, const Body& body) {
  return moved(make_rectangle({2, 2}, {-1, -1, 0}, plane.name), frame_of(plane, body));
}

Body with(BooleanOperation operation, const Operand& operand, const Body& tool, Job& job) {
  return combine(operation, std::array{operand, Operand{&tool, true}}, job);
}

/// With nothing filled.
Body surface_of(const Body& body) {
  Complex complex = complex_of(body);
  for (Complex::Face& face : complex.faces) face.front_filled = face.back_filled = false;
  return assemble(complex, Overlaps::allow);
}

}  // namespace

Body sliced(const Operand& operand, const CuttingPlane& plane, PlaneSide side, Job& job) {
  if (operand.body->empty()) return {};
  if (side == PlaneSide::both) {
    return with(BooleanOperation::split, operand, sheet_in(plane, *operand.body), job);
  }
  const Body block = make_box({{2, 2, 2}, {-1, -1, side == PlaneSide::front ? 0 : -2}}, plane.name);
  return with(BooleanOperation::intersect, operand, moved(block, frame_of(plane, *operand.body)),
              job);
}

Body section_of(const Operand& operand, const CuttingPlane& plane, Job& job) {
  if (operand.body->empty()) return {};
  // The plane comes first, so that the section faces as it does and stays in it.
  const Body sheet = sheet_in(plane, *operand.body);
  return combine(BooleanOperation::intersect, std::array{Operand{&sheet, true}, operand}, job);
}

Body intersection_curves(std::span<const Operand> operands, Job& job) {
  std::vector<Body> surfaces(operands.size());
  std::vector<Operand> hollow(operands.begin(), operands.end());
  for (std::size_t i = 0; i < operands.size(); ++i) {
    surfaces[i] = surface_of(*operands[i].body);
    hollow[i].body = &surfaces[i];
  }
  const MergedSet set = merged(hollow, job);
  Selection selection;
  for (const Cell& cell : set.cells)
    selection.kept.push_back(cell.dimension < 2 && cell.owners.size() > 1);
  return body_of(set, selection, job);
}

Body trimmed(std::span<const Operand> operands, TrimSide side, Job& job) {
  const Body surface = surface_of(*operands[0].body);
  std::vector<Operand> all(operands.begin(), operands.end());
  all[0].body = &surface;
  const MergedSet set = merged(all, job);
  Selection selection = select(set, BooleanOperation::subtract);
  for (std::size_t i = 0; i < set.cells.size() && side == TrimSide::inside; ++i) {
    const Cell& cell = set.cells[i];
    selection.kept[i] = cell.dimension == 2 && cell.owners.size() > 1 && cell.owners[0] == 0;
  }
  return body_of(set, selection, job);
}

}  // namespace octavo

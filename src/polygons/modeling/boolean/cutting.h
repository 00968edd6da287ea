// Booleans with planes, and with the surfaces of bodies.
#pragma once

#include <string_view>

#include "polygons/modeling/boolean/selection.h"

namespace octavo {

struct CuttingPlane {
  /// Points to its front.
  glm::dvec3 normal{0, 0, 1};
  glm::dvec3 through{0};
  /// Of the faces that it makes.
  std::string_view name = "plane";
};

enum class PlaneSide { both, front, back };

/// What lies on one side of the plane, or both parts with the wall between them.
Body sliced(const Operand& operand, const CuttingPlane& plane, PlaneSide side, Job& job);

/// What lies in the plane: a sheet of a solid, wires of a sheet, and points of a wire.
Body section_of(const Operand& operand, const CuttingPlane& plane, Job& job);

/// The wires and points in which two or more of the operands' surfaces meet. Where they lie on
/// each other, that is the outline of the overlap.
Body intersection_curves(std::span<const Operand> operands, Job& job);

enum class TrimSide { outside, inside };

/// The part of the first operand's surface that lies outside the others, or in any of them.
Body trimmed(std::span<const Operand> operands, TrimSide side, Job& job);

}  // namespace octavo

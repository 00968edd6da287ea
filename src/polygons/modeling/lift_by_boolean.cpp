#include "polygons/modeling/lift_by_boolean.h"

#include <set>

#include "polygons/brep/flat.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/profile.h"

namespace octavo {

std::optional<Body> lifted_by_boolean(const Body& body, const BodyParts& parts, const Sweep& sweep,
                                      std::string_view name) {
  if (!parts.vertices.empty() || !parts.edges.empty()) return std::nullopt;
  Complex sheet{.points = {body.points().begin(), body.points().end()},
                .tolerance = body.tolerance()};
  std::set<BooleanOperation> operations;
  for (const FaceId face : parts.faces) {
    if (body.is_filled({face, true}) == body.is_filled({face, false})) return std::nullopt;
    const PlaneFit plane(body.points(), body.triangles(face));
    const glm::dvec3 step = map_point(sweep.stations[1], plane.centroid()) - plane.centroid();
    const bool inward = body.is_filled({face, glm::dot(step, plane.normal()) > 0});
    operations.insert(inward ? BooleanOperation::subtract : BooleanOperation::unite);
    const Index copy = sheet.add_face({body.label(face)});
    for (const glm::uvec3& corners : body.triangles(face))
      sheet.triangles.push_back({corners, copy});
  }
  if (operations.size() != 1) return std::nullopt;

  // As in any lift, a face keeps its name as it moves.
  Complex solid = complex_of(swept(assemble(sheet), sweep, name));
  const FaceName start_name(std::string(name) + ".start");
  for (Complex::Face& face : solid.faces) {
    for (const Complex::Face& start : sheet.faces) {
      if (face.label.name == start.label.name) {
        face.label.name = start_name.piece(start.label.name.hash());
      } else if (face.label.name == end_name(name, start.label.name, sheet.faces.size())) {
        face.label.name = start.label.name;
        break;
      }
    }
  }
  const Body tool = assemble(solid);
  Job job;
  return combine(*operations.begin(), std::array{Operand{&body}, Operand{&tool}}, job);
}

}  // namespace octavo

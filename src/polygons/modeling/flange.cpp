#include "polygons/modeling/flange.h"

#include "core/located_error.h"
#include "core/motion.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/queries.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/from_points.h"

namespace octavo {
namespace {

/// How far a flange's tip is cut back at one end. `along` leads from there down its edge.
double mitre_at(const Body& body, VertexId end, const glm::dvec3& along, const glm::dvec3& reach,
                const FlangeShape& shape) {
  double cut = 0;
  for (const EdgeId edge : adjacent<EdgeId>(body, end)) {
    const glm::dvec3 way = glm::normalize(
        body.point(body.ends(edge)[body.ends(edge)[0] == end ? 1 : 0]) - body.point(end));
    const double closing = glm::dot(way, reach);
    if (body.radial_cycle(edge).size() == 1 && closing > 1e-6)
      cut = std::max(cut, shape.length * closing / (1 - glm::dot(way, along)) + shape.gap);
  }
  return cut;
}

Body flange_on(const Body& body, EdgeId edge, const FlangeShape& shape, std::string_view name) {
  const Spot spot{body.point(body.ends(edge)[0]), body.point(body.ends(edge)[1])};
  if (body.radial_cycle(edge).size() != 1)
    throw LocatedError(spot,
                       "a flange stands on the border of a sheet, and this edge is none; 'erase' "
                       "with heal=no opens a solid");
  const PartialEdgeId use = body.radial_cycle(edge)[0];
  const glm::dvec3& from = body.point(body.start(use));
  const glm::dvec3& to = body.point(body.end(use));
  const glm::dvec3 along = glm::normalize(to - from);
  const glm::dvec3 normal = normal_of(body, body.face(use));
  const glm::dvec2 bend = cosine_and_sine(shape.degrees);
  const glm::dvec3 reach = bend.x * glm::cross(along, normal) - bend.y * normal;
  const double first = mitre_at(body, body.start(use), along, reach, shape);
  const double last = mitre_at(body, body.end(use), -along, reach, shape);
  if (first + last >= glm::distance(from, to))
    throw LocatedError(spot, "the flange is so long that its mitres would meet; make it shorter");
  return make_polygon(std::array{to, from, from + shape.length * reach + first * along,
                                 to + shape.length * reach - last * along},
                      name);
}

}  // namespace

Body flanged(const Body& body, std::span<const EdgeId> edges, const FlangeShape& shape,
             std::string_view name, Job& job) {
  if (!(std::abs(shape.degrees) < 180))
    throw UsageError("a flange's angle must lie between -180 and 180 degrees");
  std::vector<Body> flanges;
  for (const EdgeId edge : edges)
    flanges.push_back(
        flange_on(body, edge, shape, fmt::format("{}.flange{}", name, flanges.size() + 1)));
  std::vector<Operand> operands{{&body}};
  for (const Body& flange : flanges) operands.push_back({&flange});
  return combine(BooleanOperation::merge, operands, job);
}

}  // namespace octavo

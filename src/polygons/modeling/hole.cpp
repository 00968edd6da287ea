#include "polygons/modeling/hole.h"

#include "core/error.h"
#include "polygons/modeling/from_points.h"
#include "polygons/modeling/primitives.h"
#include "polygons/modeling/true_walls.h"

namespace octavo {

Body make_hole(const HoleShape& shape, int segments, std::string_view name) {
  const auto [diameter, depth, mouth, recess, is_countersunk, lead] = shape;
  if (mouth > 0 && mouth <= diameter)
    throw UsageError("a counterbore or countersink must be wider than its hole, which is {:g} mm",
                     diameter);
  if (recess >= depth)
    throw UsageError(
        "the hole must be deeper than its counterbore or countersink, which is {:g} mm", recess);
  if (mouth == 0)
    return make_column({glm::dvec2(diameter / 2), depth + lead, segments, {0, 0, -depth}}, name);
  std::vector<glm::dvec3> section{
      {0, 0, lead}, {0, 0, -depth}, {diameter / 2, 0, -depth}, {diameter / 2, 0, -recess}};
  if (!is_countersunk || lead > 0) section.emplace_back(mouth / 2, 0, is_countersunk ? 0 : -recess);
  section.emplace_back(mouth / 2, 0, lead);
  const Body profile = make_polygon(section, name);
  const Turn turn{.segments = segments};
  return swept(profile, with_turned_walls(rotational_sweep(turn), {profile, {}, {}, name}, turn),
               name);
}

}  // namespace octavo

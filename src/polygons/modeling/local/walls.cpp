#include "polygons/modeling/local/walls.h"

#include "core/error.h"
#include "core/job.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/id_list.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/queries.h"
#include "polygons/brep/references.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/facets.h"
#include "polygons/modeling/local/offset.h"
#include "polygons/modeling/local/rebuild.h"
#include "polygons/modeling/local/tweak.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/size_limits.h"
#include "polygons/modeling/sweep.h"

namespace octavo {
namespace {

void check_is_plain_sheet(const Body& body) {
  const Irregularities odd = irregularities_of(body);
  if (odd.sheet_faces == 0 || odd.sheet_faces < body.face_count() ||
      odd.wire_edges + odd.lone_vertices > 0) {
    throw Error("only a body of sheets can be thickened; hollow a solid, or fill or sweep a wire");
  }
  for (const EdgeId edge : body.edges()) {
    if (!is_non_manifold(body, edge)) continue;
    throw Error("more than two faces meet at the edge {}; thicken the sheets before joining them",
                reference_to(body, edge));
  }
}

/// The vertices of the sheet at that height over itself. Throws Misfit.
std::vector<glm::dvec3> offset_points(const OrientedSurface& surface, double height) {
  const Body& body = surface.body();
  std::vector<glm::dvec3> points =
      unsplit_places(surface, offset_tweak(surface, id_list(body.faces()), height));
  for (const EdgeId edge : body.edges()) {
    const auto [from, to] = body.ends(edge);
    if (glm::dot(points[to.index] - points[from.index], body.point(to) - body.point(from)) < 0)
      throw Misfit{body.point(from)};
  }
  return points;
}

/// The back's points and faces come first, and the front's follow them.
Body wall_between(const OrientedSurface& surface, double low, double high, std::string_view name) {
  const Body& body = surface.body();
  const Complex sheet{.faces = complex_of(body).faces, .tolerance = body.tolerance()};
  // The side that lies where the sheet did keeps its names.
  Complex both = low == 0 ? sheet : renamed(sheet, "", fmt::format("{}.back", name));
  both.points = offset_points(surface, low);
  Complex front = high == 0 ? sheet : renamed(sheet, "", fmt::format("{}.front", name));
  front.points = offset_points(surface, high);
  both.append(front);
  for (Complex::Face& face : both.faces) face.back_filled = true;

  Rebuild rebuild(std::move(both));
  const auto up = static_cast<Index>(front.points.size());
  const FaceName rim(fmt::format("{}.rim", name));
  for (const auto [face] : body.faces()) {
    heed_stop();
    FaceOutline& below = rebuild.outline(face, -surface.normal(face));
    FaceOutline& above = rebuild.outline(face + body.faces().extent(), surface.normal(face));
    for (Index number = 0; const Index side : surface.sides_of(face)) {
      const Index from = surface.from(side);
      const Index to = surface.to(side);
      below.boundary.emplace_back(to, from);
      above.boundary.emplace_back(from + up, to + up);
      if (surface.has_twin(side)) continue;
      const FaceName own = rim.numbered(number++).piece(body.label({face}).name.hash());
      rebuild.add_facet({from, to, to + up, from + up}, {{own}, false, true});
    }
  }
  Complex solid = std::move(rebuild).untidy();
  const auto first_rim =
      std::ranges::find(solid.faces, rim.stem_hash(),
                        [](const Complex::Face& face) { return face.label.name.stem_hash(); });
  tag_smooth_surfaces(solid, first_rim - solid.faces.begin(), rim.hash());
  return assemble(tidied(std::move(solid)));
}

/// The body's faces, less the wall. An open face stays where it is. If it runs smoothly into a
/// neighbour, the two would then never meet, so it sinks too, and is lifted back afterwards.
Body core_of(const Body& body, double wall, Faces open, std::string_view name, Job& job) {
  const OrientedSurface surface(body);
  const auto is_open = [&](Index face) { return std::ranges::binary_search(open, FaceId{face}); };
  const auto runs_into_wall = [&](Index side) {
    return surface.is_smooth(side) && !is_open(surface.face_beyond(side));
  };
  std::vector<FaceId> sinking;
  std::vector<FaceId> to_lift;
  for (const FaceId face : body.faces()) {
    const bool is_lifted =
        is_open(face.index) && std::ranges::any_of(surface.sides_of(face.index), runs_into_wall);
    if (is_lifted) to_lift.push_back(face);
    if (is_lifted || !is_open(face.index)) sinking.push_back(face);
  }
  if (sinking.empty()) throw Error("every face is open, so no wall would be left");
  Body core = offset_body(surface, sinking, -wall, job);
  for (const FaceId lid : to_lift) {
    const Plane& plane = surface.plane(lid.index);
    std::vector<FaceId> sunk = id_list(core.faces());
    std::erase_if(sunk, [&](FaceId face) {
      return core.label(face).name.stem() != body.label(lid).name.stem() ||
             glm::distance(normal_of(core, face), plane.normal) > 1e-6;
    });
    if (sunk.empty()) throw Misfit{point_within(body.points(), body.triangles(lid))};
    core = lifted(core, {.faces = sunk}, straight_sweep(wall * plane.normal), "lip");
  }
  return assemble(renamed(complex_of(core), "", name));
}

}  // namespace

Body thickened(const Body& body, double thickness, WallSide side, std::string_view name) {
  check_size(thickness, "thickness");
  check_is_plain_sheet(body);
  const double high = side == WallSide::both    ? thickness / 2
                      : side == WallSide::front ? thickness
                                                : 0;
  try {
    return wall_between(OrientedSurface(body), high - thickness, high, name);
  } catch (const Misfit& misfit) {
    throw Error("a thickness of {:g} mm would fold the wall over near {}; give a smaller one",
                thickness, place_text(misfit.place));
  }
}

Body hollowed(const Body& body, double wall, Faces open, std::string_view name, Job& job) {
  check_size(wall, "wall");
  const auto bounds_solid = [&](FaceId face) {
    return body.is_filled({face, true}) != body.is_filled({face, false});
  };
  if (body.face_count() == 0 || !std::ranges::all_of(id_list(body.faces()), bounds_solid))
    throw Error("only a solid with no sheets or inner walls can be hollowed; thicken a sheet");
  job.begin("Hollowing");
  try {
    const Body core = core_of(body, wall, whole_surfaces(body, open), name, job);
    return combine(BooleanOperation::subtract, std::array{Operand{&body}, Operand{&core}}, job);
  } catch (const Misfit& misfit) {
    throw Error(
        "a wall of {:g} mm would turn the inside of the body inside out near {}; give a thinner "
        "one",
        wall, place_text(misfit.place));
  }
}

}  // namespace octavo

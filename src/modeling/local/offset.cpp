#include "modeling/local/offset.h"

#include "brep/extent_tree.h"
#include "brep/id_list.h"
#include "brep/mass.h"
#include "core/error.h"
#include "modeling/boolean/selection.h"
#include "modeling/local/meeting.h"
#include "modeling/local/rebuild.h"

namespace octavo {
namespace {

/// Of the offset: how near a new face may come to one that has moved.
constexpr double least_clearance = 0.7;

/// Every triangle moves with its corners, however it folds. A fold winds the wrong way round the
/// space in it, and a Boolean leaves that out.
Body untangled(const OrientedSurface& surface, const Tweak& tweak, Job& job) {
  const Complex old = surface.complex();
  Complex folded{.points = unsplit_places(surface, tweak), .tolerance = old.tolerance};
  for (const auto& [corners, face] : old.triangles)
    folded.triangles.push_back({corners, folded.add_face(old.faces[face])});
  const Body tangled = assemble(folded, Overlaps::allow);
  return combine(BooleanOperation::unite, std::array{Operand{&tangled}}, job);
}

/// What is folded twice winds the right way again. Mostly that leaves only crumbs.
Body without_crumbs(const Body& body, double size) {
  std::vector<bool> is_crumb(body.regions().extent());
  for (const RegionId region : body.regions())
    is_crumb[region.index] = body.is_filled(region) && volume_of(body, region) < size * size * size;
  Complex complex = complex_of(body);
  std::erase_if(complex.triangles, [&](const Complex::Triangle& triangle) {
    return is_crumb[body.region(body.shell({{triangle.face}, false})).index];
  });
  return assemble(complex);
}

/// Any larger double fold lies too near the old faces.
bool keeps_clear(const Body& result, const Body& body, const Tweak& tweak, double by) {
  Complex moved = complex_of(body);
  std::erase_if(moved.triangles,
                [&](const Complex::Triangle& triangle) { return !tweak.moved[triangle.face]; });
  std::vector<Extent> extents;
  for (const auto& [corners, face] : moved.triangles)
    extents.push_back(extent_of(moved.points, corners));
  const ExtentTree tree(extents);
  const double reach = least_clearance * std::abs(by);
  bool is_clear = true;
  for (const VertexId vertex : result.vertices()) {
    const glm::dvec3& point = result.point(vertex);
    tree.each_meeting({point - reach, point + reach}, [&](Index i) {
      is_clear = is_clear &&
                 distance_to_triangle(point, moved.points, moved.triangles[i].corners) >= reach;
    });
  }
  return is_clear;
}

}  // namespace

Tweak offset_tweak(const OrientedSurface& surface, std::span<const FaceId> faces, double by) {
  Tweak tweak(surface);
  for (const auto [face] : faces) {
    tweak.planes[face].offset += by;
    tweak.moved[face] = true;
  }
  for (const auto [vertex] : surface.body().vertices()) {
    // By angle, so that it does not matter how the facets are cut.
    glm::dvec3 normal(0);
    for (const Index side : surface.leaving(vertex)) {
      if (!tweak.moved[surface.face(side)]) continue;
      normal += surface.normal(surface.face(side)) *
                angle_between(surface.direction(side), -surface.direction(surface.previous(side)));
    }
    if (glm::length(normal) > 1e-9) tweak.guesses[vertex] += by * glm::normalize(normal);
  }
  return tweak;
}

std::vector<glm::dvec3> unsplit_places(const OrientedSurface& surface, const Tweak& tweak) {
  std::vector<glm::dvec3> points = tweak.guesses;
  for (const auto [vertex] : surface.body().vertices()) {
    std::vector<Plane> planes;
    for (const Index side : surface.leaving(vertex))
      planes.push_back(tweak.planes[surface.face(side)]);
    std::optional<glm::dvec3> place = new_place_of(surface, tweak, vertex);
    if (!place) place = compromise_of({}, planes, points[vertex], 0);
    points[vertex] = place.value_or(points[vertex]);
  }
  return points;
}

Body offset_body(const OrientedSurface& surface, std::span<const FaceId> faces, double by,
                 Job& job) {
  const Body& body = surface.body();
  const Tweak tweak = offset_tweak(surface, faces, by);
  try {
    return tweaked(surface, tweak);
  } catch (const Misfit& misfit) {
    // The line in which two curved surfaces meet moves over their facets in any way.
    const auto is_curved = [&](FaceId face) { return is_facet(surface, face.index); };
    const auto is_solid = [&](FaceId face) {
      return body.is_filled({face, false}) && !body.is_filled({face, true});
    };
    if (std::ranges::none_of(faces, is_curved) ||
        !std::ranges::all_of(id_list(body.faces()), is_solid))
      throw;
    try {
      Body result = without_crumbs(untangled(surface, tweak, job), std::abs(by));
      if (!result.empty() && keeps_clear(result, body, tweak, by)) return result;
    } catch (const Error&) {
      throw misfit;
    }
    throw;
  }
}

}  // namespace octavo

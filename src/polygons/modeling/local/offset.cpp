#include "polygons/modeling/local/offset.h"

#include "core/error.h"
#include "core/extent_tree.h"
#include "core/job.h"
#include "polygons/brep/id_list.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/local/meeting.h"
#include "polygons/modeling/local/rebuild.h"
#include "polygons/modeling/sweep.h"

namespace octavo {
namespace {

/// Of the offset: how near a new face may come to one that has moved.
constexpr double least_clearance = 0.7;

/// On as many of the vertex's faces as have a point in common, from the largest down.
glm::dvec3 place_on_largest(const OrientedSurface& surface, const Tweak& tweak, Index vertex) {
  std::multimap<double, Plane, std::greater<>> by_area;
  for (const Index side : surface.leaving(vertex))
    by_area.emplace(area_of(surface.body(), {surface.face(side)}),
                    tweak.planes[surface.face(side)]);
  std::vector<Plane> planes;
  glm::dvec3 place = tweak.guesses[vertex];
  for (const auto& [area, plane] : by_area) {
    planes.push_back(plane);
    const std::optional<glm::dvec3> met =
        meeting_of(planes, tweak.guesses[vertex], surface.body().tolerance());
    if (!met) break;
    place = *met;
  }
  return place;
}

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

/// All that a flat face passes through belongs to the wall, whatever a double fold has left there.
Body clear_of_flat_faces(const Body& result, const OrientedSurface& surface,
                         std::span<const FaceId> faces, double by, Job& job) {
  const Body& body = surface.body();
  const Complex whole = complex_of(body);
  std::vector<Body> slabs;
  for (const FaceId face : faces) {
    if (is_facet(surface, face.index)) continue;
    Complex sheet{
        .points = whole.points, .faces = {{body.label(face)}}, .tolerance = whole.tolerance};
    for (const glm::uvec3& corners : body.triangles(face)) sheet.triangles.push_back({corners, 0});
    slabs.push_back(swept(assemble(sheet), straight_sweep(by * surface.normal(face.index))));
  }
  if (slabs.empty()) return result;
  std::vector operands{Operand{&result}};
  for (const Body& slab : slabs) operands.push_back({&slab});
  return combine(by < 0 ? BooleanOperation::subtract : BooleanOperation::unite, operands, job);
}

/// Any larger double fold lies too near the old faces.
bool keeps_clear(const Body& result, const Body& body, const Tweak& tweak, double by) {
  Complex moved = complex_of(body);
  std::erase_if(moved.triangles,
                [&](const Complex::Triangle& triangle) { return !tweak.moved[triangle.face]; });
  std::vector<Extent> extents;
  extents.reserve(moved.triangles.size());
  for (const auto& [corners, face] : moved.triangles)
    extents.push_back(extent_of(moved.points, corners));
  const ExtentTree tree(extents);
  const double reach = least_clearance * std::abs(by);
  bool is_clear = true;
  for (const VertexId vertex : result.vertices()) {
    heed_stop();
    const glm::dvec3& point = result.point(vertex);
    tree.for_each_meeting({point - reach, point + reach}, [&](Index i) {
      is_clear = is_clear &&
                 distance_to_triangle(point, moved.points, moved.triangles[i].corners) >= reach;
    });
  }
  return is_clear;
}

bool lies_within(const Body& inner, const Body& outer, Job& job) {
  const Body beyond =
      combine(BooleanOperation::subtract, std::array{Operand{&inner}, Operand{&outer}}, job);
  return mass_properties(beyond).volume <= 1e-6 * mass_properties(inner).volume;
}

}  // namespace

Tweak offset_tweak(const OrientedSurface& surface, std::span<const FaceId> faces, double by) {
  Tweak tweak(surface);
  for (const auto [face] : faces) {
    tweak.planes[face].offset += by;
    tweak.moved[face] = true;
  }
  for (const auto [vertex] : surface.body().vertices()) {
    heed_stop();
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
    const std::optional<glm::dvec3> place = new_place_of(surface, tweak, vertex);
    points[vertex] = place ? *place : place_on_largest(surface, tweak, vertex);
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
    // Where many faces drop out at once, or two curved surfaces meet, edges cannot be followed.
    const auto is_solid = [&](FaceId face) {
      return body.is_filled({face, false}) && !body.is_filled({face, true});
    };
    if (!std::ranges::all_of(id_list(body.faces()), is_solid)) throw;
    try {
      const Body rough = without_crumbs(untangled(surface, tweak, job), std::abs(by));
      Body result =
          without_crumbs(clear_of_flat_faces(rough, surface, faces, by, job), std::abs(by));
      if (!result.empty() && keeps_clear(result, body, tweak, by) &&
          (by < 0 ? lies_within(result, body, job) : lies_within(body, result, job)))
        return result;
    } catch (const Error&) {
      throw Misfit{misfit.place};
    }
    throw;
  }
}

}  // namespace octavo

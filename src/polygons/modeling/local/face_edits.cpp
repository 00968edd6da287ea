#include "polygons/modeling/local/face_edits.h"

#include <cmath>
#include <set>

#include "core/error.h"
#include "core/motion.h"
#include "polygons/brep/references.h"
#include "polygons/modeling/local/followers.h"
#include "polygons/modeling/local/offset.h"
#include "polygons/modeling/local/rebuild.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {
namespace {

constexpr double steepest_draft = 80;

/// `edit` says what was asked, as the subject of a sentence.
template <class Work>
Body done_or_refused(std::string_view edit, Work work) {
  try {
    return work();
  } catch (const Misfit& misfit) {
    throw Error("{} would turn the body inside out, or run it into itself, near {}", edit,
                place_text(misfit.place));
  }
}

/// `motion_of(face)` is rigid.
template <class Motion>
Tweak rigid_tweak(const OrientedSurface& surface, Faces faces, Motion motion_of) {
  Tweak tweak(surface);
  std::vector<glm::dvec4> sums(tweak.guesses.size(), glm::dvec4(0));
  for (const auto [face] : faces) {
    const glm::dmat4 motion = motion_of(face);
    Plane& plane = tweak.planes[face];
    const glm::dvec3 on_it = plane.foot(surface.point(surface.from(surface.sides_of(face)[0])));
    plane.normal = glm::dmat3(motion) * plane.normal;
    plane.offset = glm::dot(plane.normal, map_point(motion, on_it));
    tweak.moved[face] = true;
    for (const Index side : surface.sides_of(face))
      sums[surface.from(side)] += motion * glm::dvec4(surface.point(surface.from(side)), 1);
  }
  for (std::size_t vertex = 0; vertex < sums.size(); ++vertex) {
    if (sums[vertex].w > 0) tweak.guesses[vertex] = sums[vertex] / sums[vertex].w;
  }
  return tweak;
}

Plane neutral_plane(const OrientedSurface& surface, Faces faces, const Draft& draft) {
  Plane plane{glm::normalize(draft.normal / largest(glm::abs(draft.normal))), infinity};
  if (draft.through) return {plane.normal, glm::dot(plane.normal, *draft.through)};
  for (const auto [face] : faces) {
    for (const Index side : surface.sides_of(face))
      plane.offset =
          std::min(plane.offset, glm::dot(plane.normal, surface.point(surface.from(side))));
  }
  return plane;
}

}  // namespace

std::vector<FaceId> whole_surfaces(const Body& body, Faces faces) {
  std::set<SurfaceTag> tags;
  std::set<FaceId> all(faces.begin(), faces.end());
  for (const FaceId face : faces) tags.insert(body.label(face).surface);
  tags.erase(flat_surface);
  for (const FaceId face : body.faces()) {
    if (tags.contains(body.label(face).surface)) all.insert(face);
  }
  return {all.begin(), all.end()};
}

Body with_faces_shifted(const Body& body, Faces faces, const glm::dvec3& by) {
  check_size(glm::length(by), "length of the shift");
  const OrientedSurface surface(body);
  const auto motion = [&](Index /*face*/) { return translation(by); };
  const Tweak tweak =
      rigid_tweak(surface, with_followers(surface, whole_surfaces(body, faces), by), motion);
  return done_or_refused("a shift of " + place_text(by), [&] { return tweaked(surface, tweak); });
}

Body with_faces_offset(const Body& body, Faces faces, double by, Job& job) {
  check_size(std::abs(by), "offset");
  const OrientedSurface surface(body);
  const std::vector<FaceId> all = whole_surfaces(body, faces);
  const glm::dvec3& normal = surface.normal(all[0].index);
  const auto faces_that_way = [&](FaceId face) {
    return glm::distance(surface.normal(face.index), normal) < 1e-9;
  };
  if (std::ranges::all_of(all, faces_that_way) && with_followers(surface, all, by * normal) != all)
    return with_faces_shifted(body, all, by * normal);
  check_leaves_no_fillet(surface, all);
  return done_or_refused(fmt::format("an offset of {:g} mm", by),
                         [&] { return offset_body(surface, all, by, job); });
}

Body with_faces_tilted(const Body& body, Faces faces, const Draft& draft) {
  if (std::abs(draft.degrees) > steepest_draft)
    throw UsageError("the angle {0:g} is not from -{1} to {1} degrees", draft.degrees,
                     steepest_draft);
  const OrientedSurface surface(body);
  const std::vector<FaceId> all = whole_surfaces(body, faces);
  check_leaves_no_fillet(surface, all);
  const Plane neutral = neutral_plane(surface, all, draft);
  const auto motion = [&](Index face) {
    const glm::dvec3 hinge = glm::cross(surface.normal(face), neutral.normal);
    if (glm::length(hinge) < 1e-6) {
      throw Error("the face {} is parallel to the neutral plane; give a normal= that lies along it",
                  reference_to(body, FaceId{face}));
    }
    const glm::dvec3& on_it = surface.point(surface.from(surface.sides_of(face)[0]));
    return rotation(hinge, draft.degrees,
                    neutral.hit(on_it, glm::cross(hinge, surface.normal(face))));
  };
  return done_or_refused(fmt::format("a tilt of {:g} degrees", draft.degrees),
                         [&] { return tweaked(surface, rigid_tweak(surface, all, motion)); });
}

Body with_faces_healed(const Body& body, Faces faces) {
  const OrientedSurface surface(body);
  Tweak tweak(surface);
  for (const auto [face] : whole_surfaces(body, faces)) tweak.removed[face] = true;
  glm::dvec3 place = point_within(body.points(), body.triangles(faces[0]));
  try {
    Body healed = tweaked(surface, std::move(tweak));
    if (healed.face_count() > 0) return healed;
  } catch (const Misfit& misfit) {
    place = misfit.place;
  }
  throw Error(
      "the faces round {} do not meet again near {}; take the whole feature, or give heal=no",
      reference_to(body, faces[0]), place_text(place));
}

Body without_faces(const Body& body, Faces faces) {
  const std::vector<FaceId> gone = whole_surfaces(body, faces);
  // Regions that are opened to an empty one are empty too.
  Partition regions(body.regions().extent());
  for (const FaceId face : gone) {
    regions.join(body.region(body.shell({face, true})).index,
                 body.region(body.shell({face, false})).index);
  }
  std::set<Index> empty;
  for (const RegionId region : body.regions()) {
    if (!body.is_filled(region)) empty.insert(regions.find(region.index));
  }
  const auto is_filled = [&](PartialFace side) {
    return !empty.contains(regions.find(body.region(body.shell(side)).index));
  };
  Complex complex = complex_of(body);
  for (const FaceId face : body.faces()) {
    complex.faces[face.index].front_filled = is_filled({face, true});
    complex.faces[face.index].back_filled = is_filled({face, false});
  }
  std::erase_if(complex.triangles, [&](const Complex::Triangle& triangle) {
    return std::ranges::binary_search(gone, FaceId{triangle.face});
  });
  return assemble(tidied(std::move(complex)));
}

}  // namespace octavo

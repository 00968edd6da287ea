#include "polygons/modeling/local/followers.h"

#include "core/error.h"
#include "core/job.h"
#include "polygons/brep/references.h"
#include "polygons/modeling/local/face_edits.h"

namespace octavo {
namespace {

SurfaceTag tag_of(const OrientedSurface& surface, Index face) {
  return surface.body().label({face}).surface;
}

/// The sharpest turn from the face to another facet of its surface.
double facet_turn(const OrientedSurface& surface, Index face) {
  double turn = 0;
  for (const Index side : surface.sides_of(face)) {
    if (tag_of(surface, face) != flat_surface && surface.has_twin(side) &&
        tag_of(surface, surface.face_beyond(side)) == tag_of(surface, face))
      turn = std::max(turn, std::abs(surface.turn(side)));
  }
  return turn;
}

/// A facet turns from a tangent by half as much as from the next facet.
bool is_tangent(const OrientedSurface& surface, Index side) {
  if (!surface.is_smooth(side)) return false;
  const double turns =
      facet_turn(surface, surface.face(side)) + facet_turn(surface, surface.face_beyond(side));
  return std::abs(surface.turn(side)) < 0.6 * turns;
}

/// The tangent sides that lead from the faces to others.
std::vector<Index> tangent_border(const OrientedSurface& surface, std::span<const FaceId> faces) {
  std::vector<Index> border;
  for (const auto [face] : faces) {
    for (const Index side : surface.sides_of(face)) {
      if (surface.has_twin(side) &&
          !std::ranges::binary_search(faces, FaceId{surface.face_beyond(side)}) &&
          is_tangent(surface, side))
        border.push_back(side);
    }
  }
  return border;
}

[[noreturn]] void refuse(const OrientedSurface& surface, Index side) {
  throw Error("the face {} is tangent to {}; take both, or make this edit before rounding",
              reference_to(surface.body(), FaceId{surface.face(side)}),
              reference_to(surface.body(), FaceId{surface.face_beyond(side)}));
}

}  // namespace

std::vector<FaceId> with_followers(const OrientedSurface& surface, std::span<const FaceId> faces,
                                   const glm::dvec3& by) {
  const auto slides = [&](Index face) {
    return std::abs(glm::dot(surface.normal(face), glm::normalize(by))) < 1e-6;
  };
  std::vector<FaceId> all(faces.begin(), faces.end());
  for (std::size_t count = 0; std::exchange(count, all.size()) != all.size();) {
    for (const Index side : tangent_border(surface, all)) {
      heed_stop();
      const Index beyond = surface.face_beyond(side);
      if (slides(beyond) || slides(surface.face(side))) continue;
      if (tag_of(surface, beyond) == flat_surface) refuse(surface, side);
      all.push_back({beyond});
    }
    all = whole_surfaces(surface.body(), all);
  }
  return all;
}

void check_leaves_no_fillet(const OrientedSurface& surface, std::span<const FaceId> faces) {
  const std::vector<Index> border = tangent_border(surface, faces);
  if (!border.empty()) refuse(surface, border[0]);
}

}  // namespace octavo

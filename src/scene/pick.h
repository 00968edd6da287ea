// What a pixel of a stage's picture shows.
#pragma once

#include "scene/stage.h"

namespace octavo {

struct StageHit {
  std::string owner;
  /// Where the pixel's ray meets it, in patient space.
  glm::dvec3 surface;
  /// The centre of the voxel that is hit, or on a body the same as `surface`.
  glm::dvec3 inside;
  /// The vertex, edge or face, if it is a body.
  std::optional<Entity> entity{};
};

/// The nearest opaque thing, or failing that the nearest translucent one. A body's vertices and
/// edges are caught within `reach` pixels, if they are among the `kinds`.
std::optional<StageHit> pick(const Stage& stage, const Shot& shot, const glm::vec2& pixel,
                             Pickable kinds = {.vertices = false, .edges = false},
                             double reach = 6);

}  // namespace octavo

#pragma once

#include "render/frame.h"
#include "render/view.h"
#include "voxels/transform/basis.h"

namespace octavo {

/// Where things are seen from, and how.
struct Shot {
  Camera camera;
  glm::ivec2 size{1};
  /// Moves all that is seen.
  glm::dmat4 motion{1};
  /// Its look gives way to that of whatever is drawn.
  Style style{};
  bool occlusion = false;
  /// Whether a crowd of small bodies may be drawn as dots, in a picture soon to be replaced.
  bool splats = false;
  Quality quality = Quality::moving;
  /// By which volumes and smooth surfaces place their nodes.
  Method method = Method::basis;
  /// In pixels. A scan that stays in its files is read at the coarsest level whose voxels are no
  /// wider.
  double widest_voxel = 2;
  /// If there is one, views and frames hold just this part of the picture.
  std::optional<PixelRect> part{};

  /// A part of what it holds now.
  [[nodiscard]] Shot cropped(const PixelRect& rect) const {
    Shot smaller = *this;
    const glm::ivec2 corner = part ? part->least : glm::ivec2(0);
    smaller.part = {corner + rect.least, corner + rect.end};
    return smaller;
  }

  /// Of a grid that has first been moved by `pose`.
  [[nodiscard]] View view(const Grid& grid, const glm::dmat4& pose = glm::dmat4(1)) const {
    const View whole(grid, motion * pose, camera, size);
    return part ? whole.resampled(part->least, 1, part->size()) : whole;
  }
  /// The view whose voxel space is patient space itself.
  [[nodiscard]] View patient_view(const glm::dmat4& pose = glm::dmat4(1)) const {
    return view({.index_to_patient = affine(glm::dmat3(1), glm::dvec3(0.5))}, pose);
  }

  bool operator==(const Shot&) const = default;
};

}  // namespace octavo

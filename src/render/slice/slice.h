#pragma once

#include "render/layers.h"

namespace octavo {

struct SliceStyle {
  Contrast contrast;
  /// Tint and outline each layer's voxels.
  bool selection = true;
  /// Outline each black node, in its level's colour.
  bool cells = false;

  bool operator==(const SliceStyle&) const = default;
};

/// The axis of patient space that each plane cuts.
inline constexpr Names<int, 3> slice_axes{{{"axial", 2}, {"coronal", 1}, {"sagittal", 0}}};

/// Shows the whole of the grid's middle slice, as radiologists see it: from the feet, from the
/// front or from the patient's left.
Camera fitted_slice_camera(const Grid& grid, int axis, const glm::ivec2& size);

/// The plane through the camera's centre, in patient space, so that the order in which the scan
/// is stored makes no difference. Values are interpolated. `scan` may be null.
void draw_slice(const Volume* scan, std::span<const Layer> layers, const Camera& camera,
                const glm::ivec2& size, const SliceStyle& style, Image& image);

}  // namespace octavo

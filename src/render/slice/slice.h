// A slice is the plane through a camera's centre. It lies in patient space, so the order in which
// a scan is stored makes no difference.
#pragma once

#include "render/camera.h"
#include "render/octree/layer.h"

namespace octavo {

/// The axis of patient space that each plane cuts.
inline constexpr Names<int, 3> slice_axes{{{"axial", 2}, {"coronal", 1}, {"sagittal", 0}}};

/// As radiologists see each plane: from the feet, from the front or from the patient's left.
glm::dmat3 slice_camera_axes(int axis);

/// Shows the whole of the grid's middle slice.
Camera fitted_slice_camera(const Grid& grid, int axis, const glm::ivec2& size);

/// Fills the pixels that lie within the scan, once it is moved by `pose`. Values are interpolated.
void draw_values(const Volume& scan, const glm::dmat4& pose, const Contrast& contrast,
                 const Camera& camera, Image& image);

/// How a layer is marked on a slice.
struct Marking {
  /// In place of the layer's own, where it has no label.
  Colour colour;
  /// How much of the colour covers what lies within the outline, from 0 to 1.
  float fill;
  /// Whether a line parts each label from the next.
  bool parts_labels = false;
  /// In place of all that: each black node in its level's colour.
  bool cells = false;
};

void draw_marking(const Layer& layer, const Marking& marking, const Camera& camera, Image& image);

}  // namespace octavo

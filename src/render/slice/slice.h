// A slice is the plane through a camera's centre. It lies in patient space, so the order in which
// a scan is stored makes no difference.
#pragma once

#include "render/octree/layer.h"
#include "render/view.h"

namespace octavo {

/// The axis of patient space that each plane cuts.
inline constexpr Names<int, 3> slice_axes{{{"axial", 2}, {"coronal", 1}, {"sagittal", 0}}};

/// As radiologists see each plane: from the feet, from the front or from the patient's left.
glm::dmat3 slice_camera_axes(int axis);

/// The camera's axes for each of the three planes, by the axis that it cuts.
using SlicePlanes = std::array<glm::dmat3, 3>;

SlicePlanes patient_planes();
/// Turned from those as little as they can be, so that one is the plane of the grid's own slices.
SlicePlanes acquisition_planes(const Grid& grid);

/// Shows the whole of the grid, and cuts it in the middle.
Camera fitted_slice_camera(const Grid& grid, const glm::dmat3& axes, const glm::ivec2& size);
/// If planes with this normal are layers of the grid, the axis that numbers them.
std::optional<int> axis_across(const Grid& grid, const glm::dvec3& normal);
/// How far a plane with this normal moves in passing from one layer of voxels to the next.
double slice_step(const Grid& grid, const glm::dvec3& normal);

/// From (column, row, 1) of a picture to the voxel space of a grid that is moved by `pose`.
glm::dmat3 pixel_to_voxel(const Grid& grid, const glm::dmat4& pose, const Camera& camera,
                          const glm::ivec2& size);

/// Sets each pixel to the scan's interpolated value, once that is moved by `pose`, or outside it to
/// NaN.
void sample_plane(const Volume& scan, const glm::dmat4& pose, const Camera& camera,
                  Raster<float>& values);
/// The same for just some pixels, on this thread.
void sample_plane(const Volume& scan, const glm::dmat4& pose, const Camera& camera,
                  const PixelRect& rect, Raster<float>& values);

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

/// No tree has a node this large.
inline constexpr LocationCode no_node(0, max_depth + 1);

/// The node that each pixel lies in, or with `by_node` false just its voxel; or no_node.
Raster<LocationCode> nodes_on(const Model& model, const glm::dmat3& to_voxel,
                              const glm::ivec2& size, bool by_node);

/// `labels` may be null.
void draw_marking(const Raster<LocationCode>& nodes, const Labels* labels, const Marking& marking,
                  Image& image);

}  // namespace octavo

// Pictures and films to keep, of one view or of all four.
#pragma once

#include "core/job.h"
#include "figure/annotations.h"
#include "io/byte_source.h"
#include "scene/draw.h"

namespace octavo {

struct Figure {
  /// One; or four of one size, in rows of two.
  std::vector<Panel> panels;
  Annotations annotations{};
};

/// The axial slice, the 3D view, and under them the coronal and sagittal slices, as the window lays
/// them out. `size` is that of each.
std::vector<Panel> layout_of(const Scene& scene, const Stage& stage, const Shot& in_3d,
                             const glm::ivec2& size);

Image draw_figure(const Stage& stage, const Figure& figure, StageRenderer& renderer);

/// A .png; or a .gif or .mp4 in which the 3D view turns once about the patient's up axis.
void save_figure(const Path& path, const Stage& stage, Figure figure, Job& job);

/// A .gif or .mp4 of the scene's whole time line, with the readings of its measurements.
void save_film(const Path& path, const Stage& at_rest, const Scene& scene, const glm::ivec2& size,
               Job& job);

}  // namespace octavo

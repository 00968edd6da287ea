// What a figure writes over its views.
#pragma once

#include "scene/scene.h"
#include "scene/stage.h"

namespace octavo {

struct Annotations {
  /// Their readings and lines. Without it, the 3D view still has thin lines.
  bool measurements = false;
  /// Left out in perspective, where no one scale is true.
  bool scale_bar = false;
  bool colour_bar = false;
  /// Of the patient's sides.
  bool letters = false;
};

/// Reads "all", or some of measurements, scale, colours and letters with commas between them.
Annotations parse_annotations(std::string_view text);

/// One view of a stage.
struct Panel {
  Shot shot;
  /// Absent for the 3D view.
  std::optional<SliceStyle> slice{};
};

/// On the panel's own picture. Type and lines grow with its size.
void annotate(const Stage& stage, const Panel& panel, const Annotations& wanted, Image& image);

}  // namespace octavo

#pragma once

#include "document/object.h"
#include "render/look.h"

namespace octavo::ui {

/// How a document's object is drawn. A colour that the user chose outranks its labels.
inline Look layer_look(const VoxelObject& voxels) {
  Look look{.cuts = voxels.cuts};
  if (voxels.appearance.colour) {
    look.colour = *voxels.appearance.colour;
  } else {
    look.labels = voxels.labels;
  }
  return look;
}

}  // namespace octavo::ui

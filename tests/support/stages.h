#pragma once

#include "scene/stage.h"

namespace octavo::test {

/// Each is owned by its number, from "0".
inline Stage stage_of(const std::vector<Layer>& layers) {
  Stage stage;
  for (const Layer& layer : layers) {
    stage.voxels.push_back({layer, std::make_shared<const VoxelDrawable>(layer.model),
                            std::to_string(stage.voxels.size())});
  }
  return stage;
}

}  // namespace octavo::test

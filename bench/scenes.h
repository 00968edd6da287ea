// The scans and the part on which the suite runs.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "compare/benchmark.h"
#include "voxels/volume/threshold.h"

namespace octavo::bench {

struct Scene {
  std::string name;
  Threshold threshold;
  /// Of a 1024x1024 picture, in millimetres.
  double pixel_size = 1;
  std::shared_ptr<const Model> model;
  /// The same at a tenth of the voxels.
  std::shared_ptr<const Model> tenth;

  /// Twelve views of one turn, in a square picture that always shows the same field.
  [[nodiscard]] std::vector<View> turn(const Model& shown, int picture_side,
                                       bool perspective = false) const;
};

Scene scene_of(std::string name, const std::shared_ptr<const Volume>& scan,
               const Threshold& threshold);

/// Null if the skull is not installed.
std::shared_ptr<const Volume> head_512();

/// Those whose packages are installed.
std::vector<Scene> load_scenes();

}  // namespace octavo::bench

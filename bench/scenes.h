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
  /// The same scan at a tenth of the voxels; null for a part.
  std::shared_ptr<const Model> tenth;

  /// Twelve views of one turn, at 1024x1024, magnified so many times.
  [[nodiscard]] std::vector<View> turn(double zoom, bool perspective = false) const;
};

/// Besides 1.
inline constexpr std::array<std::pair<const char*, double>, 5> zooms{
    {{"zoom ¼", 0.25}, {"zoom ½", 0.5}, {"zoom 2", 2}, {"zoom 4", 4}, {"zoom 8", 8}}};

Scene scene_of(std::string name, const std::shared_ptr<const Volume>& scan,
               const Threshold& threshold);

/// Null if the skull is not installed.
std::shared_ptr<const Volume> head_512();

/// Those whose packages are installed.
std::vector<Scene> load_scenes();

}  // namespace octavo::bench

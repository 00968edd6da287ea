#pragma once

#include <span>

#include "render/look.h"
#include "render/octree/model.h"
#include "render/view.h"

namespace octavo {

/// Gives lit pixels the part of a Look that varies from voxel to voxel: labels and cut faces.
class Tint {
 public:
  Tint(const Model& model, const View& view, const Look& look);

  /// The colour to light the model in, before apply().
  [[nodiscard]] Colour base_colour() const { return look_.labels ? rgb(0xFFFFFF) : look_.colour; }
  [[nodiscard]] bool needed() const { return look_.labels || !faces_.empty(); }
  void apply(const glm::ivec3& voxel, std::span<Colour> pixels) const;

 private:
  /// A cut that faces the viewer.
  struct CutFace {
    /// Positive at (voxel, 1) for the voxels that lie next to the plane.
    glm::dvec4 nearness;
    Colour light;
  };

  const Volume* scan_;
  const Look& look_;
  std::vector<CutFace> faces_;
};

}  // namespace octavo

// Many small models at once, each in a pose of its own.
#pragma once

#include <span>

#include "render/crowd/dot_cloud.h"
#include "render/octree/layer.h"
#include "render/shot.h"

namespace octavo {

/// A layer as one picture sees it.
struct Sighting {
  /// `ball` holds the layer before its pose.
  Sighting(const Layer& its_layer, const Sphere& ball, const Shot& shot);

  /// Whether its voxels are so small that dots can stand for them, and they have one colour.
  [[nodiscard]] bool suits_dots() const;
  /// The picture of just its rectangle, which must not be empty.
  [[nodiscard]] View cropped_view() const {
    return view.resampled(rect.least, 1, rect.end - rect.least);
  }

  const Layer* layer;
  View view;
  /// It lies within these pixels of the picture, and between these depths.
  PixelRect rect;
  double nearest = 0;
  double farthest = 0;
};

/// That of the nodes that stand as dots for a model at this depth: the largest that leave next to
/// no pixel out. It is negative if even its voxels are too large for dots of one pixel.
int dot_level(const Model& model, const View& view, double depth);

/// Draws those that suit dots into a frame that has depths, wherever they are nearer. Outlines err
/// outwards, by about half a pixel.
FrameStats draw_crowd(std::span<const Sighting> crowd, Method method, Frame& frame);

}  // namespace octavo

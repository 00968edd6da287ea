// From a stage to pixels, for the window, the command line, the library and the benchmarks alike.
#pragma once

#include <functional>

#include "scene/scene.h"
#include "scene/small_bodies.h"
#include "voxels/transform/basis.h"

namespace octavo {

/// Draws one model alone. Back ends differ in nothing else.
using VoxelPass = std::function<FrameStats(const std::shared_ptr<const Model>&, const View&,
                                           const Style&, Frame&)>;

VoxelPass front_to_back(Method method = Method::basis);

/// It keeps its buffers between frames.
class StageRenderer {
 public:
  /// Voxels and bodies share one depth buffer. What is translucent shows only its nearest surface.
  /// The frame's depths, if the style keeps them, are those of the nearest thing of any opacity.
  FrameStats draw(const Stage& stage, const Shot& shot, Frame& frame,
                  const VoxelPass& pass = front_to_back());

  /// The plane through the camera's centre: the backdrop's values, and over them the outlines of
  /// voxels and bodies.
  void draw_slice(const Stage& stage, const Camera& camera, const glm::ivec2& size,
                  const SliceStyle& style, Frame& frame);

 private:
  struct Veil {
    Frame frame;
    float opacity = 0;
  };

  Frame& new_veil(double opacity);
  FrameStats draw_voxels(const Stage& stage, const Shot& shot, const VoxelPass& pass, Frame& frame);
  /// Returns the pixels that the opaque ones cover.
  std::uint64_t draw_bodies(const BodiesToDraw& bodies, const Shot& shot, const MeshStyle& style,
                            Frame& frame);
  /// Returns the pixels that anything covers.
  std::uint64_t blend_veils(Frame& frame) const;

  MeshRenderer meshes_;
  Frame spare_;
  /// Translucent things, each drawn alone. The first `veil_count_` belong to this frame.
  std::vector<Veil> veils_;
  std::size_t veil_count_ = 0;
};

}  // namespace octavo

// From a stage to pixels, for the window, the command line, the library and the benchmarks alike.
#pragma once

#include <functional>

#include "core/job.h"
#include "render/surface/surface_renderer.h"
#include "scene/scene.h"
#include "scene/small_bodies.h"
#include "voxels/transform/basis.h"

namespace octavo {

/// Draws one model alone. Back ends differ in nothing else.
using VoxelPass = std::function<FrameStats(const std::shared_ptr<const Model>&, const View&,
                                           const Style&, Frame&)>;

VoxelPass front_to_back(Method method = Method::basis);

/// The background, with nothing in front of it.
void clear_frame(const Shot& shot, Frame& frame);

/// Whether its voxels are drawn as surfaces that lie between them.
bool is_smooth(const Shot& shot);

/// Whether a picture of this quality would be any better than a moving one.
bool refines(const Stage& stage, const Shot& shot);

/// It keeps its buffers between frames.
class StageRenderer {
 public:
  /// Voxels, bodies and the volume share one depth buffer. What is translucent shows only its
  /// nearest surface. The frame's depths, if the style keeps them, are those of the nearest thing
  /// of any opacity. `pass` draws the voxels, unless they are smooth surfaces or a crowd's dots.
  FrameStats draw(const Stage& stage, const Shot& shot, Frame& frame,
                  const VoxelPass& pass = front_to_back());

  /// The plane through the camera's centre, or a slab about it: the backdrop's values, and over
  /// them the second scan's and the outlines of voxels and bodies. The frame keeps the backdrop's
  /// values.
  void draw_slice(const Stage& stage, const Shot& shot, const SliceStyle& style, Frame& frame);

  /// Warns if any of its pictures has shown a scan at less than full resolution.
  void warn_if_coarse(Job& job) const;

  /// If set, it is shown each better state before the last: of a photo, or of a scan that is read
  /// as it is drawn.
  std::function<void(const Frame&)> on_draft;

 private:
  struct Veil {
    Frame frame;
    float opacity = 0;
  };

  Frame& new_veil(double opacity);
  /// Once, at the level that the shot asks for.
  FrameStats draw_whole(const Stage& stage, const Shot& shot, const VoxelPass& pass, Frame& frame);
  FrameStats draw_volume(const VolumeLayer& volume, const Shot& shot, Frame& frame);
  /// All but a photo's shadows.
  FrameStats draw_plain(const Stage& stage, const Shot& shot, const VoxelPass& pass, Frame& frame);
  void add_shadows(const Stage& stage, const Shot& shot, Frame& frame);
  /// Sizes the frame's values, and fills them. These two return the Frame::reduction.
  int sample_slice(const Backdrop& backdrop, const Shot& shot, const SliceStyle& style,
                   Frame& frame);
  int draw_slab(const Backdrop& backdrop, const VolumeLook& look, const Shot& shot,
                double thickness, Frame& frame);
  static FrameStats draw_layer(const Layer& layer, const View& view, Style style,
                               const VoxelPass& pass, Frame& frame);
  FrameStats draw_voxels(const Stage& stage, const Shot& shot, const VoxelPass& pass, Frame& frame);
  /// All as if they were opaque, into a frame that is cleared first.
  FrameStats draw_together(std::vector<const VoxelInstance*> layers, const Shot& shot,
                           const VoxelPass& pass, int subsamples, Frame& frame);
  /// Wherever it is nearer than what the frame holds.
  FrameStats draw_over(const VoxelInstance& layer, const Shot& shot, const VoxelPass& pass,
                       int subsamples, Frame& frame);
  /// Draws those that are small enough as dots, and takes them from the list.
  FrameStats draw_small_ones(std::vector<const VoxelInstance*>& layers, const Shot& shot,
                             Frame& frame);
  void draw_highlights(const Stage& stage, const Shot& shot, Frame& frame);
  /// Returns the pixels that the opaque ones cover.
  std::uint64_t draw_bodies(const BodiesToDraw& bodies, const Shot& shot, const MeshStyle& style,
                            Frame& frame);
  FrameStats draw_volume_among_bodies(const Stage& stage, const VolumeLayer& volume,
                                      const Shot& shot, Frame& frame);
  /// Returns the pixels that anything covers.
  std::uint64_t blend_veils(Frame& frame) const;

  MeshRenderer meshes_;
  SurfaceRenderer surfaces_;
  VolumeRenderer volumes_;
  Frame spare_;
  /// Translucent things, each drawn alone. The first `veil_count_` belong to this frame.
  std::vector<Veil> veils_;
  std::size_t veil_count_ = 0;
  int greatest_reduction_ = 0;
};

}  // namespace octavo

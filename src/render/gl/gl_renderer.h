#pragma once

#include "render/frame.h"
#include "render/gl/objects.h"
#include "render/view.h"
#include "voxels/octree/neighbours.h"
#include "voxels/transform/basis.h"

namespace octavo {

/// Draws the visible faces of every black node with OpenGL. The vertex shader is given only the
/// location codes. Faces are flat: smooth shading, outlines, labels and cut faces are the CPU
/// renderers' alone.
class GlRenderer {
 public:
  explicit GlRenderer(const Octree& octree);

  /// The time is OpenGL's own, from a timer query, and leaves out fetching the picture.
  FrameStats draw(const View& view, Method method, const Style& style, Frame& frame);

 private:
  using Kind = GlObject::Kind;

  void bind_target(const glm::ivec2& size, Colour background);
  void use_program(const View& view, Method method, const Style& style, FrameStats& stats) const;
  /// Returns how many corners the vertex shader computed.
  std::uint64_t draw_nodes(std::span<const Side> sides);

  std::size_t node_count_;
  int depth_;
  glm::ivec2 size_{0};
  GlObject codes_{Kind::texture};
  GlObject basis_program_{Kind::program};
  GlObject matrix_program_{Kind::program};
  GlObject vertex_array_{Kind::vertex_array};
  GlObject indices_{Kind::buffer};
  GlObject framebuffer_{Kind::framebuffer};
  GlObject colours_{Kind::texture};
  GlObject depths_{Kind::texture};
  GlObject z_buffer_{Kind::texture};
  GlObject timer_{Kind::query};
  GlObject vertex_counter_{Kind::query};
};

}  // namespace octavo

// The options of `octavo render`, checked before any file is read.
#pragma once

#include "bridge/body_scene.h"
#include "cli/verb.h"
#include "io/byte_source.h"
#include "render/gl/renderer.h"
#include "render/layers.h"

namespace octavo::cli {

struct RenderRequest {
  explicit RenderRequest(const Arguments& arguments);
  static std::vector<Option> options();

  /// Centred on the first layer's grid. It scales and turns about the pivot, and then moves.
  [[nodiscard]] Shot shot(std::span<const Layer> layers) const;
  /// Centred on the body's box.
  [[nodiscard]] Shot shot(const Body& body) const;
  /// For one frame of the turntable.
  [[nodiscard]] Shot turned(Shot first, int frame) const;
  [[nodiscard]] Camera slice_camera(const Grid& grid) const;
  /// All that may be written.
  [[nodiscard]] std::vector<Path> files() const;

  std::vector<Method> methods;
  Technique technique;
  Style style;
  glm::ivec2 size{1024, 1024};
  std::optional<double> pixel_size;
  bool perspective = false;
  Aspect aspect = Aspect::anterior;
  glm::dmat4 turn_and_scale{1};
  std::optional<glm::dvec3> pivot;
  glm::dvec3 move{0};
  int frames = 1;
  bool captions = false;
  bool occlusion = false;
  std::optional<Contrast> contrast;
  /// The axis that a slice cuts, and where.
  std::optional<int> slice_axis;
  std::optional<double> slice_place;
  std::optional<std::string> output;
  std::optional<std::string> depth_map;
  BodyEdges edges = BodyEdges::outlines;
  /// Whether some option means nothing to a body, so that its voxels are drawn.
  bool needs_voxels = false;
  /// Whether no option depends on the side that is seen, so that a body may be seen from a corner.
  bool any_side = true;

 private:
  [[nodiscard]] Shot unfitted_shot(const glm::dvec3& centre) const;
};

}  // namespace octavo::cli

// The options of `octavo render`, checked before any file is read.
#pragma once

#include "cli/verb.h"
#include "formats/byte_source.h"
#include "gl/renderer.h"

namespace octavo::cli {

struct RenderRequest {
  explicit RenderRequest(const Arguments& arguments);
  static std::vector<Option> options();

  /// Scaling and rotation about the pivot, then the move.
  [[nodiscard]] glm::dmat4 motion(const Grid& grid) const;
  [[nodiscard]] Camera camera(const Octree& octree) const;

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
  std::optional<std::string> output;
  std::optional<std::string> depth_map;
};

}  // namespace octavo::cli

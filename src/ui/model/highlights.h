// Marking a body's vertices, edges and faces on a stage.
#pragma once

#include "scene/stage.h"

namespace octavo::ui {

struct Highlight {
  /// A vertex, an edge or a face of this body.
  std::shared_ptr<const Body> body;
  Entity entity;
  Colour colour;
  /// Whether a face gets a line round it too, which shows through whatever hides it.
  bool outlined = false;
  glm::dmat4 pose{1};
  /// Whether all of its whole face or rim is meant.
  bool whole = false;

  bool operator==(const Highlight&) const = default;
};

class Highlighter {
 public:
  /// Tints the faces, and adds lines and dots that nothing hides.
  void mark(const std::vector<Highlight>& highlights, Stage& stage);

 private:
  /// The marks are kept while these stay the same, so that the picture is not drawn again.
  std::vector<Highlight> marked_;
  std::shared_ptr<const MeshScene> marks_;
  /// For each of them, the faces to tint.
  std::vector<std::vector<FaceId>> facets_;
};

}  // namespace octavo::ui

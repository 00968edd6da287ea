#pragma once

#include "ui/unfold/pattern_parts.h"
#include "ui/widgets/mesh_view.h"

namespace octavo::ui {

/// A pattern in space, anywhere between flat and folded into its body.
class FoldingView : public MeshView {
 public:
  /// Call it in the view's pane. `folded` runs from 0 to 1.
  Pointed show(const std::shared_ptr<const FlatPattern>& pattern, double folded,
               const PatternPart& marked, bool picks_edges, const Rect& rect);

 private:
  void build();
  void add_piece(std::size_t index);
  void mark();
  [[nodiscard]] PatternPart part_at(const glm::vec2& pixel, bool picks_edges) const;

  std::shared_ptr<const FlatPattern> pattern_;
  double folded_ = 1;
  PatternPart marked_;
  MeshScene scene_;
  /// What each of the scene's triangles and lines stands for.
  std::vector<FaceId> faces_;
  std::vector<EdgeId> edges_;
  Buffer<Colour> unmarked_colours_;
  MeshScene marks_;
};

}  // namespace octavo::ui

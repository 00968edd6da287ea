#pragma once

#include "polygons/unfold/pattern_artwork.h"
#include "polygons/unfold/unfold.h"
#include "ui/unfold/pattern_parts.h"
#include "ui/widgets/canvas.h"

namespace octavo::ui {

/// A pattern on its sheets, whose pieces can be dragged and turned.
class PatternView {
 public:
  struct Outcome {
    Pointed pointed{};
    /// Where the user has just put a piece.
    std::optional<PiecePlace> placed{};
  };

  /// Call it in the view's pane.
  Outcome show(const std::shared_ptr<const FlatPattern>& pattern, const PatternPart& marked,
               bool picks_edges, const Rect& rect);
  void fit_again() { wants_fit_ = true; }
  [[nodiscard]] const Canvas& canvas() const { return canvas_; }

 private:
  struct Grip {
    std::size_t piece;
    glm::dvec2 from, to;
  };

  void adopt(const std::shared_ptr<const FlatPattern>& pattern);
  void paint(Painter& painter) const;
  void show_labels(const Rect& rect) const;
  void show_mark(const PatternPart& marked) const;
  std::optional<PiecePlace> follow_grip(const Gesture& gesture, std::optional<std::size_t> under);

  std::shared_ptr<const FlatPattern> pattern_;
  std::vector<PatternLabel> labels_;
  Canvas canvas_;
  bool wants_fit_ = true;
  std::optional<Grip> grip_;
};

}  // namespace octavo::ui

#pragma once

#include "formats/drawings/gcode.h"
#include "ui/drawing/preview.h"
#include "ui/session/session.h"
#include "ui/widgets/canvas.h"

namespace octavo::ui {

/// A drawing on the canvas, and all that the panels have set or picked.
class DrawingView {
 public:
  /// Takes up the session's chosen drawing, and keeps the preview up with the settings.
  void follow(const Session& session);
  void show(const Rect& rect);
  void fit();
  void zoom_to(std::size_t fault);

  /// Null if the chosen object is no drawing.
  [[nodiscard]] const planar::Drawing* drawing() const { return settings.drawing.get(); }
  /// Of this drawing, though perhaps for earlier settings; null until there is one.
  [[nodiscard]] const DrawingPreview* preview() const { return preview_.get(); }
  [[nodiscard]] bool up_to_date() const { return preview_ && preview_->request == settings; }

  Canvas canvas;
  PreviewRequest settings;
  Machining machining;
  /// From 0, assembled, to 100.
  double exploded = 0;
  double widest_gap = 0.1;
  double thickness = 1;
  planar::Index picked = planar::none;
  std::optional<std::size_t> chosen_fault;

 private:
  [[nodiscard]] planar::Point shift_of(std::size_t part) const;
  void paint(Painter& painter) const;
  void pick(const planar::Point& point);
  void show_labels() const;

  std::shared_ptr<const DrawingPreview> preview_;
  /// What the canvas was last painted for.
  std::tuple<DrawingMode, double, planar::Index> painted_;
  int opening_ = 0;
  planar::Box box_;
  Task task_;
};

/// The panel on the right, for a drawing and for any other object.
void show_drawing_tools(Session& session, DrawingView& view);
void show_ways_to_a_drawing(Session& session);

}  // namespace octavo::ui

#pragma once

#include "ui/model/line_preview.h"
#include "ui/model/model_tool.h"
#include "ui/model/sketch_draft.h"

namespace octavo::ui {

/// Clicks out a profile on a plane or a picked face, and then extrudes, cuts or revolves the chosen
/// sketch.
class SketchTool : public ModelTool {
 public:
  [[nodiscard]] Choice tab() const override {
    return {"Sketch", "Draw a profile, and extrude, cut or revolve it"};
  }
  void show_panel(Session& session, ModelState& state) override;
  void show_over_bodies(Session& session, ModelState& state, const Rect& rect,
                        Gesture& gesture) override;
  [[nodiscard]] bool is_drawing() const override { return !drafts_.empty(); }
  [[nodiscard]] std::string hint() const override;
  [[nodiscard]] bool animating() const override { return is_using_ && preview_.running(); }

 private:
  enum class Use { extrude, cut, revolve };
  enum class Axis { upright, level };

  void show_planes(Session& session, ModelState& state);
  void begin(Session& session, const glm::dmat4& frame, std::string place,
             std::vector<SketchPoint> anchors = {});
  void show_drawing(Session& session);
  /// Nothing if the field is empty, or is no length.
  [[nodiscard]] std::optional<Written> typed(const Session& session) const;
  void show_use(Session& session, ModelState& state, const Step& sketch);
  [[nodiscard]] std::string line_of_use(const Session& session, const std::string& body) const;

  /// After each click, so that those can be taken back. Empty unless it is drawing.
  std::vector<SketchDraft> drafts_;
  glm::dmat4 frame_{1};
  /// The operand and the key that say where the sketch lies, and the edition that they are of.
  std::string place_;
  int edition_ = 0;
  glm::dmat3 earlier_axes_{1};
  SketchDraft::Stroke stroke_ = SketchDraft::Stroke::line;
  std::string length_;
  bool wants_focus_ = false;
  /// Whether Enter has been pressed in that field, which stands for a click.
  bool is_entered_ = false;

  bool is_using_ = false;
  Use use_ = Use::extrude;
  std::string height_ = "10";
  std::string degrees_ = "360";
  bool cuts_through_ = true;
  Axis axis_ = Axis::upright;
  LinePreview preview_;
};

}  // namespace octavo::ui

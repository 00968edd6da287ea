#pragma once

#include "core/stopwatch.h"
#include "ui/unfold/folding_view.h"
#include "ui/unfold/pattern_view.h"
#include "ui/workspace.h"

namespace octavo::ui {

/// The chosen object beside its latest flat pattern.
class UnfoldWorkspace : public Workspace {
 public:
  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  void record(Scene& scene) const override;
  [[nodiscard]] std::string hint() const override;
  [[nodiscard]] bool animating() const override { return heading_for_.has_value(); }

  [[nodiscard]] const PatternView& flat_view() const { return flat_; }

 private:
  enum class Click { edge, first_face, leave_out };

  /// Finds the chosen object's pattern again, if the document or the choice has changed.
  void follow(Session& session);
  /// Runs `unfold` on the pattern, with these keys.
  void change(Session& session, const std::string& keys) const;
  void act_on(Session& session, const PatternPart& part) const;

  void show_start(Session& session);
  void show_clicks(Session& session);
  void show_material(Session& session);
  void show_sheets(Session& session);
  void show_export(Session& session);
  /// A number whose key is changed when the user lets go of it.
  void setting(Session& session, const char* label, const char* key, double& value, double least,
               const char* format, const char* tip);
  /// Call it after the key's field.
  void send_when_left(Session& session, const char* key);

  void show_view_bar(const Rect& rect);
  Pointed show_flat(Session& session, const Rect& rect);

  std::string name_;
  std::optional<PatternObject> object_;
  /// The pattern's options, as they stand in the panel.
  UnfoldOptions draft_;
  /// The values of keys whose fields have been edited, but not yet left. ImGui's own word for that
  /// comes late after Tab, and never if a dialog takes the focus.
  std::map<std::string, std::string> unsent_;
  /// What each material had when it was last chosen.
  std::string paper_keys_ = "thickness=0";
  std::string metal_keys_ = "thickness=1 tabs=0";
  std::string followed_choice_;
  int followed_edition_ = -1;
  int followed_opening_ = -1;

  int scan_faces_ = 500;
  Click click_ = Click::edge;
  PatternPart marked_;
  double folded_ = 1;
  std::optional<double> heading_for_;
  Stopwatch since_step_;
  bool in_second_window_ = false;

  StagePicture scene_picture_;
  FoldingView folding_;
  PatternView flat_;
};

}  // namespace octavo::ui

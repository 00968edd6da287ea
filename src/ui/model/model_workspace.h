#pragma once

#include "scene/pick.h"
#include "ui/model/highlights.h"
#include "ui/model/model_tool.h"
#include "ui/model/pick_measures.h"
#include "ui/tools/handles.h"
#include "ui/widgets/stage_picture.h"
#include "ui/workspace.h"

namespace octavo::ui {

/// The scene beside the chosen body's voxels, and the tools that make and change them.
class ModelWorkspace : public Workspace {
 public:
  ModelWorkspace();

  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  [[nodiscard]] std::string hint() const override;
  [[nodiscard]] bool animating() const override { return tools_[tool_]->animating(); }
  [[nodiscard]] bool needs_an_object() const override { return false; }

  [[nodiscard]] const ModelState& state() const { return state_; }
  [[nodiscard]] const Frame& picture() const { return body_picture_.frame(); }

 private:
  enum class Layout { bodies, both, voxels };

  /// Drops what belonged to another body or document.
  void follow(const Session& session);
  void show_view_bar(Session& session, const Rect& rect);
  void show_bodies(Session& session, const Rect& rect);
  void show_voxels(Session& session, const Rect& rect);
  /// Keeps the stage in view, and takes the gesture. Returns the shot.
  static Shot steer(Session& session, const Stage& stage, const Gesture& gesture, const Rect& rect);
  /// Finds `hit_` again if anything that decides it has changed.
  void follow_pointer(const Stage& stage, const Shot& shot, const Gesture& gesture);
  [[nodiscard]] std::vector<Highlight> highlights_on(const Stage& stage) const;
  void take_click(Session& session);

  ModelState state_;
  std::vector<std::unique_ptr<ModelTool>> tools_;
  std::size_t tool_ = 0;
  Handles handles_;
  Layout layout_ = Layout::both;
  std::shared_ptr<const Body> picked_body_;

  /// What the pointer is over, and where and on what that was found.
  std::optional<StageHit> hit_;
  std::optional<glm::vec2> pointer_;
  Stage pointed_at_;
  Highlighter highlighter_;
  PickMeasures measures_;
  StagePicture body_picture_;
  StagePicture voxel_picture_;
};

}  // namespace octavo::ui

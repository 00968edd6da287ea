#pragma once

#include "ui/model/handles.h"
#include "ui/model/model_tool.h"
#include "ui/widgets/voxel_picture.h"
#include "ui/workspace.h"

namespace octavo::ui {

/// Bodies beside their voxels, and the tools that make and change them.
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

 private:
  enum class Layout { bodies, both, voxels };

  /// Drops what belonged to another body or document.
  void follow(const Session& session);
  void show_view_bar(const Rect& rect);
  void show_bodies(Session& session, const Rect& rect);
  void show_voxels(const Session& session, const Rect& rect);
  void follow_voxels(const Session& session);
  void take_click(Session& session, const std::string& name, const Entity& entity);

  ModelState state_;
  std::vector<std::unique_ptr<ModelTool>> tools_;
  std::size_t tool_ = 0;
  Handles handles_;
  Layout layout_ = Layout::both;
  int opening_ = 0;
  std::shared_ptr<const Body> picked_body_;

  VoxelPicture picture_;
};

}  // namespace octavo::ui

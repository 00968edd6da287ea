#pragma once

#include <memory>

#include "ui/workspace.h"

namespace octavo::ui {

class DrawingView;

/// Loops, faults, offsets, parts and tool paths of the chosen drawing.
class DrawingWorkspace : public Workspace {
 public:
  DrawingWorkspace();
  ~DrawingWorkspace() override;

  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  [[nodiscard]] std::string hint() const override;
  [[nodiscard]] bool animating() const override;

  [[nodiscard]] const DrawingView& view() const { return *view_; }

 private:
  std::unique_ptr<DrawingView> view_;
};

}  // namespace octavo::ui

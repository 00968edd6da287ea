#pragma once

#include "ui/session/session.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// One tab of the window.
class Workspace {
 public:
  virtual ~Workspace() = default;

  /// In the pane on the right.
  virtual void show_tools(Session& session) = 0;
  /// In the pane on the left, under the objects.
  virtual void show_details(Session& session) = 0;
  /// In the middle, in panes of its own.
  virtual void show_views(Session& session, Rect area) = 0;

  /// Adds to a scene that is about to be saved whatever only this workspace knows of the view.
  virtual void record(Scene& /*scene*/) const {}
  /// For the status line: what the pointer does here.
  [[nodiscard]] virtual std::string hint() const { return ""; }
  /// If not, it is shown for an empty document too.
  [[nodiscard]] virtual bool needs_an_object() const { return true; }
  /// If so, its details take the place of the list of objects.
  [[nodiscard]] virtual bool lists_objects_itself() const { return false; }
  /// Whether it wants another frame even if the user does nothing.
  [[nodiscard]] virtual bool animating() const { return false; }
};

}  // namespace octavo::ui

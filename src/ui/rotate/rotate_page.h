#pragma once

#include "ui/workspace.h"

namespace octavo::ui {

/// One of the Rotate workspace's three pages.
class RotatePage : public Workspace {
 public:
  /// Call it in each frame, in place of the tools, while an audience sees only the views.
  virtual void take_keys(Session& session) = 0;

  /// If so, the views have the whole screen, and use large type.
  bool presenting = false;
};

}  // namespace octavo::ui

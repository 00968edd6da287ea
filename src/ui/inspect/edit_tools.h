// The Inspect workspace's tools that make new objects and files.
#pragma once

#include "ui/session/session.h"
#include "voxels/octree/surface.h"

namespace octavo::ui {

class CombineTools {
 public:
  void show(Session& session);

 private:
  void show_set_operations(Session& session);

  std::string other_;
  glm::dvec3 axis_{0, 0, 1};
  double degrees_ = 30;
};

class ExportTools {
 public:
  void show(Session& session);

 private:
  void show_meshes(Session& session);

  SurfaceStyle style_ = SurfaceStyle::smooth;
};

}  // namespace octavo::ui

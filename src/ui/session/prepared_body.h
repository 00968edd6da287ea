#pragma once

#include "bridge/body_scene.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/mass.h"
#include "scene/object.h"

namespace octavo::ui {

/// All about a body that is too slow to work out on the window's thread.
struct PreparedBody {
  explicit PreparedBody(const BodyObject& object);

  std::shared_ptr<const Body> body;
  /// With its outlines.
  BodyScene drawn;
  MassProperties mass;
  EulerCounts counts;
  Irregularities irregularities;
  /// What the validator found.
  std::optional<std::string> fault;
};

}  // namespace octavo::ui

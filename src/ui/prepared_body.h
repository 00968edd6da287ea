#pragma once

#include "brep/counts.h"
#include "brep/mass.h"
#include "bridge/body_scene.h"
#include "document/object.h"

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

#pragma once

#include <memory>

#include "render/look.h"
#include "render/octree/model.h"

namespace octavo {

/// A model as it is shown among others.
struct Layer {
  std::shared_ptr<const Model> model;
  Look look{};
  double opacity = 1;
  /// Moves it in patient space.
  glm::dmat4 pose{1};

  bool operator==(const Layer&) const = default;
};

}  // namespace octavo

#pragma once

#include "polygons/brep/whole_measures.h"

namespace octavo::ui {

/// The sizes of the last pick, and how it lies to the one before.
class PickMeasures {
 public:
  void show(const std::shared_ptr<const Body>& body, const std::vector<Entity>& picks);

 private:
  std::pair<std::shared_ptr<const Body>, std::vector<Entity>> measured_;
  WholeMeasures last_;
  std::optional<Separation> separation_;
  /// Of two round edges.
  std::optional<double> between_axes_;
};

}  // namespace octavo::ui

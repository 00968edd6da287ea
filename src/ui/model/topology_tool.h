#pragma once

#include "polygons/brep/euler.h"
#include "ui/model/euler_player.h"
#include "ui/model/model_tool.h"

namespace octavo::ui {

/// Walks from a picked entity to those beside it, and applies single Euler operators to the picks.
class TopologyTool : public ModelTool {
 public:
  [[nodiscard]] Choice tab() const override {
    return {"Topology", "What adjoins a picked vertex, edge or face, and the Euler operators"};
  }
  void show_panel(Session& session, ModelState& state) override;
  [[nodiscard]] bool picks_facets() const override { return true; }
  [[nodiscard]] bool animating() const override { return player_.is_playing(); }

 private:
  void show_operators(Session& session, const ModelState& state);

  EulerPlayer player_;
  bool point_given_ = false;
  glm::dvec3 point_{0};
};

}  // namespace octavo::ui

#pragma once

#include "ui/model/boolean_trial.h"
#include "ui/model/model_tool.h"
#include "ui/widgets/mesh_view.h"
#include "ui/widgets/stage_picture.h"

namespace octavo::ui {

/// Merges the chosen operands once, and shows the cells beside what any choice of them makes.
class BooleanTool : public ModelTool {
 public:
  [[nodiscard]] Choice tab() const override {
    return {"Boolean", "Unite, intersect or subtract objects, or pick among their cells"};
  }
  void show_panel(Session& session, ModelState& state) override;
  bool show_views(Session& session, ModelState& state, const Rect& area) override;
  [[nodiscard]] std::string hint() const override;
  [[nodiscard]] bool animating() const override { return trial_.job() != nullptr; }

  [[nodiscard]] const BooleanTrial& trial() const { return trial_; }

 private:
  void follow(const Session& session);
  void show_operands(const Session& session);
  void show_operations(bool all_bodies);
  void show_progress();
  void show_result(Session& session);
  /// As a line of a document.
  [[nodiscard]] std::string line(const Session& session, bool as_voxels) const;

  void show_cells(const Rect& rect);
  void show_body(const Rect& rect);
  void show_voxels(const Rect& rect);

  std::vector<std::string> operands_;
  std::string name_;
  int opening_ = 0;
  bool picked_any_ = false;
  /// The shapes of the operands that the trial has.
  std::vector<std::shared_ptr<const void>> tried_;
  BooleanTrial trial_;
  double spread_ = 0.7;

  MeshView cell_view_;
  MeshView result_view_;
  std::optional<Index> hovered_;
  std::tuple<std::shared_ptr<CellScene>, BooleanChoice, double, std::optional<Index>> arranged_;
  StagePicture body_picture_;
  StagePicture voxel_picture_;
};

}  // namespace octavo::ui

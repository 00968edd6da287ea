#pragma once

#include "ui/model/model_tool.h"
#include "ui/shell/step_draft.h"

namespace octavo::ui {

/// The document's named numbers. While one is dragged, the steps that depend on it are run again.
class NumberTool : public ModelTool {
 public:
  [[nodiscard]] Choice tab() const override {
    return {"Numbers", "Named sizes, which rebuild the part as they change"};
  }
  void show_panel(Session& session, ModelState& state) override;
  [[nodiscard]] bool animating() const override { return draft_.changes() > 0 && draft_.trying(); }

 private:
  void show_number(Session& session, std::size_t step);
  void show_adding(Session& session);

  StepDraft draft_;
  /// The step whose number is being changed, and its expression so far.
  std::optional<std::pair<std::size_t, std::string>> editing_;
  std::string new_name_;
  std::string new_value_;
  std::string problem_;
};

}  // namespace octavo::ui

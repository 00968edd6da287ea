// A form for any command of the table, with a live preview of its result.
#pragma once

#include "ui/model/line_preview.h"
#include "ui/model/model_tool.h"
#include "ui/tools/key_fields.h"

namespace octavo::ui {

class CommandForm {
 public:
  void open(const Command& command, const Session& session);
  void close() {
    command_ = nullptr;
    preview_.clear();
  }
  /// Null while it is closed.
  [[nodiscard]] const Command* command() const { return command_; }

  void show(Session& session, ModelState& state);
  [[nodiscard]] bool previewing() const { return command_ != nullptr && preview_.running(); }

  /// The step that it would add. These two need a command.
  [[nodiscard]] std::string line(const Session& session) const;
  void set(std::string_view key, std::string text) { keys_.set(key, std::move(text)); }

 private:
  void show_operands(const Session& session);
  void show_picks(KeyFields::Field& field, const Session& session, const ModelState& state) const;
  [[nodiscard]] std::vector<std::string> operands(const Session& session) const;
  void show_buttons(Session& session);

  const Command* command_ = nullptr;
  std::string name_;
  /// The first operand, when the name was last made to suit it.
  std::string named_for_;
  /// Those after the first.
  std::vector<std::string> further_operands_;
  KeyFields keys_;
  /// Those that the fields spell.
  std::pair<std::shared_ptr<const PreparedBody>, std::vector<Entity>> picks_;
  bool picks_are_new_ = false;
  std::optional<glm::dvec3> clicked_at_;
  LinePreview preview_;
  /// A new one is scrolled into sight.
  std::string problem_shown_;
};

/// A tab of buttons, one for each command on some shelves, and the form of the one that is pressed.
class ShelfTool : public ModelTool {
 public:
  struct Row {
    const char* title;
    Shelf shelf;
  };

  ShelfTool(Choice tab, std::vector<Row> rows) : tab_(tab), rows_(std::move(rows)) {}

  [[nodiscard]] Choice tab() const override { return tab_; }
  void show_panel(Session& session, ModelState& state) override;
  [[nodiscard]] bool animating() const override { return form_.previewing(); }

 protected:
  CommandForm& form() { return form_; }

 private:
  Choice tab_;
  std::vector<Row> rows_;
  CommandForm form_;
};

}  // namespace octavo::ui

// A form for any command of the table, with a live preview of its result.
#pragma once

#include "ui/model/model_tool.h"

namespace octavo::ui {

class CommandForm {
 public:
  void open(const Command& command, const Session& session);
  void close() { command_ = nullptr; }
  /// Null while it is closed.
  [[nodiscard]] const Command* command() const { return command_; }

  void show(Session& session, ModelState& state);
  [[nodiscard]] bool previewing() const { return command_ != nullptr && task_.running(); }

 private:
  struct Field {
    std::string text;  ///< as in a line of a document
    bool given;
  };

  void show_operands(const Session& session);
  void show_field(const Parameter& parameter, Field& field, const Session& session,
                  const ModelState& state);
  [[nodiscard]] std::vector<std::string> operands(const Session& session) const;
  [[nodiscard]] std::string line(const Session& session) const;
  void refresh_preview(const Session& session);

  const Command* command_ = nullptr;
  std::string name_;
  /// The first operand, when the name was last made to suit it.
  std::string named_for_;
  std::string second_operand_;
  std::vector<Field> fields_;
  /// Those that the fields spell.
  std::pair<std::shared_ptr<const PreparedBody>, std::vector<Entity>> picks_;
  bool picks_are_new_ = false;

  /// The line that was last tried, on which edition of the document, and what came of it.
  std::pair<std::string, int> tried_;
  std::shared_ptr<const PreparedBody> preview_;
  std::string problem_;
  Task task_;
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

 private:
  Choice tab_;
  std::vector<Row> rows_;
  CommandForm form_;
};

}  // namespace octavo::ui

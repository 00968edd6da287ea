#pragma once

#include "ui/shell/step_draft.h"
#include "ui/tools/key_fields.h"

namespace octavo::ui {

/// A panel of the document's steps, in which each opens in its form, and any can be inserted or
/// deleted. Changes are previewed, and applied together.
class StepEditor {
 public:
  /// Closing it keeps any changes for later, but stops showing them.
  void toggle(Session& session);
  [[nodiscard]] bool is_open() const { return open_; }
  [[nodiscard]] bool animating() const { return open_ && draft_.trying(); }
  [[nodiscard]] const StepDraft& draft() const { return draft_; }

  /// Queues any changes that are waiting. If they fail, whatever is queued after them is dropped.
  void apply_changes(Session& session) const {
    if (has_changes(session)) draft_.apply(session);
  }
  [[nodiscard]] bool has_changes(const Session& session) const {
    return draft_.changes() > 0 && !draft_.is_stale(session);
  }

  /// In the current pane.
  void show(Session& session);

 private:
  void select(std::size_t row);
  void show_rows();
  void show_row_buttons(const Session& session);
  void insert(const Command& command, const Session& session);
  void show_form();
  void show_operands();
  void show_verdict(Session& session);
  /// Those that the steps before the selected one have assigned, the latest last.
  [[nodiscard]] std::vector<std::string> earlier_names() const;
  /// As the form has it now, without any comment.
  [[nodiscard]] std::string form_line() const;

  bool open_ = false;
  StepDraft draft_;
  std::optional<std::size_t> selected_;
  std::optional<std::size_t> scroll_to_;
  std::optional<std::size_t> failing_row_;
  /// The selected step. `command_` is null for a renaming or a deletion.
  Statement statement_;
  const Command* command_ = nullptr;
  KeyFields keys_;
};

}  // namespace octavo::ui

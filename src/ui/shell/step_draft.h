#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// Changes to a document's steps that are gathered, tried together, and applied as one edit. So two
/// steps can be changed although either change alone would be refused.
class StepDraft {
 public:
  struct Row {
    Document::Line line;
    /// Its text in the document; empty for a step that is being inserted.
    std::string original;
    bool deleted = false;

    [[nodiscard]] bool changed() const { return deleted || line.text != original; }
  };

  /// Call it in each frame. It starts afresh if the document has changed, and returns whether it
  /// did. Otherwise it tries the changes away from the window's thread, and stages what they make.
  bool follow(Session& session);
  [[nodiscard]] bool is_stale(const Session& session) const {
    return edition_ != session.edition();
  }
  void discard(Session& session);
  void apply(Session& session) const;

  [[nodiscard]] std::span<const Row> rows() const { return rows_; }
  void set_text(std::size_t row, std::string text);
  void insert(std::size_t before, std::string text);
  /// Marks a step as deleted, or takes that back. One that was being inserted just goes.
  void toggle_deleted(std::size_t row);

  /// Has the changes tried again.
  void note_change();

  [[nodiscard]] std::size_t changes() const { return changes_; }
  [[nodiscard]] bool trying() const { return trial_.running() || untried_; }
  /// Empty unless the changes fail; and the row at which they do, if that is known.
  [[nodiscard]] const std::string& problem() const { return problem_; }
  [[nodiscard]] std::optional<std::size_t> failing_row() const { return failing_row_; }

 private:
  /// The remarks before a deleted step pass to the next.
  [[nodiscard]] std::vector<Document::Line> lines() const;
  void start_trial(Session& session);
  void take_outcome(Session& session);

  std::vector<Row> rows_;
  std::size_t changes_ = 0;
  int edition_ = -1;
  bool untried_ = false;
  std::string problem_;
  std::optional<std::size_t> failing_row_;
  std::optional<Stage> tried_stage_;
  Task trial_;
};

}  // namespace octavo::ui

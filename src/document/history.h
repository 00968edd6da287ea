#pragma once

#include "document/document.h"

namespace octavo {

/// Undo and redo, for every change to a document's steps. It holds only how each document differs
/// from the next, and no results: see RecentResults.
class History {
 public:
  enum class Move { edit, undo, redo };

  /// What undoing or redoing would apply to the document; nothing if it cannot be done. Undo goes
  /// on through the steps that the document was opened with, but leaves the first.
  [[nodiscard]] std::optional<Document::Revision> next(Move move, const Document& document) const;
  [[nodiscard]] bool can_undo(const Document& document) const {
    return !undo_.empty() || document.entries().size() > 1;
  }
  [[nodiscard]] bool can_redo() const { return !redo_.empty(); }

  /// Notes that a move has turned `before` into `after`.
  void record(Move move, const Document& before, const Document& after);

 private:
  std::vector<Document::Revision> undo_;
  std::vector<Document::Revision> redo_;
};

}  // namespace octavo

#include "document/history.h"

namespace octavo {

std::optional<Document::Revision> History::next(Move move, const Document& document) const {
  const std::vector<Document::Revision>& stack = move == Move::undo ? undo_ : redo_;
  if (!stack.empty()) return stack.back();
  if (move == Move::redo || !can_undo(document)) return std::nullopt;
  // The last step's operands come back into view, since its result goes.
  Document::Revision revision{.kept = document.entries().size() - 1,
                              .tolerance = document.tolerance()};
  revision.scene.show = document.entries().back().step->statement.operands;
  return revision;
}

void History::record(Move move, const Document& before, const Document& after) {
  if (move == Move::edit) redo_.clear();
  if (move == Move::redo) redo_.pop_back();
  if (move == Move::undo && !undo_.empty()) undo_.pop_back();
  (move == Move::undo ? redo_ : undo_).push_back(after.revision_to(before));
}

}  // namespace octavo

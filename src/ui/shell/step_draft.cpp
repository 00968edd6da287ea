#include "ui/shell/step_draft.h"

namespace octavo::ui {

void StepDraft::discard(Session& session) {
  rows_.clear();
  for (const Document::Line& line : session.document().script()) rows_.push_back({line, line.text});
  edition_ = session.edition();
  session.draft.reset();
  session.refusal.reset();
  note_change();
}

void StepDraft::note_change() {
  changes_ = std::ranges::count_if(rows_, &Row::changed);
  untried_ = true;
  trial_.cancel();
}

void StepDraft::set_text(std::size_t row, std::string text) {
  rows_[row].line.text = std::move(text);
  note_change();
}

void StepDraft::insert(std::size_t before, std::string text) {
  rows_.insert(rows_.begin() + static_cast<std::ptrdiff_t>(before), {{"", std::move(text)}, ""});
  note_change();
}

void StepDraft::toggle_deleted(std::size_t row) {
  rows_[row].deleted = !rows_[row].deleted;
  if (rows_[row].original.empty()) rows_.erase(rows_.begin() + static_cast<std::ptrdiff_t>(row));
  note_change();
}

std::vector<Document::Line> StepDraft::lines() const {
  std::vector<Document::Line> kept;
  std::string remarks;
  for (const Row& row : rows_) {
    remarks += row.line.remarks;
    if (!row.deleted) kept.push_back({std::exchange(remarks, ""), row.line.text});
  }
  return kept;
}

void StepDraft::apply(Session& session) const {
  session.edit([script = lines()](Document& document, Job& job) { document.rewrite(script, job); });
}

void StepDraft::start_trial(Session& session) {
  untried_ = false;
  if (changes_ == 0) {
    problem_.clear();
    failing_row_.reset();
    session.refusal.reset();
    return session.draft.reset();
  }
  trial_.start([this, script = lines(), document = session.document(),
                drawables = session.drawables()](Job& job) mutable -> Task::Finish {
    document.rewrite(script, job);
    return [this, stage = drawables.stage(document.objects(), *document.scene, job)] {
      tried_stage_ = stage;
    };
  });
}

void StepDraft::take_outcome(Session& session) {
  std::string problem;
  std::optional<std::size_t> step;
  std::optional<Spot> spot;
  try {
    if (!trial_.poll()) return;
  } catch (const StepError& error) {
    std::tie(problem, step, spot) = std::tuple(error.cause, error.step, error.spot);
  } catch (const std::exception& error) {
    problem = error.what();
  }
  std::optional<Stage> stage = std::exchange(tried_stage_, std::nullopt);
  // While a number is dragged each trial is overtaken, but one that succeeds is still worth seeing.
  if (stage ? changes_ == 0 : untried_) return;
  session.draft = std::move(stage);
  session.refusal = spot;
  problem_ = problem;
  failing_row_.reset();
  for (std::size_t row = 0; step && !failing_row_ && row < rows_.size(); ++row) {
    if (!rows_[row].deleted && (*step)-- == 0) failing_row_ = row;
  }
}

bool StepDraft::follow(Session& session) {
  const bool stale = is_stale(session);
  if (stale) discard(session);
  take_outcome(session);
  if (untried_ && !trial_.running()) start_trial(session);
  return stale;
}

}  // namespace octavo::ui

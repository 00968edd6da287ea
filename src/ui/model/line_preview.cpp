#include "ui/model/line_preview.h"

namespace octavo::ui {

static constexpr double patience_ms = 500;

void LinePreview::clear() {
  tried_ = {};
  stale_ = task_.running();
  task_.cancel();
  forget_outcome();
}

bool LinePreview::lagging() const {
  return task_.running() && started_.elapsed_ms() > patience_ms;
}

void LinePreview::forget_outcome() {
  body_ = nullptr;
  problem_.clear();
  warnings_.clear();
  spot_.reset();
}

void LinePreview::follow(const std::string& line, const Session& session) {
  try {
    task_.poll();
  } catch (const Cancelled&) {
    tried_ = {};
  } catch (const std::exception& error) {
    forget_outcome();
    problem_ = error.what();
    spot_ = spot_of(error);
  }
  const std::pair wanted(line, session.edition());
  if (task_.running()) {
    // A quick trial is worth finishing while a number is dragged, but a slow one holds up the next.
    if (!lagging()) return;
    if (tried_ != wanted) task_.cancel();
    return forget_outcome();
  }
  if (stale_) clear();
  if (std::exchange(tried_, wanted) == wanted) return;
  started_ = {};
  task_.start([this, line, copy = session.document(),
               edges = session.scene().edges](Job& job) mutable -> Task::Finish {
    copy.run(line, job);
    const auto* made = std::get_if<BodyObject>(&copy.latest()->object);
    return [this, body = made ? Drawables().of(*made, edges) : nullptr, warnings = job.warnings()] {
      forget_outcome();
      body_ = body;
      warnings_ = warnings;
    };
  });
}

}  // namespace octavo::ui

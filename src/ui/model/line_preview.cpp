#include "ui/model/line_preview.h"

namespace octavo::ui {

void LinePreview::clear() {
  tried_ = {};
  stale_ = task_.running();
  body_ = nullptr;
  problem_.clear();
}

void LinePreview::follow(const std::string& line, const Session& session) {
  try {
    task_.poll();
  } catch (const Cancelled&) {
    tried_ = {};
  } catch (const std::exception& error) {
    body_ = nullptr;
    problem_ = error.what();
  }
  if (task_.running()) return;
  if (stale_) clear();
  const std::pair wanted(line, session.edition());
  if (std::exchange(tried_, wanted) == wanted) return;
  task_.start([this, line, copy = session.document(),
               edges = session.scene().edges](Job& job) mutable -> Task::Finish {
    copy.run(line, job);
    const auto* made = std::get_if<BodyObject>(&copy.latest()->object);
    return [this, body = made ? Drawables().of(*made, edges) : nullptr] {
      body_ = body;
      problem_.clear();
    };
  });
}

}  // namespace octavo::ui

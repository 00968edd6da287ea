#include "ui/widgets/refinement.h"

#include <utility>

#include "ui/widgets/window.h"

namespace octavo::ui {

void Refinement::start(Draw draw) {
  cancel();
  Window::current().refining = true;
  job_ = std::make_unique<Job>();
  renderer_.on_draft = [this](const Frame& draft) { publish(draft); };
  work_ = std::async(std::launch::async, [this, draw = std::move(draw)] {
    const StopScope scope(job_.get());
    Frame frame;
    draw(renderer_, frame);
    publish(std::move(frame));
  });
}

void Refinement::cancel() {
  if (!work_.valid()) return;
  job_->cancel();
  // If it failed, the quick picture stays, and that has reported any fault that they share.
  std::exchange(work_, {}).wait();
  ready_.reset();
}

void Refinement::publish(Frame frame) {
  const std::scoped_lock lock(mutex_);
  ready_ = std::move(frame);
  Window::wake();
}

bool Refinement::take(Frame& frame) {
  if (!work_.valid()) return false;
  const bool ended = work_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  Window::current().refining |= !ended;
  if (ended) work_ = {};
  const std::scoped_lock lock(mutex_);
  if (!ready_) return false;
  frame = *std::exchange(ready_, std::nullopt);
  return true;
}

}  // namespace octavo::ui

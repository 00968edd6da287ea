#include "ui/widgets/refinement.h"

#include <utility>

#include "ui/widgets/window.h"

namespace octavo::ui {

void Refinement::Run::publish(Frame frame) {
  const std::scoped_lock lock(mutex);
  ready = std::move(frame);
  Window::wake();
}

void Refinement::start(Draw draw) {
  cancel();
  Window::current().refining = true;
  run_ = std::make_unique<Run>();
  run_->work = std::async(std::launch::async, [&run = *run_, draw = std::move(draw)] {
    const StopScope scope(&run.job);
    StageRenderer renderer;
    renderer.on_draft = [&](const Frame& draft) { run.publish(draft); };
    Frame frame;
    draw(renderer, frame);
    run.publish(std::move(frame));
  });
}

void Refinement::cancel() {
  problem_.clear();
  std::erase_if(cancelled_, [](const std::unique_ptr<Run>& run) { return run->has_ended(); });
  if (!run_) return;
  run_->job.cancel();
  cancelled_.push_back(std::move(run_));
}

bool Refinement::take(Frame& frame) {
  if (!run_) return false;
  const bool ended = run_->has_ended();
  Window::current().refining |= !ended;
  std::unique_lock lock(run_->mutex);
  std::optional<Frame> ready = std::exchange(run_->ready, std::nullopt);
  lock.unlock();
  try {
    if (ended) std::exchange(run_, nullptr)->work.get();
  } catch (const std::exception& error) {
    problem_ = error.what();
  }
  if (ready) frame = std::move(*ready);
  return ready.has_value();
}

}  // namespace octavo::ui

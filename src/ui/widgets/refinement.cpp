#include "ui/widgets/refinement.h"

#include <utility>

#include "ui/widgets/window.h"

namespace octavo::ui {

void Refinement::Run::draw_all(const Draw& draw) {
  const auto publish = [&](const auto& change) {
    const std::scoped_lock lock(mutex);
    change();
    Window::wake();
  };
  const StopScope scope(&job);
  StageRenderer renderer;
  renderer.on_draft = [&](const Frame& draft) { publish([&] { ready = draft; }); };
  std::optional<Frame> frame(std::in_place);
  std::string failure;
  try {
    draw(renderer, *frame);
  } catch (const std::exception& error) {
    failure = error.what();
    frame.reset();
  }
  publish([&] {
    ready = std::move(frame);
    problem = failure;
    has_ended = true;
  });
}

void Refinement::start(Draw draw) {
  cancel();
  Window::current().refining = true;
  run_ = std::make_unique<Run>();
  run_->work = std::async(std::launch::async, &Run::draw_all, run_.get(), std::move(draw));
}

void Refinement::cancel() {
  problem_.clear();
  std::erase_if(cancelled_, [](const std::unique_ptr<Run>& run) {
    return run->work.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  });
  if (!run_) return;
  run_->job.cancel();
  cancelled_.push_back(std::move(run_));
}

bool Refinement::take(Frame& frame) {
  if (!run_) return false;
  std::unique_lock lock(run_->mutex);
  std::optional<Frame> ready = std::exchange(run_->ready, std::nullopt);
  const bool has_ended = run_->has_ended;
  problem_ = run_->problem;
  lock.unlock();
  Window::current().refining |= !has_ended;
  if (has_ended) run_.reset();
  if (ready) frame = std::move(*ready);
  return ready.has_value();
}

}  // namespace octavo::ui

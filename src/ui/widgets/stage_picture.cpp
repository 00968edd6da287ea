#include "ui/widgets/stage_picture.h"

#include <utility>

namespace octavo::ui {

bool StagePicture::Subject::draw(const Shot& as, StageRenderer& renderer, Frame& frame) const {
  if (!slice) return renderer.draw(stage, as, frame).simplified || refines(stage, shot);
  renderer.draw_slice(stage, as, *slice, frame);
  return slice->slab > 0;
}

void StagePicture::update(Subject subject, const glm::vec2& corner) {
  // A slow drag pauses all the time, and the picture should not flicker between two qualities.
  constexpr double pause_ms = 250;
  Window& window = Window::current();
  if (subject != shown_) {
    refinement_.cancel();
    Shot quick = subject.shot;
    quick.quality = Quality::moving;
    quick.splats = shown_ && shown_->shot.camera != quick.camera;
    shown_ = std::move(subject);
    is_rough_ = false;
    is_rough_ = shown_->draw(quick, renderer_, frame_);
    picture_.upload(frame_.colours);
    rest_ = {};
  } else if (is_rough_ && (!ImGui::IsAnyMouseDown() || rest_.elapsed_ms() > pause_ms)) {
    is_rough_ = false;
    refinement_.start([rested = *shown_](StageRenderer& renderer, Frame& frame) {
      rested.draw(rested.shot, renderer, frame);
    });
  } else if (refinement_.take(frame_)) {
    picture_.upload(frame_.colours);
  }
  if (is_rough_) window.ask_for_frame();
  window.place(picture_, corner);
}

}  // namespace octavo::ui

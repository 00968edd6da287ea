#include "ui/widgets/stage_picture.h"

#include <utility>
#include "ui/widgets/widgets.h"

namespace octavo::ui {

bool StagePicture::Subject::draw(const Shot& as, StageRenderer& renderer, Frame& frame) const {
  if (!slice) return renderer.draw(stage, as, frame).simplified || refines(stage, shot);
  renderer.draw_slice(stage, as, *slice, frame);
  return slice->slab > 0 || frame.reduction > 1;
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
  if (frame_.reduction > 0) show_level(corner);
}

void StagePicture::show_level(const glm::vec2& corner) const {
  const glm::vec2 size = frame_.colours.size();
  const std::string& problem = refinement_.problem();
  std::string words =
      frame_.reduction == 1 ? tr("Full resolution") : tr("1/{} resolution", frame_.reduction);
  if (frame_.reduction > 1 && refinement_.is_running()) words = tr("{}, reading…", words);
  overlay_text(corner + size - px(8), words, frame_.reduction == 1 ? ink::faint : ink::warning,
               {1, 1});
  if (problem.empty()) return;
  const std::string why = tr_message(problem);
  const glm::vec2 place = corner + glm::vec2(px(12), px(56));
  const glm::vec2 extent = vec(ImGui::CalcTextSize(why.c_str(), nullptr, false, size.x - px(24)));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(place - px(4)), im(place + extent + px(4)), ink::view);
  canvas.AddText(nullptr, 0, im(place), ink::warning, why.c_str(), nullptr, size.x - px(24));
}

}  // namespace octavo::ui

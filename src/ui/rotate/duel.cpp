#include "ui/rotate/duel.h"

#include "scene/playback.h"
#include "voxels/transform/motion.h"

namespace octavo::ui {

glm::dmat4 Pose::motion(double degrees) const {
  const glm::dmat4 turn = axis == glm::dvec3(0) ? glm::dmat4(1) : rotation(axis, degrees, pivot);
  return translation(offset) * turn * scaling({mirrored ? -scale : scale, scale, scale}, pivot);
}

FrameStats Duel::draw_alone(const DuelSetting& setting, const Contender& contender, double degrees,
                            Frame& frame) {
  const auto pass = [&](const auto& model, const View& view, const Style& style, Frame& target) {
    return back_end_.draw(model, view, contender.method, contender.technique, style, target);
  };
  Shot shot = setting.shot(degrees);
  shot.method = contender.method;
  return renderer_.draw(posed_at(setting.stage, setting.time), shot, frame, pass);
}

double Duel::draw_side(const DuelSetting& setting, std::size_t index) {
  Side& side = sides_[index];
  side.tally.add(draw_alone(setting, setting.contenders[index], side.degrees, side.frame));
  return side.tally.frames().back().total_ms;
}

void Duel::draw(const DuelSetting& setting, double degrees) {
  first_ ^= 1;
  for (const std::size_t i : {first_, first_ ^ 1}) {
    sides_[i].degrees = degrees;
    sides_[i].race_frames = 0;
    sides_[i].race_ms = sides_[i].race_credit_ms = 0;
    draw_side(setting, i);
  }
}

void Duel::race(const DuelSetting& setting, double degrees) {
  const double frame_ms =
      std::max((sides_[0].tally.frame_ms() + sides_[1].tally.frame_ms()) / 2, 0.05);
  const double allowance_ms = std::max(frame_ms, 6.0);
  for (Side& side : sides_) side.race_credit_ms += allowance_ms;
  first_ ^= 1;
  // Frames alternate for as long as both sides have time left.
  for (std::size_t i = first_; sides_[0].race_credit_ms > 0 || sides_[1].race_credit_ms > 0;
       i ^= 1) {
    Side& side = sides_[i];
    if (side.race_credit_ms <= 0) continue;
    side.degrees += degrees * frame_ms / allowance_ms;
    const double spent_ms = std::max(draw_side(setting, i), 0.01);
    side.race_ms += spent_ms;
    side.race_credit_ms -= spent_ms;
    ++side.race_frames;
  }
}

void Duel::forget_times() {
  for (Side& side : sides_) side.tally.clear();
}

}  // namespace octavo::ui

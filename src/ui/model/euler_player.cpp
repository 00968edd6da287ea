#include "ui/model/euler_player.h"

#include "polygons/brep/counts.h"

namespace octavo::ui {

void EulerPlayer::go_to(int step) {
  step = std::clamp(step, 1, static_cast<int>(steps_.size()));
  if (step < done_) done_ = 0;
  Body body = done_ > 0 ? *shown_->body : Body();
  while (done_ < step) apply(body, steps_[done_++]);
  shown_ = std::make_shared<const BodyDrawable>(std::make_shared<const Body>(std::move(body)),
                                                BodyEdges::all, std::nullopt);
}

void EulerPlayer::show_steps() {
  const auto count = static_cast<int>(steps_.size());
  // A long one takes a quarter of a minute.
  waited_ += is_playing_ ? seconds_since_last_frame() / std::min(0.6, 15.0 / count) : 0;
  int step = done_ + static_cast<int>(waited_);
  waited_ -= std::floor(waited_);
  heading("Step by step");
  const float width = share_of_line(3);
  const int before = step;
  if (button("Previous", "", width)) --step;
  ImGui::SameLine();
  const bool toggles = button(is_playing_ ? "Pause" : "Play", "", width);
  ImGui::SameLine();
  if (button("Next", "", width)) ++step;
  slider("Operator", step, 1, count, fmt::format("%d / {}", count).c_str(), "");
  is_playing_ = toggles ? !is_playing_ : is_playing_ && step == before && step < count;
  if (toggles && is_playing_ && step == count) step = 1;
  if (step != done_) go_to(step);
  const EulerRule& rule = rule_of(steps_[done_ - 1].op);
  text(std::string(rule.name), ink::accent, Window::current().fonts().large);
  paragraph(capitalised(tr(rule.meaning)), ink::text);
  const EulerCounts counts = euler_counts(*shown_->body);
  fact("V−E+F−L = S−C+R",
       fmt::format("{}−{}+{}−{} = {}−{}+{}", counts.vertices, counts.edges, counts.faces,
                   counts.hole_loops, counts.void_shells, counts.cycles, counts.regions));
}

bool EulerPlayer::show(const Session& session, ModelState& state) {
  constexpr std::size_t most_vertices = 300;
  if (const std::shared_ptr<const Body> body = session.chosen_body()->body;
      std::exchange(chosen_, body) != body) {
    solid_ = body->vertex_count() <= most_vertices ? as_straight_solid(*body) : std::nullopt;
    steps_.clear();
  }
  if (steps_.empty()) {
    is_playing_ = false;
    const DisabledIf unsuited(!solid_);
    if (!button("Build it step by step",
                "By Euler operators, for a box or a straight sweep of up to 300 vertices",
                share_of_line(1)))
      return false;
    steps_ = euler_steps(*solid_);
    done_ = 0;
    go_to(1);
    is_playing_ = true;
    return true;
  }
  show_steps();
  state.preview = {shown_, {session.chosen_name()}};
  if (button("Close", "", share_of_line(1))) steps_.clear();
  return true;
}

}  // namespace octavo::ui

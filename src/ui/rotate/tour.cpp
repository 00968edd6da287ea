// What each stop of the tour draws and measures.
#include "ui/rotate/tour.h"

#include "core/quantities.h"
#include "core/text.h"
#include "scene/playback.h"
#include "ui/tools/ladder_view.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

constexpr int tour_copies = 1000;
constexpr std::size_t frames_per_rung = 9;
constexpr double seconds_per_level = 1.3;
constexpr Contender top_by_matrix{Method::matrix, rungs.back().contender.technique};

std::array<Contender, 2> contenders_at(Tour::Stop stop) {
  if (stop == Tour::Stop::experiment) return {rungs[1].contender, rungs[0].contender};
  if (stop == Tour::Stop::tuned)
    return {rungs[2].contender, {Method::matrix, rungs[2].contender.technique}};
  return {rungs[3].contender, rungs[2].contender};
}

Sphere root_ball(const Octree& octree) {
  const auto corner = [&](int k) {
    return map_point(octree.grid().voxel_to_patient(), octant(k) << octree.depth());
  };
  Sphere ball{(corner(0) + corner(7)) / 2.0};
  for (int k = 0; k < 4; ++k)
    ball.radius = std::max(ball.radius, glm::distance(corner(k), ball.centre));
  return ball;
}

}  // namespace

void Tour::go_to(int stop) {
  if (stop < 0 || stop >= stop_count) return;
  stop_ = static_cast<Stop>(stop);
  seconds_ = 0;
  playing_ = true;
  framing_.aim = Framing::Aim::none;
}

void Tour::follow(const Session& session) {
  VoxelInstance chosen = session.chosen_layer();
  chosen.opacity = 1;
  if (chosen == subject_) return;
  subject_ = chosen;
  cut_off_ = {{subject_.model->octree().depth(), subject_.model}};
  const Sphere& ball = subject_.drawable->ball;
  crowd_ = std::make_shared<const Movement>(Movement{std::make_shared<const Crowd>(
      Crowd::Recipe{tour_copies, 3 * ball.radius, 60, ball.centre}, ball)});
  rung_setting_.reset();
  framing_.camera.axes = axes_facing(Aspect::anterior);
  framing_.camera.orbit({30, 15});
  go_to(static_cast<int>(stop_));
}

int Tour::depth() const {
  const int whole = subject_.model->octree().depth();
  if (stop_ != Stop::octree || whole == 0) return whole;
  // It lingers on the whole tree before it starts again.
  return std::min(1 + static_cast<int>(seconds_ / seconds_per_level) % (whole + 3), whole);
}

void Tour::set_stage() {
  VoxelInstance shown = subject_;
  std::shared_ptr<const Model>& model = cut_off_[depth()];
  if (!model) model = std::make_shared<const Model>(coarsened(subject_.model->octree(), depth()));
  shown.model = model;
  // Dots have one colour, and a tree that is cut off has another grid than its labels.
  if (!is_duel()) shown.look = {.colour = shown.look.colour};
  if (stop_ == Stop::crowd) shown.movement = crowd_;
  setting_.stage = {.voxels = {shown}};
  setting_.contenders = contenders_at(stop_);
  setting_.style.shading = stop_ == Stop::octree ? Shading::levels : Shading::smooth;
  if (framing_.aim != Framing::Aim::none) return;
  ball_ = stop_ == Stop::octree ? root_ball(subject_.model->octree())
          : stop_ == Stop::crowd
              ? ball_in_motion(setting_.stage, 1).value_or(subject_.drawable->ball)
              : subject_.drawable->ball;
  setting_.pose.pivot = ball_.centre;
  framing_.fit(ball_);
  // A crowd overflows the picture, so that its members can be told apart.
  framing_.camera.perspective = stop_ == Stop::crowd;
  if (stop_ == Stop::crowd) framing_.camera.pixel_size *= 0.62;
}

void Tour::draw(const glm::ivec2& size) {
  if (playing_) {
    seconds_ += seconds_since_last_frame();
    degrees_ += (stop_ == Stop::crowd ? 6 : 24) * seconds_since_last_frame();
  }
  framing_.resize(size);
  set_stage();
  setting_.camera = framing_.camera;
  setting_.size = size;
  setting_.time = seconds_;
  if (!drawn_ || !drawn_->costs_as(setting_) || drawn_->size != size) duel_.forget_times();
  if (drawn_ == setting_ && !is_measuring()) return;
  drawn_ = setting_;
  auto& [left, right] = duel_.sides();
  if (is_duel()) {
    duel_.draw(setting_, degrees_);
    pictures_[1].upload(right.frame.colours);
  } else {
    left.tally.add(duel_.draw_alone(setting_, {}, degrees_, left.frame));
  }
  pictures_[0].upload(left.frame.colours);
  time_rungs();
}

// One frame a call, so that the window never stalls for long.
void Tour::time_rungs() {
  if (is_duel() && (!rung_setting_ || rung_setting_->size != setting_.size)) {
    rung_setting_ = setting_;
    for (Tally& tally : rung_times_) tally.clear();
    shown_gains_ = {};
  }
  if (stop_ == Stop::experiment || stop_ == Stop::front_to_back)
    shown_gains_[static_cast<int>(stop_)] =
        lead_of(duel_.sides()[0].tally, duel_.sides()[1].tally).ratio;
  const auto count = [](const Tally& tally) { return tally.frames().size(); };
  Tally* next = std::ranges::min_element(rung_times_, {}, count);
  if (!rung_setting_ || count(*next) == frames_per_rung) return;
  const auto rung = static_cast<std::size_t>(next - rung_times_.data());
  next->add(
      duel_.draw_alone(*rung_setting_, rung < rungs.size() ? rungs[rung].contender : top_by_matrix,
                       25 + 360.0 * static_cast<double>(count(*next)) / frames_per_rung, spare_));
}

bool Tour::is_measuring() const {
  return duel_.sides()[0].tally.frames().size() < least_frames || (rung_setting_ && !ladder());
}

std::optional<Ladder> Tour::ladder() const {
  if (!rung_setting_ || rung_times_.back().frames().size() < frames_per_rung) return std::nullopt;
  Ladder made{.formula_at_top = lead_of(rung_times_[rungs.size() - 1], rung_times_.back())};
  for (std::size_t i = 1; i < rungs.size(); ++i)
    made.gains[i] = shown_gains_[i].value_or(lead_of(rung_times_[i], rung_times_[i - 1]).ratio);
  return made;
}

Tour::Figure Tour::figure() const {
  const Tally& left = duel_.sides()[0].tally;
  const Tally& right = duel_.sides()[1].tally;
  const Octree& octree = setting_.model().octree();
  if (stop_ == Stop::octree) {
    return {with_commas(octree.nodes().size()), tr("black nodes, at depth {}", octree.depth()),
            tr("Each depth halves the cubes. Colours tell their sizes.")};
  }
  if (left.frames().size() < least_frames) return {"…", tr("Measuring…"), ""};
  const auto ms = [](double time) { return plain_number(time, 2); };
  if (stop_ == Stop::crowd) {
    return {fmt::format("{:.0f}", 1000 / left.frame_ms()),
            tr("frames a second, for {} moving copies", with_commas(tour_copies)),
            tr("{} ms a frame, with no graphics processor", ms(left.frame_ms()))};
  }
  const Lead lead = lead_of(left, right);
  Figure made{times_text(lead.ratio),
              lead.is_tie ? tr("a tie, within the noise")
                          : tr("as fast as by the matrix, for a whole frame"),
              tr("Corners alone take {} ms by the formula, and {} ms by the matrix.",
                 ms(left.transform_ms()), ms(right.transform_ms()))};
  if (stop_ != Stop::front_to_back) return made;
  if (!lead.is_tie) made.caption = tr("as fast as drawing every node");
  made.detail =
      tr("{} nodes are placed, against {}.", with_commas(left.frames().back().nodes_visited),
         with_commas(right.frames().back().nodes_visited));
  return made;
}

}  // namespace octavo::ui

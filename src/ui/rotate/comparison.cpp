// The comparison's two views.
#include "ui/rotate/comparison.h"

#include <cmath>
#include <utility>

#include "core/text.h"
#include "render/octree/front_to_back.h"
#include "scene/playback.h"
#include "ui/rotate/duel_figures.h"
#include "ui/tools/readings.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void Comparison::show_views(Session& session, Rect area) {
  follow(session);
  DuelSetting& setting = controls_.setting;
  const Rect figures =
      area.cut_bottom(presenting ? px(96)
                                 : px(area.size.y > px(700) ? 190 : 160) +
                                       (setting.uses(Pipeline::published) ? px(22) : 0));
  const std::array views = duel_views(area);
  const glm::ivec2 size = views[0].size;
  Scene& scene = session.scene();
  scene.framing.resize(size);
  setting.camera = scene.framing.camera;
  setting.size = size;
  setting.time = scene.time;
  setting.moving = controls_.playing;
  setting.style = scene.shot(size).style;
  try {
    draw_frames(scene);
  } catch (const Error& error) {
    session.report(error);
    controls_ = drawn_.value_or(Controls{.setting = {}, .playing = false});
    session.reset_camera();
    return;
  }
  for (std::size_t i = 0; i < 2; ++i) {
    show_side(session, i, views[i]);
    const Pane pane(i == 0 ? "basis figures" : "matrix figures",
                    {{views[i].corner.x, figures.corner.y}, {size.x, figures.size.y}},
                    Pane::Kind::fixed);
    show_figures(duel_.sides()[i], duel_.sides()[1 - i], drawn_->setting.contenders[i],
                 controls_.racing, presenting);
  }
}

void Comparison::reset_pose(const Session& session) {
  ball_ = session.ball().value_or(session.prepared().drawable->ball);
  controls_.setting.pose = {.pivot = ball_.centre};
  controls_.degrees = 0;
  controls_.racing = false;
}

void Comparison::follow(const Session& session) {
  if (std::exchange(opening_, session.opening()) != session.opening()) {
    reset_pose(session);
    controls_.playing = !session.restored_view();
  }
  // The pivot keeps to the middle of what is shown, until the user moves it.
  const Sphere ball = session.ball().value_or(session.prepared().drawable->ball);
  if (glm::dvec3& pivot = controls_.setting.pose.pivot; pivot == ball_.centre) pivot = ball.centre;
  ball_ = ball;

  Stage& stage = controls_.setting.stage = session.voxel_stage();
  Layer& own = stage.voxels.front();
  if (std::exchange(whole_, own.model) != own.model) {
    controls_.depth = whole_->octree().depth();
    coarse_ = nullptr;
  }
  const bool at_full_depth = controls_.depth == whole_->octree().depth();
  if (!coarse_ || coarse_->octree().depth() != controls_.depth) {
    coarse_ = at_full_depth
                  ? whole_
                  : std::make_shared<const Model>(coarsened(whole_->octree(), controls_.depth));
    picked_.reset();
  }
  own.model = coarse_;
  if (!at_full_depth) own.look = {.colour = own.look.colour};
}

// The scene has no turn of its own, so its camera goes round the other way.
void Comparison::record(Scene& scene) const {
  Pose pose = controls_.setting.pose;
  pose.mirrored = false;
  const glm::dmat4 back = glm::inverse(pose.motion(controls_.degrees));
  Camera& camera = scene.framing.camera;
  camera.centre = map_point(back, camera.centre);
  camera.axes = glm::dmat3(back) * pose.scale * camera.axes;
  camera.pixel_size /= pose.scale;
  scene.occlusion = false;
}

void Comparison::draw_frames(Scene& scene) {
  Controls& c = controls_;
  const bool same_work = drawn_ && drawn_->setting.costs_as(c.setting);
  const bool same_view = drawn_ && drawn_->setting == c.setting && drawn_->degrees == c.degrees &&
                         drawn_->differences == c.differences && drawn_->racing == c.racing;
  if (same_view && !c.playing && owed_frames_ == 0) return refine();
  refinement_.cancel();
  is_refined_ = false;
  if (!same_work) duel_.forget_times();
  owed_frames_ = same_work ? std::max(owed_frames_ - 1, 0) : 8;
  const double seconds = c.playing ? seconds_since_last_frame() : 0;
  const double turn = c.degrees_per_second * seconds;
  if (is_in_motion(c.setting.stage, scene))
    c.setting.time = scene.time = time_after(seconds, c.setting.stage, scene);
  if (c.racing && same_work && drawn_->racing) {
    duel_.race(c.setting, turn);
    c.degrees = side(0).degrees;
  } else {
    c.degrees += turn;
    duel_.draw(c.setting, c.degrees);
  }
  auto& [left, right] = duel_.sides();
  if (c.differences) {
    differing_ = differing_pixels(left.frame.colours, right.frame.colours);
    mark_differences(left.frame.colours, right.frame.colours, ink::view);
  }
  pictures_[0].upload(left.frame.colours);
  pictures_[1].upload(right.frame.colours);
  drawn_ = c;
}

// The figures stay those of the moving frames. Both methods give the same picture, so one serves.
void Comparison::refine() {
  Shot shot = controls_.setting.shot(controls_.degrees);
  shot.quality = Quality::still;
  const Stage stage = posed_at(controls_.setting.stage, controls_.setting.time);
  // A tree that is cut off, and the other pipelines, are there to be seen as they are.
  const bool is_wanted = !controls_.differences && !controls_.racing && coarse_ == whole_ &&
                         !controls_.setting.uses(Pipeline::published) &&
                         !controls_.setting.uses(Pipeline::gl) && refines(stage, shot);
  if (is_wanted && !is_refined_ && !ImGui::IsAnyMouseDown()) {
    is_refined_ = true;
    refinement_.start([stage, shot](StageRenderer& renderer, Frame& frame) {
      renderer.draw(stage, shot, frame);
    });
  }
  if (Frame frame; refinement_.take(frame)) {
    for (GlPicture& picture : pictures_) picture.upload(frame.colours);
  }
}

glm::dmat4 Comparison::own_pose() const {
  const std::shared_ptr<const Movement>& movement = controls_.setting.stage.voxels.front().movement;
  return movement ? movement->poses(controls_.setting.time).front() : glm::dmat4(1);
}

void Comparison::show_side(Session& session, std::size_t index, const Rect& rect) {
  const Duel::Side& shown = duel_.sides()[index];
  const char* name = index == 0 ? "basis view" : "matrix view";
  const Pane pane(name, rect, Pane::Kind::bare);
  Window::current().place(pictures_[index], rect.corner);
  const Model& model = drawn_->setting.model();
  const Shot shot = drawn_->setting.shot(shown.degrees);
  const Contender& contender = drawn_->setting.contenders[index];
  const View view = shot.view(model.grid(), own_pose());

  const Gesture gesture = sense(name, rect);
  navigate(session.scene().framing, gesture, rect, ball_.radius);
  if (gesture.clicked) {
    const std::optional<Pick> hit = pick(model, view, *gesture.hover);
    picked_ = hit ? model.octree().find(hit->voxel) : std::nullopt;
  }

  const View whole_view = shot.patient_view();
  show_readings(session.stage(), shot.camera, Overlay(whole_view, rect));
  const Overlay overlay(view, rect);
  if (controls_.basis_vectors && contender.method == Method::basis)
    show_basis_vectors(overlay, rect);
  if (picked_) {
    overlay.box(picked_->least_corner(), glm::dvec3(picked_->side()), ink::marker);
    overlay.dot(picked_->least_corner() + picked_->side() * octant(corner_), ink::marker);
  }
  show_contender(contender, presenting);
  show_overview_note(model, rect);
  if (controls_.differences) {
    const std::string verdict = differing_ == 0
                                    ? tr("No pixel differs")
                                    : tr("Pixels that differ: {}", with_commas(differing_));
    overlay_text(rect.corner + glm::vec2(rect.size.x - px(12), px(10)), verdict,
                 differing_ == 0 ? ink::text : ink::error, {1, 0});
  }
  if (view.parallel()) scale_bar(rect, controls_.setting.camera.pixel_size);
}

void Comparison::show_basis_vectors(const Overlay& overlay, const Rect& rect) const {
  // The root's corners mostly lie out of the picture, so it is halved about the model until they
  // fit.
  const glm::dmat4 to_patient = coarse_->grid().voxel_to_patient();
  const glm::dvec3 middle = controls_.setting.stage.voxels.front().drawable->ball.centre;
  const glm::dvec3 centre = map_point(glm::inverse(to_patient), middle);
  const auto corner = [&](int k) { return glm::dvec3(octant(k) << coarse_->octree().depth()); };
  double reach = 0;
  for (const int k : {0, 1, 2, 4})
    reach = std::max(reach, glm::distance(map_point(to_patient, corner(k)), middle));
  const DuelSetting& setting = controls_.setting;
  const double room =
      0.62 * setting.camera.pixel_size * std::min(rect.size.x, rect.size.y) / setting.pose.scale;
  const double shrink = std::exp2(std::max(std::ceil(std::log2(reach / room)), 0.0));
  const auto shown = [&](int k) { return glm::mix(centre, corner(k), 1 / shrink); };

  for (int axis = 0; axis < 3; ++axis)
    overlay.arrow(shown(0), shown(4 >> axis), fmt::format("U({})", 4 >> axis), ink::axes[axis]);
  overlay.dot(shown(0), ink::text);
  overlay.label(shown(0), "U(0)", ink::text, true);
  if (shrink > 1)
    overlay_text(rect.end() - px(12), tr("Vectors at 1/{:.0f} size", shrink), ink::faint, {1, 1});
}

}  // namespace octavo::ui

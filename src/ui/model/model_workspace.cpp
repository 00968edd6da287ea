// The Model workspace's views.
#include "ui/model/model_workspace.h"

#include "core/motion.h"
#include "core/quantities.h"
#include "core/text.h"
#include "polygons/brep/whole_faces.h"
#include "ui/tools/readings.h"

namespace octavo::ui {
namespace {

/// In less room it takes two lines.
constexpr float view_bar_width = 724;

/// Dots and a label show even an edge that is shorter than a pixel.
void point_at_refusal(const Spot& spot, const Overlay& overlay) {
  overlay.line(spot.from, spot.to, ink::error, 4);
  overlay.dot(spot.from, ink::error);
  overlay.dot(spot.to, ink::error);
  overlay.label((spot.from + spot.to) / 2.0, tr("Refused here"), ink::error);
}

}  // namespace

void ModelWorkspace::follow(const Session& session) {
  const auto chosen = session.chosen_body();
  const std::shared_ptr<const Body> body = chosen ? chosen->body : nullptr;
  if (std::exchange(picked_body_, body) != body) state_.picks.clear();
  state_.picks_are_whole =
      session.scene().edges == BodyEdges::outlines && !tools_[tool_]->picks_facets();
}

void ModelWorkspace::show_view_bar(Session& session, const Rect& rect) {
  const Pane pane("view bar", rect, Pane::Kind::bare);
  Scene& scene = session.scene();
  ImGui::SetCursorPos({0, px(2)});
  const auto group = []<class T>(T& value, std::initializer_list<Choice> choices) {
    for (int i = 0; const Choice& choice : choices) {
      if (button(choice.label, choice.tip, 0, value == static_cast<T>(i)))
        value = static_cast<T>(i);
      ImGui::SameLine(0, px(++i == std::ssize(choices) ? 16 : 2));
    }
  };
  handles_.show_modes("Click vertices, edges and faces");
  ImGui::SameLine(0, px(16));
  const BodyEdges edges = scene.edges;
  group(scene.edges, {{"Shaded", "With the edges between surfaces"},
                      {"Facets", "Shaded, with every edge"},
                      {"Wireframe", "Every edge, and no faces"}});
  if (scene.edges != edges) session.restage();
  if (rect.size.x < px(view_bar_width)) ImGui::NewLine();
  group(layout_, {{"Bodies", "Only the bodies"},
                  {"Both", "The chosen body's voxels beside them"},
                  {"Octree", "Only those voxels"}});
  menu("Look from", "", [&] {
    const glm::dmat3 front = axes_facing(Aspect::anterior);
    for (const auto& [side, axes] :
         {std::pair("A corner", corner_axes()),
          {"The front (−y)", front},
          {"The right (+x)", axes_facing(Aspect::left)},
          {"Above (+z)", glm::dmat3(rotation({1, 0, 0}, -90)) * front}}) {
      if (entry(tr(side), scene.framing.camera.axes == axes)) scene.framing.camera.axes = axes;
    }
  });
  ImGui::SameLine(0, px(2));
  if (button("Fit", "Bring everything into view (F)") || Window::current().pressed('f'))
    scene.framing.aim = Framing::Aim::none;
}

void ModelWorkspace::show_views(Session& session, Rect area) {
  follow(session);
  if (!session.draft && tools_[tool_]->show_views(session, state_, area)) return;
  show_view_bar(session, area.cut_top(px(area.size.x < px(view_bar_width) ? 64 : 34)));
  try {
    if (layout_ == Layout::bodies || !session.chosen_body() || session.draft ||
        tools_[tool_]->is_drawing())
      return show_bodies(session, area);
    if (layout_ == Layout::both) {
      const float width = std::floor((area.size.x - px(2)) / 2);
      show_bodies(session, area.cut_left(width));
      area = area.cut_right(width);
    }
    // A click may just have chosen something else.
    if (session.chosen_body()) show_voxels(session, area);
  } catch (const Error& error) {
    session.report(error);
    session.reset_camera();
  }
}

void ModelWorkspace::take_click(Session& session) {
  if (hit_) session.choose(hit_->owner);
  follow(session);
  if (!ImGui::GetIO().KeyCtrl) state_.picks.clear();
  if (!hit_ || !hit_->entity || session.draft) return;
  state_.toggle(*hit_->entity);
  state_.clicked_at = hit_->surface;
}

Shot ModelWorkspace::steer(Session& session, const Stage& stage, const Gesture& gesture,
                           const Rect& rect) {
  Framing& framing = session.scene().framing;
  const std::optional<Sphere> ball = stage.ball();
  if (ball) framing.follow(*ball);
  navigate(framing, gesture, rect, ball ? ball->radius : 55);
  if (session.objects().empty() && !ball) framing.aim = Framing::Aim::none;
  return session.scene().shot(framing.size);
}

void ModelWorkspace::follow_pointer(const Stage& stage, const Shot& shot, const Gesture& gesture) {
  const bool steering =
      ImGui::IsMouseDragging(0) || shot != state_.shot || tools_[tool_]->is_drawing();
  const std::optional<glm::vec2> pointer = steering ? std::nullopt : gesture.hover;
  const bool restaged = stage != pointed_at_;
  if (restaged) pointed_at_ = stage;
  if (std::exchange(pointer_, pointer) == pointer && !restaged) return;
  hit_ = pointer ? pick(stage, shot, *pointer, {.unseen_edges = !state_.picks_are_whole}, px(6))
                 : std::nullopt;
  if (!hit_ || !hit_->entity || !state_.picks_are_whole) return;
  hit_->entity =
      whole_entity(*std::ranges::find(stage.meshes, hit_->owner, &MeshInstance::owner)->body->body,
                   *hit_->entity);
}

std::vector<Highlight> ModelWorkspace::highlights_on(const Stage& stage) const {
  std::vector<Highlight> highlights;
  for (const MeshInstance& instance : stage.meshes) {
    if (!instance.body) continue;
    const std::shared_ptr<const Body>& body = instance.body->body;
    if (hit_ && hit_->entity && hit_->owner == instance.owner) {
      const bool unseen =
          stage.wireframe || (state_.preview && state_.preview->replaces_object(instance.owner));
      highlights.insert(highlights.begin(), {body, *hit_->entity, ink::accent, unseen,
                                             instance.pose, state_.picks_are_whole});
    }
    if (body != picked_body_) continue;
    for (const Entity& entity : state_.picks)
      highlights.push_back(
          {body, entity, ink::marker, true, instance.pose, state_.picks_are_whole});
  }
  return highlights;
}

void ModelWorkspace::show_bodies(Session& session, const Rect& rect) {
  const Pane pane("body view", rect, Pane::Kind::bare);
  Gesture gesture = sense("body view", rect);
  const Shot unmoved = state_.shot = session.scene().shot(glm::max(glm::ivec2(rect.size), 1));
  if (!state_.preview) handles_.show(session, unmoved, rect, gesture);
  if (state_.preview || handles_.mode == Handles::Mode::none)
    tools_[tool_]->show_over_bodies(session, state_, rect, gesture);

  Stage stage = session.live_stage();
  handles_.pose(session, stage);
  // A body that a preview stands in for can still be picked, since its form may want that.
  const std::size_t pickable = stage.meshes.size();
  if (state_.preview) stage.meshes.push_back(instance_of(state_.preview->body));
  const Shot shot = steer(session, stage, gesture, rect);
  stage.meshes.resize(pickable);
  follow_pointer(stage, shot, gesture);
  state_.shot = shot;
  const std::vector<Highlight> highlights = highlights_on(stage);
  if (state_.preview) {
    std::erase_if(stage.meshes, [&](const MeshInstance& mesh) {
      return state_.preview->replaces_object(mesh.owner);
    });
    stage.meshes.push_back(instance_of(state_.preview->body));
    overlay_text(rect.corner + px(12), tr("Preview"), ink::marker);
  }
  if (stage.meshes.empty() && stage.voxels.empty() && !tools_[tool_]->is_drawing()) {
    overlay_text(rect.middle(),
                 tr(session.has_voxels() ? "Nothing is shown. Tick an object on the left."
                                         : "Choose a shape on the right, or drop a CAD file here."),
                 ink::faint, {0.5, 0.5});
  }
  highlighter_.mark(highlights, stage);
  body_picture_.show(stage, shot, rect.corner);
  if (gesture.clicked) take_click(session);

  const View view = shot.patient_view();
  const Overlay overlay(view, rect);
  show_readings(session.stage(), session.scene().framing.camera, overlay);
  if (const std::optional<Spot> spot = state_.refusal ? state_.refusal : session.refusal)
    point_at_refusal(*spot, overlay);
  axis_triad(rect, shot.camera.axes);
  if (view.parallel()) scale_bar(rect, shot.camera.pixel_size);
}

void ModelWorkspace::show_voxels(Session& session, const Rect& rect) {
  const Pane pane("voxel view", rect, Pane::Kind::bare);
  Stage stage = session.voxel_stage();
  handles_.pose(session, stage);
  const Gesture gesture = sense("voxel view", rect);
  if (layout_ == Layout::voxels) {
    steer(session, stage, gesture, rect);
  } else {
    navigate(session.scene().framing, gesture, rect, stage.ball().value_or(Sphere{{}, 55}).radius);
  }
  const Framing& framing = session.scene().framing;
  voxel_picture_.show(
      stage, {.camera = framing.camera, .size = framing.size, .style = {.shading = Shading::cubes}},
      rect.corner);

  const Measures& measures = session.prepared().measures;
  if (measures.voxels == 0) return;
  const auto body = session.chosen_body();
  std::string caption =
      tr("{} voxels, {}", with_commas(measures.voxels), volume_text(measures.volume_mm3));
  if (body->mass.volume > 0 &&
      body->irregularities.sheet_faces + body->irregularities.wire_edges == 0)
    caption += tr(" ({:+.2f}%)", 100 * (measures.volume_mm3 / body->mass.volume - 1));
  overlay_text(rect.corner + px(12), caption, ink::faint);
}

std::string ModelWorkspace::hint() const {
  if (std::string own = tools_[tool_]->hint(); !own.empty()) return own;
  return tr(
      "Click to pick, with Ctrl for more · Drag to orbit · Shift+drag to pan · Wheel to zoom");
}

}  // namespace octavo::ui

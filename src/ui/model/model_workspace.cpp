// The Model workspace's views.
#include "ui/model/model_workspace.h"

#include "core/motion.h"
#include "core/text.h"

namespace octavo::ui {
namespace {

/// In less room it takes two lines.
constexpr float view_bar_width = 724;

}  // namespace

void ModelWorkspace::follow(const Session& session) {
  if (std::exchange(opening_, session.opening()) != session.opening()) {
    state_.view.fit_again();
    state_.view.shot.camera.axes = corner_axes();
  }
  const auto chosen = session.chosen_body();
  const std::shared_ptr<const Body> body = chosen ? chosen->body : nullptr;
  if (std::exchange(picked_body_, body) != body) state_.picks.clear();
}

void ModelWorkspace::show_view_bar(const Rect& rect) {
  const Pane pane("view bar", rect, Pane::Kind::bare);
  BodyView& view = state_.view;
  ImGui::SetCursorPos({0, px(2)});
  const auto group = []<class T>(T& value, std::initializer_list<Choice> choices) {
    for (int i = 0; const Choice& choice : choices) {
      if (button(choice.label, choice.tip, 0, value == static_cast<T>(i)))
        value = static_cast<T>(i);
      ImGui::SameLine(0, px(++i == std::ssize(choices) ? 16 : 2));
    }
  };
  group(handles_.mode, {{"Pick", "Click vertices, edges and faces"},
                        {"Slide", "Drag an arrow to move the chosen body"},
                        {"Turn", "Drag a ring to rotate the chosen body"}});
  group(view.edges, {{"Shaded", "With the edges between surfaces"},
                     {"Facets", "Shaded, with every edge"},
                     {"Wireframe", "Every edge, and no faces"}});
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
      if (entry(tr(side), view.shot.camera.axes == axes)) view.shot.camera.axes = axes;
    }
  });
  ImGui::SameLine(0, px(2));
  if (button("Fit", "Bring everything into view (F)") || Window::current().pressed('f'))
    view.fit_again();
}

void ModelWorkspace::show_views(Session& session, Rect area) {
  follow(session);
  if (tools_[tool_]->show_views(session, state_, area)) return;
  show_view_bar(area.cut_top(px(area.size.x < px(view_bar_width) ? 64 : 34)));
  try {
    if (layout_ == Layout::bodies || !session.has_voxels()) return show_bodies(session, area);
    if (layout_ == Layout::both) {
      const float width = std::floor((area.size.x - px(2)) / 2);
      show_bodies(session, area.cut_left(width));
      area = area.cut_right(width);
    }
    show_voxels(session, area);
  } catch (const Error& error) {
    session.report(error);
    state_.view.fit_again();
  }
}

void ModelWorkspace::take_click(Session& session, const std::string& name, const Entity& entity) {
  const bool adds = ImGui::GetIO().KeyCtrl;
  if (name != session.chosen_name()) {
    session.choose(name);
    follow(session);
  }
  if (!adds) state_.picks.clear();
  state_.toggle(entity);
}

void ModelWorkspace::show_bodies(Session& session, const Rect& rect) {
  const Pane pane("body view", rect, Pane::Kind::bare);
  Gesture gesture = sense("body view", rect);
  if (!state_.preview) handles_.show(session, state_.view.shot, rect, gesture);
  if (state_.preview || handles_.mode == Handles::Mode::none)
    tools_[tool_]->show_over_bodies(session, state_, rect, gesture);

  std::vector<ShownBody> bodies;
  std::vector<std::string> names;
  for (const NamedObject& named : session.document().objects()) {
    if (!is_body_or_drawing(named.object) || session.hidden.contains(named.name)) continue;
    ShownBody shown{session.body_named(named.name)};
    // A body that a preview stands in for can still be picked, since its form may want that.
    shown.drawn = !state_.preview || std::ranges::count(state_.preview->replaces, named.name) == 0;
    if (named.name == session.chosen_name()) {
      shown.motion = handles_.motion();
      for (const Entity& pick : state_.picks) shown.highlights.push_back({pick, ink::marker, true});
    }
    bodies.push_back(std::move(shown));
    names.push_back(named.name);
  }
  if (state_.preview) bodies.push_back({.prepared = state_.preview->body, .pickable = false});
  if (bodies.empty()) {
    overlay_text(rect.middle(),
                 tr(session.has_voxels() ? "No body is shown. Surface, under Change, makes one."
                                         : "Choose a shape on the right, or drop a CAD file here."),
                 ink::faint, {0.5, 0.5});
    session.has_voxels() ? follow_voxels(session) : state_.view.follow({});
  }
  const std::optional<BodyView::Hit> hit = state_.view.show(std::move(bodies), gesture, rect);
  if (gesture.clicked && hit) take_click(session, names[hit->body], hit->entity);
  if (gesture.clicked && !hit && !ImGui::GetIO().KeyCtrl) state_.picks.clear();
  if (state_.preview) overlay_text(rect.corner + px(12), tr("Preview"), ink::marker);
  axis_triad(rect, state_.view.shot.camera.axes);
  scale_bar(rect, state_.view.shot.camera.pixel_size);
}

void ModelWorkspace::follow_voxels(const Session& session) {
  const auto& [centre, radius] = session.prepared().ball;
  const double half_side = radius / std::sqrt(3.0);
  state_.view.follow({centre - half_side, centre + half_side});
}

void ModelWorkspace::show_voxels(const Session& session, const Rect& rect) {
  const Pane pane("voxel view", rect, Pane::Kind::bare);
  if (layout_ == Layout::voxels) follow_voxels(session);
  state_.view.steer(sense("voxel view", rect), rect);
  const auto body = session.chosen_body();
  Shot shot = state_.view.shot;
  shot.motion = handles_.motion();
  if (body) shot.style.shading = Shading::cubes;
  picture_.show(std::array{session.chosen_layer()}, shot, rect.corner);
  const Measures& measures = session.prepared().measures;
  std::string caption =
      tr("{} voxels, {:.6g} mm³", with_commas(measures.voxels), measures.volume_mm3);
  if (body && body->mass.volume > 0 &&
      body->irregularities.sheet_faces + body->irregularities.wire_edges == 0) {
    caption += tr(" ({:+.2f}%)", 100 * (measures.volume_mm3 / body->mass.volume - 1));
  }
  overlay_text(rect.corner + px(12), caption, ink::faint);
}

std::string ModelWorkspace::hint() const {
  if (std::string own = tools_[tool_]->hint(); !own.empty()) return own;
  return tr(
      "Click to pick, with Ctrl for more · Drag to orbit · Shift+drag to pan · Wheel to zoom");
}

}  // namespace octavo::ui

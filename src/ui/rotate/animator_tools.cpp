// The tools that make the chosen object, or the camera, move.
#include "figure/figure.h"
#include "io/output_file.h"
#include "scene/playback.h"
#include "ui/rotate/animator.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

glm::dvec3 middle_of_chosen(const Session& session) {
  const std::shared_ptr<const PreparedBody> body = session.chosen_body();
  return body ? body->mass.centroid : session.prepared().measures.centroid_mm;
}

/// With "" first, for none.
std::vector<std::string> shape_names_but(const Session& session, const std::string& left_out) {
  std::vector<std::string> names{""};
  for (const auto& [name, object] : session.objects()) {
    if (has_shape(object) && name != left_out) names.push_back(name);
  }
  return names;
}

/// The two buttons that set and delete a key at the present time; each is true if it is pressed.
std::pair<bool, bool> key_buttons(bool has_key, const char* tip) {
  const float width = share_of_line(2);
  const bool sets = button("Set a key", tip, width);
  ImGui::SameLine();
  const DisabledIf no_key(!has_key);
  return {sets, button("Delete the key", "Click a key on the time line first", width)};
}

void export_film(Session& session, const char* name, int longer_side) {
  const Scene& scene = session.scene();
  const glm::dvec2 seen = scene.framing.size;
  const glm::ivec2 size =
      2 *
      glm::max(glm::ivec2(seen * static_cast<double>(longer_side) / std::max(seen.x, seen.y) / 2.0),
               1);
  session.export_file("Save the film", name,
                      [stage = session.stage(), scene, size](const Path& path, Job& job) {
                        save_film(path, stage, scene, size, job);
                      });
}

}  // namespace

Movement Animator::movement(const Session& session) const {
  const std::shared_ptr<const Movement> own = draft_ ? draft_ : session.chosen_movement();
  return own ? *own : Movement();
}

Key Animator::present_key(const Session& session) const {
  const std::vector<Key> keys = movement(session).keys;
  const double time = session.scene().time;
  if (keys.empty()) return {.time = time, .about = middle_of_chosen(session)};
  const Key key = key_at(keys, time);
  return key.pivoted(middle_of_chosen(session));
}

void Animator::set_key(const Session& session, const Key& key) {
  Movement changed = movement(session);
  // A first key that comes later is a place to go to, from where the object now rests.
  if (changed.keys.empty()) changed.keys.push_back({.about = key.about});
  std::erase_if(changed.keys, [&](const Key& old) { return old.time == key.time; });
  changed.keys.insert(std::ranges::upper_bound(changed.keys, key.time, {}, &Key::time), key);
  draft_ = std::make_shared<const Movement>(std::move(changed));
}

void Animator::commit(Session& session) {
  if (!draft_ || is_draft_sent_) return;
  // Otherwise the time line would shrink to the last key, and leave no room for the next.
  session.scene().end_time = end_time_of(session.stage(), session.scene());
  is_draft_sent_ = true;
  session.edit([name = session.chosen_name(), changed = draft_](Document& document, Job& job) {
    document.set_movement(name, *changed, job);
  });
}

void Animator::show_key_tools(Session& session) {
  heading("Keys");
  const DisabledIf busy(playing_ || is_draft_sent_);
  choose(handles_.mode, {{"Orbit", "Drag to look round, and click an object to choose it"},
                         {"Slide", "Drag an arrow to set a key at the present time"},
                         {"Turn", "Drag a ring to set a key at the present time"}});
  Key key = present_key(session);
  const double speed = session.ball().value_or(Sphere{{}, 50}).radius / 200;
  bool is_changed = drag("Move, mm", {&key.by.x, 3}, speed,
                         fixed_format(std::min(speed, 0.1)).c_str(), "From where it rests");
  is_changed |= drag("Turn about", {&key.axis.x, 3}, 0.01, "%.2f", "An axis through its middle");
  is_changed |=
      drag("Angle", {&key.degrees, 1}, 0.5, "%.0f°", "From how it rests. It may be several turns");
  Movement changed = movement(session);
  const auto is_now = [&](const Key& one) { return one.time == key.time; };
  const auto [sets, deletes] =
      key_buttons(std::ranges::any_of(changed.keys, is_now), "Hold its present pose at this time");
  if ((is_changed || sets) && key.axis != glm::dvec3(0)) set_key(session, key);
  if (!deletes) return;
  std::erase_if(changed.keys, is_now);
  draft_ = std::make_shared<const Movement>(changed);
}

void Animator::show_spin_tools(Session& session) {
  heading("Spin");
  Movement changed = movement(session);
  Spin spin =
      changed.spins.empty() ? Spin{spin_axis_, middle_of_chosen(session)} : changed.spins.back();
  bool is_changed = drag("Speed", {&spin.degrees_per_second, 1}, 1, "%.0f°/s",
                         "Drag it, or double-click it to type. Zero stops the spin");
  is_changed |= drag("Axis", {&spin.axis.x, 3}, 0.01, "%.2f", "As the object lies at rest");
  is_changed |= drag("Pivot, mm", {&spin.about.x, 3}, 0.5, "%.1f",
                     "A point of the axis; at first, the object's middle");
  if (!is_changed || spin.axis == glm::dvec3(0)) return;
  spin_axis_ = spin.axis;
  if (!changed.spins.empty()) changed.spins.pop_back();
  if (spin.degrees_per_second != 0) changed.spins.push_back(spin);
  draft_ = std::make_shared<const Movement>(changed);
}

void Animator::show_company_tools(Session& session) {
  heading("With others");
  Movement changed = movement(session);
  const std::string& name = session.chosen_name();
  const std::vector<std::string> others = shape_names_but(session, name);
  if (const auto carrier = name_list("Rides on", changed.carrier ? changed.carrier->name : "",
                                     others, "It then goes wherever that object goes")) {
    changed.carrier =
        carrier->empty() ? std::nullopt : std::optional(Movement::Carrier{*carrier, nullptr});
    draft_ = std::make_shared<const Movement>(changed);
  }
  double copies = changed.crowd ? changed.crowd->recipe.count : 1;
  if (slider("Copies", copies, 1, 2000, "%.0f",
             "A cloud of tumbling copies, which share one octree", true)) {
    const Sphere& ball = session.prepared().drawable->ball;
    Crowd::Recipe recipe =
        changed.crowd ? changed.crowd->recipe : Crowd::Recipe{1, 3 * ball.radius, 60, ball.centre};
    recipe.count = static_cast<int>(std::round(copies));
    changed.crowd = recipe.count > 1 ? std::make_shared<const Crowd>(recipe, ball) : nullptr;
    draft_ = std::make_shared<const Movement>(changed);
    Stage stage = session.stage();
    stage.set_movement(name, draft_);
    session.scene().framing.fit(
        ball_in_motion(stage, end_time_of(stage, session.scene())).value_or(ball));
  }
  label_for_next("Clearance");
  const DisabledIf alone(others.size() == 1);
  menu(
      "Measure the gap to…", "The least distance to another object, as they move",
      [&] {
        for (const std::string& other : std::span(others).subspan(1)) {
          if (entry(other))
            session.run(fmt::format("{} = clearance {} {}", session.document().unused_name("gap"),
                                    name, other));
        }
      },
      -1);
}

void Animator::show_camera_tools(Session& session) const {
  Scene& scene = session.scene();
  CameraPath& path = scene.camera_path;
  heading("Keys");
  paragraph(tr("Go to a time, set the view with the pointer, and then set a key."));
  {
    const DisabledIf moving(playing_);
    const auto is_now = [&](const CameraKey& key) { return key.time == scene.time; };
    const auto [sets, deletes] =
        key_buttons(std::ranges::any_of(path.keys, is_now), "Hold the present view at this time");
    if (sets) {
      scene.end_time = end_time_of(session.stage(), scene);
      path.set_key(scene.time, scene.framing.camera, scene.framing.size);
    }
    if (deletes) std::erase_if(path.keys, is_now);
  }
  heading("Spin");
  slider("Speed", path.degrees_per_second, -90, 90, "%.0f°/s",
         "The camera circles the point that it looks at");
  heading("With others");
  if (const auto carrier = name_list("Rides on", path.carrier, shape_names_but(session, ""),
                                     "That object then seems to keep still")) {
    path.carrier = *carrier;
    session.restage();
  }
  heading("View");
  aspect_buttons(scene.framing.camera);
  checkbox("Perspective", scene.framing.camera.perspective, "In place of the parallel view");
  ImGui::SameLine(px(150));
  if (button("Fit", "Look at all that is shown, wherever it goes", -1) && session.ball())
    scene.framing.fit(*session.ball());
}

void Animator::show_output_tools(Session& session) {
  heading("Save");
  const DisabledIf busy(session.busy());
  const float width = share_of_line(3);
  const auto saves = [&](const char* label, const char* tip) {
    const bool is_pressed = button(label, tip, width);
    playing_ &= !is_pressed;
    return is_pressed;
  };
  if (saves("MP4…", "A film of the whole time line, 1,280 pixels along its longer side"))
    export_film(session, "film.mp4", 1280);
  ImGui::SameLine();
  if (saves("GIF…", "A film of the whole time line, 512 pixels along its longer side"))
    export_film(session, "film.gif", 512);
  ImGui::SameLine();
  const DisabledIf no_plot(plot_.curves().empty());
  if (saves("Gaps…", "The plot of the clearances, as a CSV table")) {
    session.export_file(
        "Save the table", "gaps.csv",
        [table = plot_.as_csv()](const Path& path, Job&) { write_file(path, table); });
  }
}

void Animator::show_tools(Session& session) {
  label_for_next("Moves");
  choose(mover_, {{"The object", "The one that is chosen in the list, or clicked in the view"},
                  {"The camera", ""}});
  if (mover_ == Mover::camera) {
    show_camera_tools(session);
  } else {
    show_key_tools(session);
    const DisabledIf waiting(is_draft_sent_);
    show_spin_tools(session);
    show_company_tools(session);
  }
  show_output_tools(session);
  if (!ImGui::IsAnyItemActive() && !dragged_key_) commit(session);
}

}  // namespace octavo::ui

// The comparison's panes at the sides.
#include <SDL_keycode.h>

#include <cmath>

#include "core/text.h"
#include "ui/rotate/comparison.h"
#include "ui/rotate/node_panel.h"
#include "ui/tools/mode_choice.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void Comparison::show_tools(Session& session) {
  show_playback_tools(session);
  show_comparison_tools();
  show_motion_tools();
  show_view_tools(session);
}

std::string Comparison::hint() const {
  return tr(
      "Drag to orbit · Shift+drag or middle drag to pan · Wheel or right drag to zoom · Click a "
      "node · Space to pause");
}

void Comparison::take_keys(Session& session) {
  const Window& window = Window::current();
  Controls& c = controls_;
  if (window.pressed(SDLK_SPACE)) c.playing = !c.playing;
  if (window.pressed(SDLK_LEFT) || window.pressed(SDLK_RIGHT))
    step(window.pressed(SDLK_LEFT) ? -1 : 1);
  if (window.pressed(SDLK_HOME)) reset(session);
}

void Comparison::step(double degrees) {
  controls_.playing = controls_.racing = false;
  controls_.degrees += degrees;
}

void Comparison::reset(Session& session) {
  reset_pose(session);
  session.reset_camera();
}

void Comparison::show_playback_tools(Session& session) {
  Controls& c = controls_;
  heading("Turn");
  const float width = share_of_line(3);
  if (button(c.playing ? "Pause" : "Play", "Space", width)) c.playing = !c.playing;
  ImGui::SameLine();
  if (button("Step", "Pause, and turn by one degree (left and right arrows)", width)) step(1);
  ImGui::SameLine();
  if (button("Reset", "Put the model and the camera back (Home)", width)) reset(session);
  c.degrees -= 360 * std::floor(c.degrees / 360);
  if (slider("Angle", c.degrees, 0, 359, "%.0f°", "Ctrl+click any slider to type its value"))
    c.playing = c.racing = false;
  slider("Speed", c.degrees_per_second, -180, 180, "%.0f°/s", "");
}

void Comparison::show_contender_tools() {
  auto& [left, right] = controls_.setting.contenders;
  label_for_next("Set");
  choose(sides_,
         {{"Both sides", "Basis vectors on the left and the matrix on the right, drawn alike"},
          {"Left", "Any method, code and back end for the left view alone"},
          {"Right", "Any method, code and back end for the right view alone"}});
  Contender& contender = sides_ == Sides::right ? right : left;
  if (sides_ != Sides::both) {
    label_for_next("Method");
    choose(contender.method, {{"By basis vectors", "Adds a vector for each digit of a node's code"},
                              {"By matrix", "Decodes each node, and multiplies by the matrix"}});
  }
  Technique& technique = contender.technique;
  choose(technique.pipeline,
         {{"Front to back",
           "Walks the tree nearest node first, and skips what is hidden. A child's place is its "
           "parent's plus a basis vector, or the matrix times its decoded corner."},
          {"As published",
           "The visible corners of every black node, from its code, into one shared rasteriser"},
          {"OpenGL",
           "Every black node, through a vertex shader that reads its code. Faces are flat."}});
  if (technique.pipeline == Pipeline::published) {
    label_for_next("Code");
    choose(technique.tuning, {{"As stated", "The paper's steps, one corner at a time"},
                              {"Tuned", "Both methods in vector instructions"}});
  }
  if (sides_ == Sides::both)
    controls_.setting.contenders = {{{Method::basis, technique}, {Method::matrix, technique}}};
}

void Comparison::show_comparison_tools() {
  heading("Comparison");
  show_contender_tools();
  if (checkbox("Race", controls_.racing,
               "Both get equal time and turn a step with each frame they finish, so the quicker "
               "one turns further")) {
    controls_.playing = true;
    controls_.differences = false;
  }
  ImGui::SameLine(px(150));
  if (checkbox("Differences", controls_.differences,
               "Mark the pixels on which the two pictures disagree"))
    controls_.racing = false;
}

void Comparison::show_motion_tools() {
  Pose& pose = controls_.setting.pose;
  const double speed = ball_.radius / 200;
  heading("Motion");
  drag("Axis", {&pose.axis.x, 3}, 0.01, "%.2f",
       "Towards the patient's left, back and head. Drag a number, or double-click it to type.");
  if (pose.axis == glm::dvec3(0))
    paragraph(tr("The axis is zero, so nothing turns."), ink::warning);
  drag("Pivot, mm", {&pose.pivot.x, 3}, speed, fixed_format(std::min(speed, 0.1)).c_str(),
       "A point on the axis, and the centre of scaling");
  drag("Move, mm", {&pose.offset.x, 3}, speed, fixed_format(std::min(speed, 0.1)).c_str(),
       "A translation after the turn");
  slider("Scale", pose.scale, 0.1, 10, "%.2f×", "", true);
  label_for_next("");
  checkbox("Mirror", pose.mirrored, "Exchange left and right");
}

void Comparison::show_view_tools(Session& session) {
  Scene& scene = session.scene();
  const DuelSetting& setting = controls_.setting;
  heading("View");
  if (shows_a_scan(session)) {
    label_for_next("Mode");
    mode_menu(session, -1);
  }
  choose_shading(scene.shading);
  if (setting.stage.volume && (setting.uses(Pipeline::published) || setting.uses(Pipeline::gl)))
    paragraph(tr("A scan's values are always drawn front to back."));
  if (setting.uses(Pipeline::gl) && setting.style.shading == Shading::smooth)
    paragraph(tr("OpenGL shows cubes."));
  if (std::ranges::any_of(setting.stage.voxels, [](const VoxelInstance& one) {
        return one.movement && one.movement->crowd;
      }))
    paragraph(tr("Small copies are always drawn as dots."));
  if (whole_)
    slider("Depth", controls_.depth, 0, whole_->octree().depth(), "%d levels",
           "Cut the tree off: a cell is black if any voxel in it is");
  aspect_buttons(scene.framing.camera);
  checkbox("Perspective", scene.framing.camera.perspective, "In place of the parallel view");
  ImGui::SameLine(px(150));
  checkbox("Basis vectors", controls_.basis_vectors,
           "U(0), U(1), U(2) and U(4): the only corners that the method multiplies");
}

void Comparison::show_details(Session& /*session*/) {
  if (!coarse_) return;
  const Octree& octree = coarse_->octree();
  if (&octree != &whole_->octree())
    fact("At this depth", tr("{} nodes", with_commas(octree.nodes().size())));
  if (controls_.setting.style.shading == Shading::levels) {
    text(tr("Level"), ink::faint);
    for (int level = 0; level < std::min(octree.depth() + 1, 8); ++level) {
      ImGui::SameLine(0, px(10));
      text(std::to_string(level), level_colour(level), Window::current().fonts().bold);
    }
  }
  heading("Node");
  if (!picked_)
    return paragraph(
        tr("Click the model to see a node's code, and the formula worked out for it."));
  show_node(*picked_, octree.depth(),
            controls_.setting.pose.motion(side(0).degrees) * own_pose() *
                octree.grid().voxel_to_patient(),
            corner_);
}

}  // namespace octavo::ui

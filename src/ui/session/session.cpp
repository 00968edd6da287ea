// What is chosen, and what is on the stage.
#include "ui/session/session.h"

#include "document/open_document.h"
#include "scene/drawing_sheet.h"
#include "scene/playback.h"

namespace octavo::ui {
namespace {

bool shows_same_objects(const Stage& one, const Stage& other) {
  const auto bodies_of = [](const Stage& stage) {
    return std::ranges::count_if(stage.meshes,
                                 [](const MeshInstance& mesh) { return mesh.body != nullptr; });
  };
  return one.voxels.size() == other.voxels.size() && bodies_of(one) == bodies_of(other);
}

}  // namespace

Session::Session() : state_{new_document()} {
  state_.document.scene.emplace();
  reset_camera();
}

void Session::restage() {
  Drawables& drawables = state_.prepared.drawables;
  const auto lacks_facts = [&](const NamedObject& named) {
    return scene().shows(named.name) && !state_.prepared.holds(named.object);
  };
  if (!drawables.ready_for(objects(), scene()) || std::ranges::any_of(objects(), lacks_facts))
    return prepare_later();
  Job job;
  const Stage before = std::exchange(stage_, drawables.stage(objects(), scene(), job));
  histogram_ = stage_.backdrop.scan ? drawables.histogram(stage_.backdrop.scan) : nullptr;
  ball_ = is_in_motion(stage_, scene()) ? ball_in_motion(stage_, end_time_of(stage_, scene()))
                                        : stage_.ball();
  Framing& framing = scene().framing;
  if (ball_ && (framing.aim == Framing::Aim::none || !shows_same_objects(before, stage_)))
    framing.follow(*ball_);
}

void Session::set_shown(const std::string& name, bool shown) {
  if (shown == scene().shows(name)) return;
  shown ? void(scene().hidden.erase(name)) : void(scene().hidden.insert(name));
  restage();
}

std::string Session::anatomy_name() const {
  const NamedObject* owner = document().find(stage_.backdrop.owner);
  const VoxelObject* voxels = owner != nullptr ? voxels_in(owner->object) : nullptr;
  return voxels != nullptr && !voxels->scan_is_labels ? owner->name : "";
}

void Session::set_contrast(const Contrast& contrast) {
  if (!stage_.backdrop.scan) return;
  scene().contrasts[stage_.backdrop.owner] = contrast;
  stage_.set_contrast(contrast);
}

void Session::reset_camera() {
  Framing framing{
      .camera = {.axes = corner_axes(), .perspective = scene().framing.camera.perspective}};
  if (has_voxels() && !chosen_body()) {
    framing.camera.axes = axes_facing(Aspect::anterior);
    framing.camera.orbit({30, 10});
  }
  framing.fit(ball_.value_or(has_voxels() && !chosen_body() ? prepared().drawable->ball
                                                            : Sphere{glm::dvec3(0), 55}));
  if (!ball_) framing.aim = Framing::Aim::none;
  scene().framing = framing;
}

Stage Session::live_stage() const {
  Stage stage = draft.value_or(stage_);
  if (!preview) return stage;
  if (chosen_body()) {
    const auto own = std::ranges::find(stage.meshes, chosen_name_, &MeshInstance::owner);
    if (own != stage.meshes.end()) own->opacity = preview->opacity;
    return stage;
  }
  const auto own = std::ranges::find(stage.voxels, chosen_name_, &VoxelInstance::owner);
  static_cast<Layer&>(
      own != stage.voxels.end() ? *own : stage.voxels.emplace_back(chosen_layer())) = *preview;
  return stage;
}

Stage Session::voxel_stage() const {
  Stage stage = stage_;
  VoxelInstance own = chosen_layer();
  own.movement = chosen_movement();
  // Among other voxels, a body keeps the colour by which it is known.
  if (chosen_body() && !stage.voxels.empty())
    own.look.colour = chosen().appearance.colour.value_or(body_ink::solid);
  if (const auto shown = std::ranges::find(stage.voxels, chosen_name_, &VoxelInstance::owner);
      shown != stage.voxels.end())
    stage.voxels.erase(shown);
  stage.voxels.insert(stage.voxels.begin(), own);
  // A body stays until its voxels are ready.
  if (!own.model->octree().empty())
    std::erase_if(stage.meshes,
                  [&](const MeshInstance& mesh) { return mesh.owner == chosen_name_; });
  return stage;
}

void Session::choose(const std::string& name) {
  const NamedObject* named = document().find(name);
  if (named == nullptr || !has_shape(named->object)) return;
  if (!state_.prepared.holds(named->object)) return prepare_later(name);
  set_chosen(name);
}

void Session::set_chosen(const std::string& name) {
  scene().focus = chosen_name_ = name;
  chosen_is_empty_ = has_voxels() && is_empty(chosen_object());
  set_depth(depth_);
}

void Session::set_depth(int depth) {
  depth_ = depth;
  const BodyObject* body = has_voxels() ? body_shown_for(chosen_object()) : nullptr;
  if (body == nullptr) return;
  const Counterpart& known = state_.prepared.counterpart_of(*body);
  if (!known.body || known.depth != depth) prepare_later();
}

std::shared_ptr<const PreparedBody> Session::chosen_body() const {
  const BodyObject* body = has_voxels() ? body_shown_for(chosen_object()) : nullptr;
  return body != nullptr ? state_.prepared.of(*body) : nullptr;
}

const VoxelObject& Session::chosen() const {
  const BodyObject* body = body_shown_for(chosen_object());
  return body != nullptr ? state_.prepared.counterpart_of(*body).voxels
                         : voxel_layers(chosen_object()).front();
}

const PreparedVoxels& Session::prepared() const {
  const BodyObject* body = body_shown_for(chosen_object());
  return body != nullptr ? state_.prepared.counterpart_of(*body).prepared
                         : state_.prepared.of(chosen());
}

std::shared_ptr<const Movement> Session::chosen_movement() const {
  const auto named = std::ranges::find(objects(), chosen_name_, &NamedObject::name);
  return named != objects().end() ? movement_of(named->object) : nullptr;
}

VoxelInstance Session::chosen_layer() const {
  VoxelInstance layer = instance_of(prepared().drawable, layer_look(chosen()));
  layer.opacity = chosen().appearance.opacity;
  layer.owner = chosen_name_;
  if (const auto& scan = prepared().scan; scan && !layer.look.cuts.empty()) {
    layer.look.contrast = scan->histogram == histogram_ ? stage_.backdrop.contrast
                                                        : automatic_contrast(*scan->histogram);
  }
  return layer;
}

}  // namespace octavo::ui

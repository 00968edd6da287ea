#include "scene/drawables.h"

#include "bridge/body_mesh.h"
#include "bridge/voxelise.h"
#include "core/overloads.h"
#include "polygons/brep/mass.h"
#include "scene/drawing_sheet.h"
#include "scene/overview.h"
#include "scene/segments.h"
#include "voxels/octree/resample.h"
#include "voxels/octree/set_operations.h"

namespace octavo {
namespace {

/// Copies one entry, if it is there.
template <class Map>
void carry_over(const Map& from, const typename Map::key_type& key, Map& to) {
  if (const auto found = from.find(key); found != from.end()) to.insert(*found);
}

/// Every voxel that the body reaches into, so that no gap is overstated and no thin part lost.
Octree voxels_touched(const Body& body, int depth) {
  if (body.empty()) return {};
  Job job;
  const MixedMesh shape = mesh_of(body);
  return combined(SetOperation::unite, voxelise(shape, depth, Fill::solid, job),
                  voxelise(shape, depth, Fill::shell, job), job);
}

}  // namespace

Look layer_look(const VoxelObject& voxels) {
  Look look{.cuts = voxels.cuts};
  if (voxels.appearance.colour) {
    look.colour = *voxels.appearance.colour;
  } else {
    look.labels = voxels.labels;
  }
  return look;
}

std::shared_ptr<const Volume> scan_behind(const Object& object) {
  const std::span layers = voxel_layers(object);
  return layers.empty() ? nullptr : layers.front().scan;
}

const NamedObject* background_of(std::span<const NamedObject> objects, const Scene& scene) {
  if (scene.background == "") return nullptr;
  // From worst to best. A label map's values are mere numbers, so it is the last resort.
  enum class Merit { no_scan, label_map, hidden_mask, shown_mask, scan, chosen };
  const auto merit = [&](const NamedObject& named) {
    if (!scan_behind(named.object)) return Merit::no_scan;
    if (named.name == scene.background) return Merit::chosen;
    if (std::holds_alternative<ScanObject>(named.object)) return Merit::scan;
    if (voxel_layers(named.object).front().scan_is_labels) return Merit::label_map;
    return scene.shows(named.name) ? Merit::shown_mask : Merit::hidden_mask;
  };
  const auto best = std::ranges::max_element(objects, {}, merit);
  return best != objects.end() && merit(*best) != Merit::no_scan ? &*best : nullptr;
}

const NamedObject* fusion_of(std::span<const NamedObject> objects, const Scene& scene) {
  const auto found = std::ranges::find(objects, scene.fusion.object, &NamedObject::name);
  return found != objects.end() && scan_behind(found->object) ? &*found : nullptr;
}

const NamedObject* volume_owner(std::span<const NamedObject> objects, const Scene& scene) {
  if (scene.volume.mode == Mode::surface) return nullptr;
  enum class Merit { unfit, label_map, fit, chosen };
  const auto merit = [&](const NamedObject& named) {
    if (!scene.shows(named.name) || !scan_behind(named.object)) return Merit::unfit;
    if (named.name == scene.volume.object) return Merit::chosen;
    return voxel_layers(named.object).front().labels ? Merit::label_map : Merit::fit;
  };
  const auto best = std::ranges::max_element(objects, {}, merit);
  return best != objects.end() && merit(*best) != Merit::unfit ? &*best : nullptr;
}

double voxelising_doubt(const Object& party, int depth) {
  const BodyObject* held = body_shown_for(party);
  if (held == nullptr || held->body->empty()) return 0;
  const Extent extent = extent_of(*held->body);
  return std::sqrt(3.0) * std::ldexp(largest(extent.greatest - extent.least), -depth);
}

std::shared_ptr<const VoxelDrawable> drawable_of(const VoxelObject& voxels,
                                                 const VoxelDrawable* earlier) {
  // Voxels that no threshold chose owe their shape nothing to the scan.
  return std::make_shared<const VoxelDrawable>(std::make_shared<const Model>(
      voxels.octree, voxels.threshold ? values_on_grid(voxels) : nullptr,
      voxels.scan_is_labels ? std::nullopt : voxels.threshold,
      Lineage{voxels.unedited, earlier != nullptr ? earlier->model.get() : nullptr}));
}

const std::shared_ptr<const VoxelDrawable>& Drawables::of(const VoxelObject& voxels,
                                                          const VoxelDrawable* earlier) {
  if (const auto known = voxels_.find(key_of(voxels)); known != voxels_.end()) return known->second;
  return voxels_[key_of(voxels)] = drawable_of(voxels, earlier);
}

const Object* Drawables::as_shown(const NamedObject& named, const Scene& scene) const {
  const VoxelObject* voxels = voxels_in(named.object);
  const auto hidden = scene.hidden_segments.find(named.name);
  if (voxels == nullptr || !voxels->labels || hidden == scene.hidden_segments.end() ||
      hidden->second.empty())
    return &named.object;
  const auto known = reduced_.find(named.name);
  if (known == reduced_.end()) return nullptr;
  const auto& [whole, its_hidden, shown] = known->second;
  const bool holds = its_hidden == hidden->second && whole.octree == voxels->octree &&
                     whole.labels == voxels->labels && whole.appearance == voxels->appearance;
  return holds ? &shown : nullptr;
}

const std::shared_ptr<const BodyDrawable>& Drawables::of(const BodyObject& body, BodyEdges edges) {
  const BodyKey key = key_of(body, edges);
  if (const auto known = bodies_.find(key); known != bodies_.end()) return known->second;
  return bodies_[key] = std::make_shared<const BodyDrawable>(
             body.body, edges, body.appearance.colour, body.assembly.get());
}

StagedClearance Drawables::of(const Clearance& clearance, const std::string& name) {
  StagedClearance staged{name};
  for (std::size_t i = 0; i < 2; ++i) {
    const Object& party = clearance.parties[i]->object;
    for (const VoxelObject& voxels : voxel_layers(party))
      staged.parties[i].emplace_back(instance_of(of(voxels))).movement = voxels.movement;
    const BodyObject* body = body_shown_for(party);
    if (body == nullptr) continue;
    const SolidKey key(body->body.get(), clearance.depth);
    if (!solids_.contains(key)) {
      solids_[key] = {body->body,
                      std::make_shared<const VoxelDrawable>(std::make_shared<const Model>(
                          voxels_touched(*body->body, clearance.depth)))};
    }
    staged.parties[i].emplace_back(instance_of(solids_[key].voxels)).movement = body->movement;
  }
  for (std::size_t i = 0; i < 2; ++i) {
    for (VoxelInstance& instance : staged.parties[i]) instance.owner = clearance.parties[i]->name;
  }
  return staged;
}

const Drawables::Values& Drawables::values_of(const std::shared_ptr<const Volume>& scan) {
  const void* key = scan->identity();
  if (!values_.contains(key)) {
    values_[key] = {scan, std::make_shared<const Histogram>(histogram_of(*scan)),
                    std::make_shared<const VolumeIndex>(*scan)};
  }
  return values_[key];
}

Backdrop Drawables::backdrop_of(const NamedObject& named, const Scene& scene) {
  const std::shared_ptr<const Volume> scan = scan_behind(named.object);
  const Values& values = values_of(scan);
  const auto set = scene.contrasts.find(named.name);
  return {scan, values.ranges,
          set != scene.contrasts.end() ? set->second : automatic_contrast(*values.histogram),
          named.name, unit_of(*values.histogram)};
}

StagedVolume Drawables::volume_of(const NamedObject& named, const VolumeStyle& style) {
  const std::shared_ptr<const Volume> scan = scan_behind(named.object);
  const Values& values = values_of(scan);
  VolumeLook look{style.mode,
                  style.transfer ? *style.transfer : automatic_transfer(*values.histogram)};
  if (is_projection(style.mode)) {
    look.window = style.window ? *style.window
                               : projection_window(style.mode, scan->grid(), *values.ranges,
                                                   *values.histogram);
  }
  StagedVolume staged{named.name, scan,           values.ranges,
                      look,       style.confined, unit_of(*values.histogram)};
  if (const VoxelObject& voxels = voxel_layers(named.object).front();
      style.confined && !values_on_grid(voxels)) {
    Job job;
    if (coarse_mask_.first != voxels.octree)
      coarse_mask_ = {voxels.octree, std::make_shared<const Model>(resampled(
                                         *voxels.octree, glm::dmat4(1), scan->grid(), job))};
    staged.coarse_mask = coarse_mask_.second;
  }
  return staged;
}

void Drawables::add(const NamedObject& named, BodyEdges edges, Stage& stage) {
  const auto add_voxels = [&] {
    for (const VoxelObject& voxels : voxel_layers(named.object)) {
      std::shared_ptr<const VoxelDrawable>& latest = latest_[named.name];
      latest = of(voxels, latest.get());
      VoxelInstance& instance = stage.voxels.emplace_back(instance_of(latest, layer_look(voxels)));
      instance.opacity = voxels.appearance.opacity;
      instance.owner = named.name;
      instance.movement = voxels.movement;
      if (voxels.scan && !voxels.cuts.empty())
        instance.look.contrast = automatic_contrast(*histogram(voxels.scan));
    }
  };
  const auto add_body = [&] {
    const BodyObject& body = *body_shown_for(named.object);
    MeshInstance& instance = stage.meshes.emplace_back(instance_of(of(body, edges)));
    instance.opacity = body.appearance.opacity;
    instance.owner = named.name;
    instance.movement = body.movement;
  };
  std::visit(Overloads{
                 [&](const ScanObject&) { add_voxels(); },
                 [&](const SegmentationObject&) { add_voxels(); },
                 [&](const VoxelObject&) { add_voxels(); },
                 [&](const Layers&) { add_voxels(); },
                 [&](const BodyObject&) { add_body(); },
                 [&](const DrawingObject&) { add_body(); },
                 [](const PatternObject&) {},  // it lies on paper, and not in patient space
                 [&](const Measurement& held) {
                   stage.meshes.emplace_back(instance_of(held)).owner = named.name;
                 },
                 [&](const Clearance& held) { stage.clearances.push_back(of(held, named.name)); },
             },
             named.object);
}

Stage Drawables::stage(std::span<const NamedObject> objects, const Scene& scene, Job& job) {
  Stage made{.wireframe = scene.edges == BodyEdges::wireframe};
  for (double done = 0; const NamedObject& named : objects) {
    job.advance(done++ / static_cast<double>(objects.size()));
    if (!scene.shows(named.name)) continue;
    if (as_shown(named, scene) == nullptr) {
      const VoxelObject& whole = *voxels_in(named.object);
      const std::set<Label>& hidden = scene.hidden_segments.at(named.name);
      reduced_.insert_or_assign(named.name,
                                Reduced{whole, hidden, without_segments(whole, hidden)});
    }
    NamedObject shown{named.name, *as_shown(named, scene)};
    // What is left of a segmentation is kept from one edit of its movement to the next.
    if (auto* left = std::get_if<VoxelObject>(&shown.object))
      left->movement = movement_of(named.object);
    add(shown, scene.edges, made);
  }
  const auto carrier = std::ranges::find(objects, scene.camera_path.carrier, &NamedObject::name);
  if (carrier != objects.end()) made.camera_carrier = movement_of(carrier->object);
  if (const NamedObject* background = background_of(objects, scene)) {
    made.backdrop = backdrop_of(*background, scene);
    made.set_contrast(made.backdrop.contrast);
  }
  if (const NamedObject* second = fusion_of(objects, scene))
    made.fusion = {backdrop_of(*second, scene), scene.fusion.map, scene.fusion.opacity};
  if (const NamedObject* owner = volume_owner(objects, scene))
    made.volume = volume_of(*owner, scene.volume);
  return made;
}

bool Drawables::holds(const Clearance& clearance) const {
  return std::ranges::all_of(clearance.parties, [&](const auto& party) {
    const BodyObject* body = body_shown_for(party->object);
    return body != nullptr ? solids_.contains({body->body.get(), clearance.depth})
                           : holds(party->object, {});
  });
}

bool Drawables::holds(const Object& object, BodyEdges edges) const {
  if (const auto* clearance = std::get_if<Clearance>(&object)) return holds(*clearance);
  if (const BodyObject* body = body_shown_for(object))
    return bodies_.contains(key_of(*body, edges));
  return std::ranges::all_of(voxel_layers(object), [&](const VoxelObject& voxels) {
    return voxels_.contains(key_of(voxels));
  });
}

bool Drawables::ready_for(std::span<const NamedObject> objects, const Scene& scene) const {
  for (const NamedObject* named :
       {background_of(objects, scene), fusion_of(objects, scene), volume_owner(objects, scene)}) {
    if (named != nullptr && !values_.contains(scan_behind(named->object)->identity())) return false;
  }
  return std::ranges::all_of(objects, [&](const NamedObject& named) {
    const Object* shown = as_shown(named, scene);
    return !scene.shows(named.name) || (shown != nullptr && holds(*shown, scene.edges));
  });
}

void Drawables::carry_over_for(const Clearance& clearance, Drawables& kept) const {
  for (const std::shared_ptr<const NamedObject>& party : clearance.parties) {
    if (const BodyObject* body = body_shown_for(party->object))
      carry_over(solids_, {body->body.get(), clearance.depth}, kept.solids_);
    for (const VoxelObject& voxels : voxel_layers(party->object))
      carry_over(voxels_, key_of(voxels), kept.voxels_);
  }
}

void Drawables::keep_only(std::span<const NamedObject> objects, BodyEdges edges) {
  Drawables kept;
  kept.coarse_mask_ = coarse_mask_;
  for (const NamedObject& named : objects) {
    if (const BodyObject* body = body_shown_for(named.object))
      carry_over(bodies_, key_of(*body, edges), kept.bodies_);
    for (const VoxelObject& voxels : voxel_layers(named.object)) {
      carry_over(voxels_, key_of(voxels), kept.voxels_);
      if (voxels.scan) carry_over(values_, voxels.scan->identity(), kept.values_);
    }
    if (const auto* clearance = std::get_if<Clearance>(&named.object))
      carry_over_for(*clearance, kept);
    carry_over(latest_, named.name, kept.latest_);
    carry_over(reduced_, named.name, kept.reduced_);
  }
  for (const auto& [name, reduced] : kept.reduced_) {
    carry_over(voxels_, key_of(*voxels_in(reduced.shown)), kept.voxels_);
  }
  *this = std::move(kept);
}

}  // namespace octavo

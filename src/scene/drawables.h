// From objects to a stage: the one place that decides how each kind of object is shown.
#pragma once

#include <map>
#include <tuple>

#include "core/job.h"
#include "scene/object.h"
#include "scene/scene.h"
#include "scene/stage.h"
#include "voxels/volume/histogram.h"

namespace octavo {

/// A colour that the user chose outranks the labels.
Look layer_look(const VoxelObject& voxels);

/// The object whose scan lies behind the slices: the scene's choice, or else the first scan, or
/// else the best that any voxels came from. Null if there is none.
const NamedObject* background_of(std::span<const NamedObject> objects, const Scene& scene);

/// The object whose scan lies over that one; null if there is none.
const NamedObject* fusion_of(std::span<const NamedObject> objects, const Scene& scene);

/// The shown object whose scan the 3D view draws in its place: the scene's choice, or else the
/// first that has one. Null if there is none, or the scene shows surfaces.
const NamedObject* volume_owner(std::span<const NamedObject> objects, const Scene& scene);

/// The values that an object is or came from; null if there are none.
std::shared_ptr<const Volume> scan_behind(const Object& object);

/// The most by which a clearance of this depth may fall short of the truth on account of one party,
/// in millimetres. It is zero for voxels.
double voxelising_doubt(const Object& party, int depth);

/// Without keeping it. See Drawables::of.
std::shared_ptr<const VoxelDrawable> drawable_of(const VoxelObject& voxels,
                                                 const VoxelDrawable* earlier);

/// Makes what an object needs to be drawn when it is first asked for, and keeps it. A copy shares
/// all that has been made, so it may make more on another thread.
class Drawables {
 public:
  /// Of those objects that the scene shows, and its background.
  Stage stage(std::span<const NamedObject> objects, const Scene& scene, Job& job);
  /// Adds one object to a stage, whether any scene shows it or not.
  void add(const NamedObject& named, BodyEdges edges, Stage& stage);
  /// Whether `stage` would find all that it needs, and so take no time.
  [[nodiscard]] bool ready_for(std::span<const NamedObject> objects, const Scene& scene) const;

  /// If they were made by editing those of `earlier`, most of its work is used again.
  const std::shared_ptr<const VoxelDrawable>& of(const VoxelObject& voxels,
                                                 const VoxelDrawable* earlier = nullptr);
  const std::shared_ptr<const BodyDrawable>& of(const BodyObject& body, BodyEdges edges);
  StagedClearance of(const Clearance& clearance, const std::string& name);
  const std::shared_ptr<const Histogram>& histogram(const std::shared_ptr<const Volume>& scan) {
    return values_of(scan).histogram;
  }
  /// For these two, the object must have a scan.
  Backdrop backdrop_of(const NamedObject& named, const Scene& scene);
  StagedVolume volume_of(const NamedObject& named, const VolumeStyle& style);

  /// Drops all that was made for other objects, or other edges.
  void keep_only(std::span<const NamedObject> objects, BodyEdges edges);

 private:
  // Each key's first member is kept alive by its value, so no other can take its address.
  using VoxelKey = std::pair<const Octree*, const Volume*>;
  using BodyKey = std::tuple<const Body*, std::optional<Colour>, BodyEdges>;
  using SolidKey = std::pair<const Body*, int>;
  /// A body as a party to a clearance.
  struct Solid {
    std::shared_ptr<const Body> body;
    std::shared_ptr<const VoxelDrawable> voxels;
  };
  struct Values {
    std::shared_ptr<const Volume> scan;
    std::shared_ptr<const Histogram> histogram;
    std::shared_ptr<const VolumeIndex> ranges;
  };

  /// A segmentation, less some segments that are hidden.
  struct Reduced {
    VoxelObject whole;
    std::set<Label> hidden;
    Object shown;
  };

  /// The object as the scene shows it; null if that has yet to be made.
  [[nodiscard]] const Object* as_shown(const NamedObject& named, const Scene& scene) const;
  const Values& values_of(const std::shared_ptr<const Volume>& scan);
  static VoxelKey key_of(const VoxelObject& voxels) {
    return {voxels.octree.get(), voxels.scan.get()};
  }
  static BodyKey key_of(const BodyObject& body, BodyEdges edges) {
    return {body.body.get(), body.appearance.colour, edges};
  }
  [[nodiscard]] bool holds(const Object& object, BodyEdges edges) const;
  [[nodiscard]] bool holds(const Clearance& clearance) const;
  void carry_over_for(const Clearance& clearance, Drawables& kept) const;

  std::map<VoxelKey, std::shared_ptr<const VoxelDrawable>> voxels_;
  std::map<BodyKey, std::shared_ptr<const BodyDrawable>> bodies_;
  std::map<SolidKey, Solid> solids_;
  std::map<std::string, Reduced> reduced_;
  /// What was last added under each name.
  std::map<std::string, std::shared_ptr<const VoxelDrawable>> latest_;
  /// By Volume::identity.
  std::map<const void*, Values> values_;
  /// The last StagedVolume::coarse_mask, after the voxels that it was made from.
  std::pair<std::shared_ptr<const Octree>, std::shared_ptr<const Model>> coarse_mask_;
};

}  // namespace octavo

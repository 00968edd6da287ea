// All about a document's objects that is too slow to work out on the window's thread.
#pragma once

#include "document/document.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/mass.h"
#include "render/octree/preview.h"
#include "scene/drawables.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/probe.h"

namespace octavo::ui {

struct PreparedScan {
  std::shared_ptr<const Volume> values;
  std::shared_ptr<const Histogram> histogram;
  bool is_ct;
  ThresholdPreview preview;
};

struct PreparedVoxels {
  std::shared_ptr<const VoxelDrawable> drawable;
  /// After an edit, its nodes_at_level are not counted.
  Measures measures;
  /// Both absent if it has no scan, and the values also if that stays in its files.
  std::optional<ValueStatistics> values{};
  std::shared_ptr<const PreparedScan> scan{};
};

struct PreparedBody {
  explicit PreparedBody(std::shared_ptr<const Body> measured);

  std::shared_ptr<const Body> body;
  MassProperties mass;
  EulerCounts counts;
  Irregularities irregularities;
  /// What the validator found.
  std::optional<std::string> fault;
};

/// A body's voxels.
struct Counterpart {
  std::shared_ptr<const Body> body;
  int depth;
  VoxelObject voxels;
  PreparedVoxels prepared;
};

/// Only what is shown or chosen is prepared. A copy shares all of it.
class Prepared {
 public:
  /// Drops what belongs to other objects, and makes what the scene and the chosen object need: for
  /// a body, its counterpart of this depth too.
  void update(std::span<const NamedObject> objects, const Scene& scene, const NamedObject* chosen,
              int depth, Job& job);

  /// Whether `of` can answer for it.
  [[nodiscard]] bool holds(const Object& object) const;
  [[nodiscard]] const PreparedVoxels& of(const VoxelObject& voxels) const {
    return *voxels_.at(voxels.octree.get());
  }
  [[nodiscard]] const std::shared_ptr<const PreparedBody>& of(const BodyObject& body) const {
    return bodies_.at(body.body.get());
  }
  /// Of any depth. Until the body's own is made, it has no body and no voxels.
  [[nodiscard]] const Counterpart& counterpart_of(const BodyObject& body) const;

  Drawables drawables;

 private:
  void keep_only(std::span<const NamedObject> objects);
  void add(const NamedObject& named);
  [[nodiscard]] std::shared_ptr<const PreparedScan> scan_facts(
      const std::shared_ptr<const Volume>& scan);

  std::map<const Octree*, std::shared_ptr<const PreparedVoxels>> voxels_;
  /// What was last added under each name.
  std::map<std::string, std::shared_ptr<const PreparedVoxels>> latest_;
  std::map<const Body*, std::shared_ptr<const PreparedBody>> bodies_;
  std::shared_ptr<const Counterpart> counterpart_;
};

}  // namespace octavo::ui

// All that a picture shows, ready to draw. It knows nothing of documents, and is cheap to copy.
#pragma once

#include "bridge/body_scene.h"
#include "core/extent.h"
#include "render/octree/layer.h"
#include "render/slice/colour_map.h"
#include "render/volume/volume_renderer.h"
#include "scene/measurement.h"
#include "scene/movement.h"

namespace octavo {

struct VoxelDrawable {
  explicit VoxelDrawable(std::shared_ptr<const Model> made);

  std::shared_ptr<const Model> model;
  /// Points whose convex hull holds the voxels.
  std::vector<glm::dvec3> hull;
  /// Round the voxels, or if there are none round their grid.
  Sphere ball;
};

struct Assembly;

struct BodyDrawable {
  BodyDrawable(std::shared_ptr<const Body> drawn_body, BodyEdges edges,
               std::optional<Colour> colour, const Assembly* assembly = nullptr);

  std::shared_ptr<const Body> body;
  BodyScene drawn;
  Extent extent;
};

struct VoxelInstance : Layer {
  /// Gives its bounds, even while a preview has replaced its model.
  std::shared_ptr<const VoxelDrawable> drawable{};
  /// The name of the object that it shows.
  std::string owner{};
  /// Null if it keeps still, or has been posed for some time; see playback.h.
  std::shared_ptr<const Movement> movement{};

  [[nodiscard]] Sphere posed_ball() const {
    return {map_point(pose, drawable->ball.centre), drawable->ball.radius};
  }
  bool operator==(const VoxelInstance&) const = default;
};

struct MeshInstance {
  std::shared_ptr<const MeshScene> mesh;
  /// Null for marks, such as a measurement's lines, which have no bounds and no section.
  std::shared_ptr<const BodyDrawable> body{};
  std::string owner{};
  double opacity = 1;
  glm::dmat4 pose{1};
  std::vector<TriangleTint> tints{};
  /// Null unless it is the lines of one.
  std::shared_ptr<const Measurement> measurement{};
  /// See VoxelInstance::movement.
  std::shared_ptr<const Movement> movement{};

  bool operator==(const MeshInstance&) const = default;
};

/// The two parties to a clearance, as voxels. They need not be shown.
struct StagedClearance {
  std::string owner;
  std::array<std::vector<VoxelInstance>, 2> parties{};

  bool operator==(const StagedClearance&) const = default;
};

/// A scan that slices show.
struct Backdrop {
  /// Null if there is none.
  std::shared_ptr<const Volume> scan{};
  /// Only slabs need it.
  std::shared_ptr<const VolumeIndex> ranges{};
  Contrast contrast{};
  std::string owner{};
  /// Of its values; empty if that is not known.
  std::string_view unit{};
  glm::dmat4 pose{1};

  bool operator==(const Backdrop&) const = default;
};

struct Fusion : Backdrop {
  ColourMap map = ColourMap::hot;
  double opacity = 1;

  bool operator==(const Fusion&) const = default;
};

/// A scan that the 3D view shows in place of some voxels, whose cuts and pose it takes.
struct StagedVolume {
  /// That of the voxels.
  std::string owner;
  std::shared_ptr<const Volume> scan;
  std::shared_ptr<const VolumeIndex> ranges;
  VolumeLook look{};
  bool confined = false;
  std::string_view unit{};
  /// The voxels on the scan's grid, if it is an overview that confines it, and theirs is finer.
  std::shared_ptr<const Model> coarse_mask{};

  bool operator==(const StagedVolume&) const = default;
};

struct Stage {
  std::vector<VoxelInstance> voxels{};
  std::vector<MeshInstance> meshes{};
  Backdrop backdrop{};
  /// Whether bodies show only their edges.
  bool wireframe = false;
  /// It lies over the backdrop, in colour.
  Fusion fusion{};
  std::optional<StagedVolume> volume{};
  /// They are not drawn until the stage is posed for some time.
  std::vector<StagedClearance> clearances{};
  /// Voxels that show through whatever lies in front of them.
  std::vector<Layer> highlights{};
  /// Of the object that the camera rides on; null if there is none, or it keeps still.
  std::shared_ptr<const Movement> camera_carrier{};

  /// Those that the volume stands in for; null if there is none.
  [[nodiscard]] const VoxelInstance* volume_voxels() const;
  [[nodiscard]] std::optional<VolumeLayer> volume_layer() const;

  /// Sets the window and level of the backdrop, and of the cut faces that show its values.
  void set_contrast(const Contrast& contrast);
  /// Moves all that shows this object.
  void pose(const std::string& owner, const glm::dmat4& motion);
  /// Gives another movement to all that shows or measures this object.
  void set_movement(const std::string& owner, const std::shared_ptr<const Movement>& movement);

  /// Round all voxels and bodies, with a margin round bodies; nothing if there are none.
  [[nodiscard]] std::optional<Sphere> ball() const;
  /// Of the first voxels' grid, or if there are none of the bodies' box.
  [[nodiscard]] glm::dvec3 centre() const;
  /// What slices span and step through: the backdrop's grid, or else the first voxels', or else one
  /// round the bodies.
  [[nodiscard]] Grid slice_grid() const;
  /// The distance from a point to the farthest voxel, vertex or visible part of the volume, after
  /// they are moved.
  [[nodiscard]] double reach(const glm::dmat4& motion, const glm::dvec3& from) const;

  bool operator==(const Stage&) const = default;
};

/// A ball that holds the box, which must not be empty, with a tenth to spare.
Sphere ball_with_margin(const Extent& extent);

VoxelInstance instance_of(const std::shared_ptr<const VoxelDrawable>& drawable,
                          const Look& look = {});
MeshInstance instance_of(const std::shared_ptr<const BodyDrawable>& drawable);
MeshInstance instance_of(const Measurement& measurement);

}  // namespace octavo

// What a name in a document stands for. Objects never change, and are cheap to copy.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/image.h"
#include "scene/measurement.h"
#include "scene/movement.h"
#include "voxels/octree/clip.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

struct Appearance {
  /// Absent until the user chooses one, so that labels or the theme decide.
  std::optional<Colour> colour{};
  double opacity = 1;

  bool operator==(const Appearance&) const = default;
};

struct Cutaway;

struct VoxelObject {
  static constexpr std::string_view kind = "voxels";

  std::shared_ptr<const Octree> octree;
  /// The values that they were chosen from; null if there are none, or the voxels have left that
  /// grid. It may be an overview: see overview.h.
  std::shared_ptr<const Volume> scan{};
  /// That by which the voxels were chosen.
  std::optional<Threshold> threshold{};
  /// What the threshold chose, if tools have moved the surface since; otherwise null.
  std::shared_ptr<const Octree> unedited{};
  /// On the octree's grid; null if there are none.
  std::shared_ptr<const Labels> labels{};
  /// Whether the scan is the label map itself, and no anatomy.
  bool scan_is_labels = false;
  /// Made by `clip` and `crop`. The voxels' centres lie within them all, as nearly as any
  /// later resampling allows.
  std::vector<HalfSpace> cuts{};
  /// See cutaway.h.
  std::shared_ptr<const Cutaway> cutaway{};
  Appearance appearance{};
  /// As a segment: its name, if that is not the object's own; and its label, or 0 for any.
  std::string title{};
  Label label = 0;
  double read_ms = 0;
  double build_ms = 0;
  /// Null if it keeps still. All else here describes it at rest.
  std::shared_ptr<const Movement> movement{};
};

/// The object, with other voxels on the same grid that a tool has made of its own.
VoxelObject edited(VoxelObject voxels, Octree octree);

/// Values in patient space, as a scanner gave them. Where voxels are wanted, those within its
/// threshold stand in.
struct ScanObject {
  static constexpr std::string_view kind = "scan";

  VoxelObject thresholded;

  [[nodiscard]] const std::shared_ptr<const Volume>& values() const { return thresholded.scan; }
};

/// Named, coloured parts of an anatomy, which may overlap. Where voxels are wanted, their union
/// stands in.
struct SegmentationObject {
  static constexpr std::string_view kind = "segmentation";

  VoxelObject united;

  [[nodiscard]] std::span<const LabelName> segments() const { return united.labels->names(); }
};

/// Voxel objects that are drawn together.
struct Layers {
  static constexpr std::string_view kind = "layers";

  std::vector<VoxelObject> members;
};

class Body;
struct Assembly;
struct FreeForms;

struct BodyObject {
  static constexpr std::string_view kind = "body";

  std::shared_ptr<const Body> body;
  Appearance appearance{};
  double read_ms = 0;
  double build_ms = 0;
  /// Whether it is known not to cross itself, which spares a Boolean the search.
  bool uncrossed = false;
  /// The NURBS that its wires and sheets stand for; null if there are none.
  std::shared_ptr<const FreeForms> forms{};
  /// Every command's result is validated, and only a file can give a body that fails.
  bool valid = true;
  /// See VoxelObject::movement.
  std::shared_ptr<const Movement> movement{};
  /// The parts that it consists of; null if it is just one. Only motions keep them.
  std::shared_ptr<const Assembly> assembly{};
};

BodyObject body_object(Body body);

struct FlatPattern;
struct UnfoldOptions;

/// A body's flat pattern, with the choices that made it.
struct PatternObject {
  static constexpr std::string_view kind = "pattern";

  std::shared_ptr<const Body> body;
  std::shared_ptr<const UnfoldOptions> options;
  std::shared_ptr<const FlatPattern> pattern{};
  double unfold_ms = 0;
};

namespace planar {
struct Drawing;
struct Pass;
}  // namespace planar

/// Where a body is wanted, its parts stand in as a sheet. See drawing_sheet.h.
struct DrawingObject {
  static constexpr std::string_view kind = "drawing";
  struct Sheet;

  std::shared_ptr<const planar::Drawing> drawing;
  std::shared_ptr<Sheet> sheet;
  /// The cuts that it depicts, in their order; null unless it is a tool path.
  std::shared_ptr<const std::vector<planar::Pass>> passes{};
};

struct NamedObject;

/// The least distance between two objects, which changes as they move.
struct Clearance {
  static constexpr std::string_view kind = Measurement::kind;

  std::array<std::shared_ptr<const NamedObject>, 2> parties;
  /// A body counts as the voxels that it touches, 2^depth along its longest side.
  int depth = 9;
};

using Object = std::variant<ScanObject, SegmentationObject, VoxelObject, Layers, BodyObject,
                            PatternObject, DrawingObject, Measurement, Clearance>;

struct NamedObject {
  std::string name;
  Object object;
};

std::string_view kind_of(const Object& object);

inline bool is_body_or_drawing(const Object& object) {
  return std::holds_alternative<BodyObject>(object) ||
         std::holds_alternative<DrawingObject>(object);
}

/// The voxel objects that it is, holds or stands for; none if it is of another kind.
std::span<const VoxelObject> voxel_layers(const Object& object);

/// The same if there is just one, and it is no group; otherwise null.
const VoxelObject* voxels_in(const Object& object);

/// Whether it has a shape in patient space, which tools can work on: voxels, a body or a drawing.
inline bool has_shape(const Object& object) {
  return is_body_or_drawing(object) || !voxel_layers(object).empty();
}

/// Changes each of them, and leaves its kind as it is.
void change_layers(Object& object, const std::function<void(VoxelObject&)>& change);

/// Null if it keeps still. Of a group, that of its first member.
std::shared_ptr<const Movement> movement_of(const Object& object);

/// Replaces the movement of a body, of voxels, or of each member of a group. Other kinds have none.
void change_movement(Object& object, const std::function<Movement(Movement)>& change);

/// Whether it is voxels, a body or a drawing, with nothing in it.
bool is_empty(const Object& object);

/// Roughly the memory that it takes, without any scan, which many objects share.
std::size_t bytes_held(const Object& object);

}  // namespace octavo

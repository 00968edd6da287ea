// What a name in a document stands for. Objects never change, and are cheap to copy.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "core/image.h"
#include "voxels/octree/clip.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

struct Appearance {
  /// Absent until the user chooses one, so that labels or the theme decide.
  std::optional<Colour> colour{};
  double opacity = 1;
};

struct Cutaway;

struct VoxelObject {
  static constexpr std::string_view kind = "voxels";

  std::shared_ptr<const Octree> octree;
  /// Null if there is none, or the voxels have left its grid.
  std::shared_ptr<const Volume> scan{};
  /// That by which the voxels were chosen.
  std::optional<Threshold> threshold{};
  /// On the octree's grid; null if there are none.
  std::shared_ptr<const Labels> labels{};
  /// Made by `clip` and `crop`. The voxels' centres lie within them all, as nearly as any
  /// later resampling allows.
  std::vector<HalfSpace> cuts{};
  /// See cutaway.h.
  std::shared_ptr<const Cutaway> cutaway{};
  Appearance appearance{};
  /// How many of the file's voxels make one of these, along each side.
  int reduction = 1;
  double read_ms = 0;
  double build_ms = 0;
};

/// Voxel objects that are drawn together.
struct Layers {
  static constexpr std::string_view kind = "layers";

  std::vector<VoxelObject> members;
};

class Body;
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
}

/// Where a body is wanted, its parts stand in as a sheet. See drawing_object.h.
struct DrawingObject {
  static constexpr std::string_view kind = "drawing";
  struct Sheet;

  std::shared_ptr<const planar::Drawing> drawing;
  std::shared_ptr<Sheet> sheet;
};

struct Measurement {
  static constexpr std::string_view kind = "measurement";

  /// A distance's two ends, or an angle's three points with the vertex in the middle.
  std::vector<glm::dvec3> points;
  double value = 0;

  [[nodiscard]] bool is_angle() const { return points.size() == 3; }
  [[nodiscard]] std::string_view quantity() const { return is_angle() ? "angle" : "distance"; }
  [[nodiscard]] std::string_view unit() const { return is_angle() ? "degrees" : "mm"; }
};

using Object =
    std::variant<VoxelObject, Layers, BodyObject, PatternObject, DrawingObject, Measurement>;

inline std::string_view kind_of(const Object& object) {
  return std::visit([](const auto& held) { return held.kind; }, object);
}

inline bool is_body_or_drawing(const Object& object) {
  return std::holds_alternative<BodyObject>(object) ||
         std::holds_alternative<DrawingObject>(object);
}

/// The voxel objects that it is or holds; none if it is of another kind.
inline std::span<const VoxelObject> voxel_layers(const Object& object) {
  if (const auto* voxels = std::get_if<VoxelObject>(&object)) return {voxels, 1};
  if (const auto* layers = std::get_if<Layers>(&object)) return layers->members;
  return {};
}

}  // namespace octavo

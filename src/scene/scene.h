// How a document's objects are seen. It is saved with them, and refers to them by name.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "bridge/body_scene.h"
#include "render/slice/colour_map.h"
#include "render/slice/slice.h"
#include "render/volume/volume_look.h"
#include "scene/camera_path.h"
#include "scene/framing.h"

namespace octavo {

/// The window's workspaces.
enum class Tab { rotate, inspect, segment, model, unfold, drawing, benchmark };

inline constexpr Names<Tab, 7> tab_names{{{"rotate", Tab::rotate},
                                          {"inspect", Tab::inspect},
                                          {"segment", Tab::segment},
                                          {"model", Tab::model},
                                          {"unfold", Tab::unfold},
                                          {"drawing", Tab::drawing},
                                          {"benchmark", Tab::benchmark}}};

inline constexpr Names<BodyEdges, 3> edge_names{{{"outlines", BodyEdges::outlines},
                                                 {"all", BodyEdges::all},
                                                 {"wireframe", BodyEdges::wireframe}}};

/// What slices show over their background.
struct SliceStyle {
  bool outlines = true;
  /// Each black node, in its level's colour.
  bool cells = false;
  /// Whether what lies within an outline takes its colour too.
  bool tint = true;
  /// The whole thickness of a slab about the plane, in millimetres; 0 for the plane alone.
  double slab = 0;
  Mode slab_mode = Mode::mip;

  bool operator==(const SliceStyle&) const = default;
};

/// In any mode but `surface`, the 3D view shows one object's scan in place of its voxels.
struct VolumeStyle {
  Mode mode = Mode::surface;
  /// If it is not shown, the first shown object with a scan stands in; see volume_owner.
  std::string object{};
  /// These two are chosen from the scan until the user sets them.
  std::optional<Transfer> transfer{};
  std::optional<Contrast> window{};
  /// To the object's voxels.
  bool confined = false;

  bool operator==(const VolumeStyle&) const = default;
};

/// A second scan, which slices show in colour over the background.
struct FusionStyle {
  /// "" for none. Its window is among the scene's contrasts.
  std::string object{};
  ColourMap map = ColourMap::hot;
  double opacity = 0.6;

  bool operator==(const FusionStyle&) const = default;
};

struct Scene {
  /// Every other object is shown.
  std::set<std::string> hidden{};
  /// Of each segmentation, the segments that are not shown.
  std::map<std::string, std::set<Label>> hidden_segments{};
  /// The objects that the Segment workspace will not change.
  std::set<std::string> locked{};
  /// The object that was being worked on; see Document::result.
  std::string focus{};
  /// The object whose scan lies behind the slices, or "" for none; see background_of.
  std::optional<std::string> background{};
  /// The window and level of each object that has been the background, where the user set them.
  std::map<std::string, Contrast> contrasts{};

  /// Of every 3D view.
  Framing framing{};
  Shading shading = Shading::smooth;
  BodyEdges edges = BodyEdges::outlines;
  bool occlusion = true;
  /// Whether a view at rest gets soft shadows.
  bool photo = false;
  VolumeStyle volume{};

  /// In seconds: where the time line stands, and where it ends if the user has said.
  double time = 0;
  std::optional<double> end_time{};
  CameraPath camera_path{};

  std::optional<glm::dvec3> crosshair{};
  /// By the axis that each cuts. The crosshair decides where.
  std::array<Framing, 3> slices{};
  /// They take the place of the axes of those cameras.
  SlicePlanes planes = patient_planes();
  SliceStyle slice_style{};
  FusionStyle fusion{};
  bool shows_slices = true;
  /// The slice that has all the room, if one has.
  std::optional<int> enlarged{};

  std::optional<Tab> workspace{};

  [[nodiscard]] bool shows(const std::string& name) const { return !hidden.contains(name); }
  /// The 3D view at rest, in a picture of this size.
  [[nodiscard]] Shot shot(const glm::ivec2& size) const;
  /// The same for a slice. Until the user pans or zooms, it shows the whole of the grid.
  [[nodiscard]] Shot slice_shot(int axis, const Grid& grid, const glm::ivec2& size) const;
  /// Turns the two other planes about this one's normal, through the crosshair.
  void turn_planes(int axis, double degrees);

  bool operator==(const Scene&) const = default;
};

/// A slice through this camera, on black.
Shot slice_shot(const Camera& camera, const glm::ivec2& size);

/// What an edit did to a scene. It can be applied after the user has changed other things.
struct SceneChange {
  SceneChange() = default;
  SceneChange(const Scene& from, const Scene& to);

  void apply(Scene& scene) const;

  std::vector<std::string> hide;
  std::vector<std::string> show;
  std::vector<std::string> lock;
  std::map<std::string, std::set<Label>> new_hidden_segments;
  std::optional<std::string> focus;
  std::optional<std::optional<std::string>> background;
  std::map<std::string, Contrast> new_contrasts;
  std::optional<std::string> volume_object;
  std::optional<bool> volume_confined;
  std::optional<std::string> fusion_object;
  std::optional<std::string> camera_carrier;
};

}  // namespace octavo

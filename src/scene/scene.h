// How a document's objects are seen. It is saved with them, and refers to them by name.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "bridge/body_scene.h"
#include "scene/framing.h"

namespace octavo {

/// The window's workspaces.
enum class Tab { rotate, inspect, model, unfold, drawing, benchmark };

inline constexpr Names<Tab, 6> tab_names{{{"rotate", Tab::rotate},
                                          {"inspect", Tab::inspect},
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

  bool operator==(const SliceStyle&) const = default;
};

struct Scene {
  /// Every other object is shown.
  std::set<std::string> hidden{};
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

  std::optional<glm::dvec3> crosshair{};
  /// By the axis that each cuts. The crosshair decides where.
  std::array<Framing, 3> slices{};
  SliceStyle slice_style{};
  bool shows_slices = true;

  std::optional<Tab> workspace{};

  [[nodiscard]] bool shows(const std::string& name) const { return !hidden.contains(name); }
  /// The 3D view, in a picture of this size.
  [[nodiscard]] Shot shot(const glm::ivec2& size) const;

  bool operator==(const Scene&) const = default;
};

/// What an edit did to a scene. It can be applied after the user has changed other things.
struct SceneChange {
  SceneChange() = default;
  SceneChange(const Scene& from, const Scene& to);

  void apply(Scene& scene) const;

  std::vector<std::string> hide;
  std::vector<std::string> show;
  std::optional<std::string> focus;
  std::optional<std::optional<std::string>> background;
  std::map<std::string, Contrast> new_contrasts;
};

}  // namespace octavo

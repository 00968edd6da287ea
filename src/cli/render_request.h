// The options of `octavo render`, checked before any file is read.
#pragma once

#include "cli/look_request.h"
#include "figure/annotations.h"
#include "io/byte_source.h"
#include "render/gl/renderer.h"
#include "scene/scene.h"
#include "scene/stage.h"

namespace octavo::cli {

struct RenderRequest {
  explicit RenderRequest(const Arguments& arguments);
  static std::vector<Option> options();

  /// Takes from a saved scene whatever the options leave open.
  void adopt(const Scene& saved, const Arguments& arguments);

  /// Through the saved camera, or else centred on the stage and fitted to it. The stage scales and
  /// turns about the pivot, and then moves.
  [[nodiscard]] Shot shot(const Stage& stage) const;
  /// Settles the time, the length of a film and the camera, for a stage that may be in motion.
  void plan_for(const Stage& at_rest, Job& job);
  /// Of one frame, in seconds.
  [[nodiscard]] double time_of(int frame) const;
  /// For one frame of the turntable or the film.
  [[nodiscard]] Shot shot_of(Shot first, const Stage& stage, int frame) const;
  [[nodiscard]] Panel slice(const Stage& stage) const;
  /// The slices and the 3D view.
  [[nodiscard]] std::vector<Panel> four_panels(const Stage& stage) const;
  [[nodiscard]] bool is_slice() const { return look.is_slice; }
  [[nodiscard]] bool shows_slices() const { return is_slice() || layout; }
  /// All that may be written.
  [[nodiscard]] std::vector<Path> files() const;

  std::vector<Method> methods;
  Technique technique;
  LookRequest look;
  /// A saved one or a new one, as the options have changed it. Its 3D camera is not used.
  Scene scene;
  Quality quality = Quality::still;
  std::optional<Colour> background;
  Annotations annotations;
  bool layout = false;
  glm::ivec2 size{1024, 1024};
  std::optional<double> pixel_size;
  bool perspective = false;
  std::optional<Aspect> aspect;
  glm::dmat4 turn_and_scale{1};
  std::optional<glm::dvec3> pivot;
  glm::dvec3 move{0};
  int frames = 1;
  /// Of the first frame, in seconds.
  std::optional<double> time;
  bool is_turntable = false;
  /// Whether time passes from frame to frame.
  bool plays = false;
  bool captions = false;
  /// The axis that a slice cuts, unless it faces the camera; and where.
  std::optional<int> slice_axis;
  std::optional<double> slice_place;
  std::optional<std::string> output;
  std::optional<std::string> depth_map;
  std::optional<std::string> values;
  /// Whether some option chooses or times a way to draw voxels.
  bool compares_methods = false;
  /// Whether some option means nothing to a body, so that its voxels are drawn.
  bool needs_voxels = false;
  /// Whether no option depends on the side that is seen, so that a body may be seen from a corner.
  bool any_side = true;
  /// Of a saved scene: that of its 3D view, or of the slice that is drawn.
  std::optional<Framing> framing;

 private:
  /// Sets the scene and the quality as the options say.
  void change_scene(const Arguments& arguments);
};

}  // namespace octavo::cli

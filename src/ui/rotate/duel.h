#pragma once

#include <array>

#include "compare/tally.h"
#include "render/gl/renderer.h"
#include "scene/draw.h"

namespace octavo::ui {

/// How the model is placed, apart from the angle of its turn.
struct Pose {
  glm::dvec3 axis{0, 0, 1};
  glm::dvec3 pivot{0};
  double scale = 1;
  bool mirrored = false;
  glm::dvec3 offset{0};

  /// A zero axis gives no turn.
  [[nodiscard]] glm::dmat4 motion(double degrees) const;
  bool operator==(const Pose&) const = default;
};

/// All that decides what a side draws, apart from its method and its angle.
struct DuelSetting {
  /// Its first voxels are those of the chosen object.
  Stage stage;
  Technique technique;
  Style style;
  Pose pose;
  Camera camera;
  glm::ivec2 size{1};
  bool moving = false;

  [[nodiscard]] Shot shot(double degrees) const {
    return {camera, size, pose.motion(degrees), style, false, moving};
  }
  [[nodiscard]] const Model& model() const { return *stage.voxels.front().model; }
  bool operator==(const DuelSetting&) const = default;
};

/// The two methods drawing one stage, each timed alone, and each going first in turn.
class Duel {
 public:
  struct Side {
    Method method;
    Frame frame{};
    Tally tally{120};
    double degrees = 0;
    /// What it has drawn in this race, and in how long.
    std::uint64_t race_frames = 0;
    double race_ms = 0;
    double race_credit_ms = 0;
  };

  /// Draws both sides at this angle.
  void draw(const DuelSetting& setting, double degrees);
  /// Gives both sides the same time. Each turns a fixed step with every frame that it finishes,
  /// and that step is such that an average side would turn by `degrees`.
  void race(const DuelSetting& setting, double degrees);
  void forget_times();

  [[nodiscard]] std::array<Side, 2>& sides() { return sides_; }

 private:
  double draw_side(const DuelSetting& setting, Side& side);

  StageRenderer renderer_;
  Renderer back_end_;
  std::array<Side, 2> sides_{{{Method::basis}, {Method::matrix}}};
  std::size_t first_ = 0;
};

}  // namespace octavo::ui

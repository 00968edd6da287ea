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

/// All that decides what a side draws, apart from its angle.
struct DuelSetting {
  /// At rest. Its first voxels are those of the chosen object.
  Stage stage;
  /// For what moves in it.
  double time = 0;
  std::array<Contender, 2> contenders{{{Method::basis}, {Method::matrix}}};
  Style style;
  Pose pose;
  Camera camera;
  glm::ivec2 size{1};
  bool moving = false;

  [[nodiscard]] Shot shot(double degrees) const {
    return {camera, size, pose.motion(degrees), style, false, moving};
  }
  [[nodiscard]] const Model& model() const { return *stage.voxels.front().model; }
  [[nodiscard]] bool uses(Pipeline pipeline) const {
    return contenders[0].technique.pipeline == pipeline ||
           contenders[1].technique.pipeline == pipeline;
  }
  /// Whether times taken with the other would hold for this one too.
  [[nodiscard]] bool costs_as(const DuelSetting& other) const {
    return contenders == other.contenders && style == other.style && stage == other.stage &&
           camera.perspective == other.camera.perspective;
  }
  bool operator==(const DuelSetting&) const = default;
};

/// Two contenders drawing one stage, each timed alone, and each going first in turn.
class Duel {
 public:
  struct Side {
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
  /// Draws once with no side, to time some third way.
  FrameStats draw_alone(const DuelSetting& setting, const Contender& contender, double degrees,
                        Frame& frame);

  [[nodiscard]] std::array<Side, 2>& sides() { return sides_; }
  [[nodiscard]] const std::array<Side, 2>& sides() const { return sides_; }

 private:
  double draw_side(const DuelSetting& setting, std::size_t index);

  StageRenderer renderer_;
  Renderer back_end_;
  std::array<Side, 2> sides_;
  std::size_t first_ = 0;
};

}  // namespace octavo::ui

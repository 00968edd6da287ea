#pragma once

#include "ui/segment/limits.h"
#include "ui/segment/segment_tool.h"

namespace octavo::ui {

/// The brush and the eraser. While the button is down, each new piece of the stroke is painted at
/// once on a copy of the segment. When it comes up, the whole stroke becomes one command.
class BrushTool final : public SegmentTool {
 public:
  explicit BrushTool(Limits& limits) : limits_(limits) {}

  void show(Session& session) override;
  /// Without the limits.
  void show_shape(const Session& session);
  void preview(const Session& session, Stage& stage) override;
  void respond(Session& session, const Sight& sight, Gesture& gesture) override;
  void draw(const Sight& sight) const override;
  void forget() override;
  [[nodiscard]] const char* hint() const override;

  /// 0 until the grid is known.
  double diameter = 0;
  bool erases = false;
  /// If not, the limits are passed over.
  bool is_limited = true;

 private:
  struct Drag {
    std::string view;
    /// As it was, so that the brush does not climb onto its own paint.
    Stage stage;
    std::optional<glm::dvec3> normal;
    /// The stroke is broken where it jumps from one surface or slice to another.
    std::vector<std::vector<glm::dvec3>> pieces{};
    std::vector<bool> changed{};
    glm::vec2 place{0};
  };
  /// The segment, with the strokes that have yet to run.
  struct Painted {
    std::string name;
    VoxelObject voxels;
    std::shared_ptr<const VoxelDrawable> drawable;
  };

  [[nodiscard]] std::string change_along(std::span<const glm::dvec3> points) const;
  void extend(const Session& session, const Sight& sight, const glm::vec2& place, bool is_last);
  /// Returns whether any voxel changed.
  bool paint(const Session& session, std::span<const glm::dvec3> points);
  void finish(Session& session);

  Limits& limits_;
  bool is_ball_ = false;
  std::optional<Drag> drag_;
  std::optional<Painted> painted_;
  Stage stage_;
};

}  // namespace octavo::ui

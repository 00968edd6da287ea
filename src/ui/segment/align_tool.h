#pragma once

#include "ui/segment/segment_tool.h"

namespace octavo::ui {

/// Mirrors the chosen object, or lays it on another.
class AlignTool final : public SegmentTool {
 public:
  [[nodiscard]] bool changes_segment() const override { return false; }
  void show(Session& session) override;
  void preview(const Session& session, Stage& stage) override;
  void respond(Session& session, const Sight& sight, Gesture& gesture) override;
  void draw(const Sight& sight) const override;
  void forget() override;
  [[nodiscard]] const char* hint() const override;

 private:
  struct Mirror {
    glm::dvec3 normal;
    glm::dvec3 through;
    /// Of the object.
    double radius;
  };

  void show_mirror(Session& session);
  void find_symmetry(Session& session);
  void show_pairs(Session& session);

  std::optional<Mirror> mirror_;
  std::string other_;
  bool is_picking_ = false;
  /// On the chosen object, and on the other.
  std::array<std::vector<glm::dvec3>, 2> points_;
};

}  // namespace octavo::ui

#pragma once

#include "ui/driver.h"
#include "ui/segment/segment_edits.h"

namespace octavo::test {

/// The Segment workspace, with a pointer that is aimed at points of patient space.
class DisplaySegmenting : public DisplayWindow {
 protected:
  void open_to_segment(const Path& path);

  /// Drags through the places at which a view shows these points. With one, that is a click.
  void draw(const std::string& view, const std::vector<glm::dvec3>& points);
  /// Moves the slices to a point, by Ctrl+clicks on two of them.
  void go_to(const glm::dvec3& point);
  /// Types into a slider, which is all that a test can be exact with.
  void set(const std::string& slider, const std::string& value);
  /// Writes a screenshot for the manual, if OCTAVO_MANUAL_PICTURES names a folder for it.
  void illustrate(const std::string& name);

  [[nodiscard]] const VoxelObject& segment(const std::string& name) const {
    return *voxels_in(app.session.document().at(name).object);
  }
  [[nodiscard]] double millilitres(const std::string& name) const {
    return measure(*segment(name).octree).volume_mm3 / 1000;
  }
  [[nodiscard]] std::size_t steps() const { return app.session.document().entries().size(); }
  [[nodiscard]] glm::vec2 place_of(const std::string& view, const glm::dvec3& point) const;
};

}  // namespace octavo::test

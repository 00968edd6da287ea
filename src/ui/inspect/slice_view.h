#pragma once

#include "render/slice/slice.h"
#include "ui/session/session.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// One of the three planes through the crosshair, seen as radiologists see it.
class SliceView {
 public:
  /// The axis of patient space that it cuts: 0 sagittal, 1 coronal or 2 axial.
  explicit SliceView(int axis) : axis_(axis) {}

  [[nodiscard]] const char* name() const {
    return std::array{"Sagittal", "Coronal", "Axial"}[axis_];
  }
  void fit_again() { wants_fit_ = true; }

  /// Draws it in the current pane. The wheel moves the crosshair through the slices, and a right
  /// drag sets the session's contrast. Returns the gesture, for the left button's use.
  Gesture show(Session& session, const Rect& rect, glm::dvec3& crosshair, SliceStyle style);

  /// Of patient space.
  [[nodiscard]] View view() const;
  [[nodiscard]] glm::dvec3 point_at(const glm::vec2& place) const {
    return view().unproject(place - 0.5F, 0);
  }
  [[nodiscard]] bool passes_near(const glm::dvec3& point) const {
    return std::abs(point[axis_] - camera_.centre[axis_]) <= 0.75 * thickness_;
  }

 private:
  struct Drawn {
    std::shared_ptr<const Volume> scan;
    std::vector<Layer> layers;
    Camera camera;
    glm::ivec2 size;
    SliceStyle style;
    bool operator==(const Drawn&) const = default;
  };

  void respond(const Gesture& gesture, Session& session, glm::dvec3& crosshair);
  void show_marks(const Rect& rect, const glm::dvec3& crosshair) const;

  int axis_;
  Camera camera_;
  glm::ivec2 size_{1};
  double thickness_ = 1;
  double fitted_pixel_size_ = 1;
  bool wants_fit_ = true;
  std::optional<Drawn> drawn_;
  Image image_;
  GlPicture picture_;
};

/// The grid whose voxel space is patient space, for views of points in millimetres.
inline Grid patient_space() {
  return {{1, 1, 1}, affine(glm::dmat3(1), glm::dvec3(0.5))};
}

}  // namespace octavo::ui

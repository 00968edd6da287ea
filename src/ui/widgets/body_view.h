// A view of bodies that orbits, highlights and picks.
#pragma once

#include "ui/session/prepared_body.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// A camera in a view, and the picture of any plain scenes.
class MeshView {
 public:
  struct Part {
    const MeshScene* scene;
    glm::dmat4 motion{1};
  };

  MeshView() { shot.camera.axes = corner_axes(); }

  /// Looks at this box, until the user pans or zooms. Small changes in it leave the camera alone.
  void follow(const Extent& extent);
  /// Takes the camera back from the user.
  void fit_again() { fitted_.reset(); }
  /// Call it in the view's pane, with what `sense` gave.
  void steer(const Gesture& gesture, const Rect& rect);
  /// Draws again only if the shot or the parts have `changed`, and shows the picture.
  void show(std::span<const Part> parts, bool wireframe, bool changed, const Rect& rect);

  Shot shot;

 private:
  Sphere ball_{glm::dvec3(0), 50};
  /// The ball to which the camera was last fitted.
  std::optional<Sphere> fitted_;
  bool steered_ = false;
  bool sees_nothing_ = true;
  std::optional<Shot> drawn_;
  MeshRenderer renderer_;
  Frame frame_;
  GlPicture picture_;
};

struct Highlight {
  Entity entity;  ///< a vertex, an edge or a face
  Colour colour;
  /// Whether a face gets a line round it too, which shows through whatever hides it.
  bool outlined = false;

  bool operator==(const Highlight&) const = default;
};

struct ShownBody {
  std::shared_ptr<const PreparedBody> prepared;
  std::vector<Highlight> highlights{};
  glm::dmat4 motion{1};
  bool pickable = true;
  /// If not, only its highlights are seen.
  bool drawn = true;

  bool operator==(const ShownBody&) const = default;
};

class BodyView : public MeshView {
 public:
  struct Hit {
    std::size_t body;
    Entity entity;

    bool operator==(const Hit&) const = default;
  };

  /// Call it in the view's pane. It follows the bodies, steers, and marks what the pointer is over,
  /// which it returns.
  std::optional<Hit> show(std::vector<ShownBody> bodies, const Gesture& gesture, const Rect& rect);

  BodyEdges edges = BodyEdges::outlines;
  Pickable pickable;

 private:
  void adopt(const std::vector<ShownBody>& bodies);
  [[nodiscard]] std::optional<Hit> hit_at(const glm::vec2& pixel) const;
  void paint(const std::vector<ShownBody>& bodies);

  /// As last drawn, with copies of their scenes in which faces can be tinted.
  std::vector<ShownBody> bodies_;
  std::vector<BodyScene> scenes_;
  BodyEdges scene_edges_ = edges;
  MeshScene marks_;
  std::optional<glm::vec2> pointer_;
  std::optional<Hit> hit_;
};

/// The directions of x, y and z, at the bottom right of a view.
void axis_triad(const Rect& rect, const glm::dmat3& axes);

}  // namespace octavo::ui

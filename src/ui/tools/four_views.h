// What the workspaces that show three slices and a 3D view share.
#pragma once

#include "ui/session/session.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// One view, as a tool needs to know it.
struct Sight {
  std::string name;
  const Shot& shot;
  Rect rect;
  /// See marks_of.
  double reach;
  /// What lies at a place in the view, if anything does.
  std::function<std::optional<glm::dvec3>(const glm::vec2&)> point_at;

  [[nodiscard]] bool is_slice() const { return reach < infinity; }
};

/// The 3D view, in which a place stands for the surface that is seen there.
Sight sight_of_model(const Stage& stage, const Shot& shot, const Rect& rect);

/// Calls each function with the room of each view that the scene shows.
void lay_out_views(const Scene& scene, Rect area,
                   const std::function<void(int axis, const Rect&)>& show_slice,
                   const std::function<void(const Rect&)>& show_model);

/// Gives a scene that has no crosshair one, in the chosen object.
void place_crosshair(Session& session);
/// A tilted scan that has just been opened gets its own planes, or none of its images would be seen
/// whole.
void follow_tilt(Session& session);

/// The crosshair, the letters of the sides and the scale bar.
void mark_model_view(const Scene& scene, const Shot& shot, const Rect& rect);
/// The buttons that turn the 3D view, perhaps give it all the room, and reset all views.
void show_view_buttons(Session& session, bool offers_3d_only = true);

}  // namespace octavo::ui

// The tabs of the Model workspace's panel. To add one, derive from ModelTool and list it in
// ModelWorkspace's constructor.
#pragma once

#include "core/located_error.h"
#include "ui/session/session.h"
#include "ui/widgets/viewport.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

/// What the workspace and its tools share.
struct ModelState {
  /// What a tool would make.
  struct Preview {
    std::shared_ptr<const BodyDrawable> body;
    /// The objects whose place it takes in the view.
    std::vector<std::string> replaces;

    [[nodiscard]] bool replaces_object(const std::string& name) const {
      return std::ranges::count(replaces, name) > 0;
    }
  };

  /// Of the bodies' view, as it was last drawn.
  Shot shot;
  /// Of the chosen body, in the order picked. They are dropped when that changes.
  std::vector<Entity> picks;
  /// Whether each stands for its whole face or rim, or just for one facet or edge of that.
  bool picks_are_whole = true;
  /// Where the last pick was made.
  glm::dvec3 clicked_at{0};
  /// Cleared before each frame's panel, so a tool sets it for as long as it applies.
  std::optional<Preview> preview;
  /// Where a tool's line is refused. It is cleared likewise.
  std::optional<Spot> refusal;

  /// Adds it to the picks, or takes it out.
  void toggle(const Entity& entity) {
    if (std::erase(picks, entity) == 0) picks.push_back(entity);
  }
};

class ModelTool {
 public:
  virtual ~ModelTool() = default;

  [[nodiscard]] virtual Choice tab() const = 0;
  virtual void show_panel(Session& session, ModelState& state) = 0;
  /// Returns true if it has shown views of its own, in place of the bodies and their voxels.
  virtual bool show_views(Session& /*session*/, ModelState& /*state*/, const Rect& /*area*/) {
    return false;
  }
  /// Draws over the bodies, and takes from the gesture what is meant for it.
  virtual void show_over_bodies(Session& /*session*/, ModelState& /*state*/, const Rect& /*rect*/,
                                Gesture& /*gesture*/) {}
  [[nodiscard]] virtual bool picks_facets() const { return false; }
  /// Whether it takes the pointer for itself, so that nothing is picked.
  [[nodiscard]] virtual bool is_drawing() const { return false; }
  /// For the status line, in place of the workspace's.
  [[nodiscard]] virtual std::string hint() const { return ""; }
  /// Whether it wants another frame even if the user does nothing.
  [[nodiscard]] virtual bool animating() const { return false; }
};

/// As `faces=`, `edges=` and `vertices=` take them; empty if none of the picks is of that type.
std::string spelled_picks(const Body& body, const ModelState& state, ValueType type);

}  // namespace octavo::ui

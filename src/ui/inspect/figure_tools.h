#pragma once

#include "figure/figure.h"
#include "ui/session/session.h"

namespace octavo::ui {

/// Saves any view, or all four, as a picture or as a film of one turn.
class FigureTools {
 public:
  void show(Session& session);

 private:
  /// The first three are the slices, by their axes.
  enum class Subject { sagittal, coronal, axial, model, all };
  enum class Background { seen, white, none, chosen };

  void show_choices(const Scene& scene);
  /// Until the user sets one, it has the view's shape.
  [[nodiscard]] glm::ivec2 size_in(const Scene& scene) const;
  [[nodiscard]] Figure figure_of(const Scene& scene, const Stage& stage,
                                 const glm::ivec2& size) const;

  Subject subject_ = Subject::model;
  std::optional<glm::ivec2> size_;
  Background background_ = Background::seen;
  Colour colour_ = rgb(0x000000);
  Annotations annotations_{.measurements = true};
};

}  // namespace octavo::ui

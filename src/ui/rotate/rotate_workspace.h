#pragma once

#include "ui/rotate/animator.h"
#include "ui/rotate/comparison.h"
#include "ui/rotate/tour.h"

namespace octavo::ui {

/// Octrees in motion: a tour of the method, a free comparison, and a time line.
class RotateWorkspace final : public Workspace {
 public:
  enum class Page { tour, comparison, animator };

  /// Call it in each frame. It turns to the page that suits a document that has just been opened.
  void follow(const Session& session);

  void show_tools(Session& session) override;
  void show_details(Session& session) override { current().show_details(session); }
  void show_views(Session& session, Rect area) override;
  [[nodiscard]] bool animating() const override { return current().animating(); }
  void record(Scene& scene) const override { current().record(scene); }
  [[nodiscard]] std::string hint() const override { return current().hint(); }
  /// If so, only show_views is to be called, with the whole screen.
  [[nodiscard]] bool presenting() const { return current().presenting; }

  Tour tour;
  Comparison comparison;
  Animator animator;
  Page page = Page::tour;

 private:
  [[nodiscard]] const RotatePage& current() const;
  [[nodiscard]] RotatePage& current();

  int opening_ = 0;
  /// The last of the first two pages that the user was on.
  Page still_page_ = Page::tour;
};

}  // namespace octavo::ui

#include "ui/rotate/rotate_workspace.h"

#include <SDL_keycode.h>

#include "scene/playback.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

const RotatePage& RotateWorkspace::current() const {
  return *std::array<const RotatePage*, 3>{&tour, &comparison, &animator}[static_cast<int>(page)];
}

RotatePage& RotateWorkspace::current() {
  return *std::array<RotatePage*, 3>{&tour, &comparison, &animator}[static_cast<int>(page)];
}

void RotateWorkspace::follow(const Session& session) {
  if (page != Page::animator) still_page_ = page;
  if (std::exchange(opening_, session.opening()) == session.opening()) return;
  const bool was_presenting = std::exchange(current().presenting, false);
  // A view that was saved is there to be seen as it was, which the tour would not do.
  page = is_in_motion(session.stage(), session.scene()) ? Page::animator
         : session.restored_view()                      ? Page::comparison
                                                        : still_page_;
  current().presenting = was_presenting;
}

void RotateWorkspace::show_tools(Session& session) {
  const float width = share_of_line(4);
  constexpr std::array<Choice, 3> pages{
      {{"Tour", "What an octree is and why it turns quickly, in five steps"},
       {"Compare", "Any two ways of drawing, live and side by side"},
       {"Animate", "A time line, keys, clearances and films"}}};
  for (int i = 0; i < std::ssize(pages); ++i) {
    if (button(pages[i].label, pages[i].tip, width, page == static_cast<Page>(i)))
      page = static_cast<Page>(i);
    ImGui::SameLine();
  }
  if (button("Present", "Fill the screen with this page, in large type (F5)", width))
    current().presenting = true;
  ImGui::Separator();
  current().show_tools(session);
}

void RotateWorkspace::show_views(Session& session, Rect area) {
  RotatePage& shown = current();
  const Window& window = Window::current();
  shown.take_keys(session);
  bool leaves = window.pressed(SDLK_F5) || (shown.presenting && window.pressed(SDLK_ESCAPE));
  if (shown.presenting) {
    const Pane pane("presenter", area.cut_bottom(px(36)), Pane::Kind::bare);
    ImGui::SetCursorPos({ImGui::GetWindowWidth() - px(112), px(4)});
    leaves |= button("Leave (Esc)", "", px(100));
  }
  shown.show_views(session, area);
  if (leaves) shown.presenting = !shown.presenting;
}

}  // namespace octavo::ui

#include "ui/shell/shortcuts.h"

#include <SDL_keycode.h>

#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void show_group(const char* title, std::initializer_list<Choice> shortcuts) {
  heading(title);
  for (const auto& [keys, meaning] : shortcuts) {
    const float start = ImGui::GetCursorPosX();
    text(tr(keys), ink::accent);
    ImGui::SameLine();
    ImGui::SetCursorPosX(start + px(150));
    paragraph(tr(meaning), ink::text);
  }
  ImGui::Dummy({0, px(4)});
}

void show_keys() {
  show_group("Anywhere", {{"1 … 7", "Choose a workspace"},
                          {"Ctrl+N, O, S, Q", "New, open, save, quit"},
                          {"Ctrl+Z, Y", "Undo, redo"},
                          {"Ctrl+Shift+S", "Save under another name"},
                          {"Ctrl+K, E", "Show or hide the console, the steps"},
                          {"F2, Delete key", "Rename, delete the chosen object"},
                          {"Esc", "Stop work, or close a box"},
                          {"F1", "This list"}});
  show_group("In the workspaces", {{"Space", "Play or pause"},
                                   {"← →", "Rotate: one step, degree or frame"},
                                   {"F5", "Rotate: fill the screen, for an audience"},
                                   {"Home key", "Reset the views"},
                                   {"[ ]", "Segment: a smaller or larger brush"},
                                   {"F", "Model, Drawing: fit the view"},
                                   {"Enter", "Model: apply the form"},
                                   {"R, Shift+R", "Unfold: turn the piece"}});
}

void show_pointer() {
  show_group("In a view", {{"Drag", "Orbit, or pan a flat view"},
                           {"Shift or middle drag", "Pan"},
                           {"Wheel, right drag", "Zoom to the pointer"},
                           {"Click", "Pick; with Ctrl, pick more"}});
  show_group("On a slice", {{"Drag", "Move the crosshair"},
                            {"Wheel", "Step; with Ctrl, zoom"},
                            {"Arrows, page keys", "Step by one, by ten"},
                            {"Double click", "Enlarge, or put back"},
                            {"Right drag", "Window and level"}});
  show_group("On a number", {{"Drag", "Change it"},
                             {"Ctrl+click", "Type it"},
                             {"Right click", "In a form: type a name or an expression"}});
  show_group("In the console", {{"Tab key", "Complete a word"}, {"↑ ↓", "Recall a line"}});
}

}  // namespace

bool show_shortcuts() {
  bool stays = true;
  modal("Shortcuts", 820, [&] {
    if (ImGui::BeginTable("shortcuts", 2)) {
      for (const auto show : {show_keys, show_pointer}) {
        ImGui::TableNextColumn();
        show();
      }
      ImGui::EndTable();
    }
    stays = !button("Close", "", px(110)) && !Window::current().pressed(SDLK_ESCAPE);
    if (!stays) close_modal();
  });
  return stays;
}

}  // namespace octavo::ui

// The bars above and below the workspace.
#include <SDL_keycode.h>

#include "ui/language/language.h"
#include "ui/session/recent_files.h"
#include "ui/shell/app.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void App::show_top_bar(const Rect& rect) {
  const Pane pane("top", rect, Pane::Kind::fixed);
  ImGui::AlignTextToFramePadding();
  text("Octavo", ink::accent, window.fonts().bold);
  const DisabledIf measuring(session.working_alone());
  constexpr std::array<Choice, tab_names.size()> tabs{
      {{"Rotate", "Both methods, live and side by side (1)"},
       {"Inspect", "Slices, thresholds, cuts and measurements (2)"},
       {"Segment", "Paint, part and measure segments, and make them ready to print (3)"},
       {"Model", "Make and change bodies (4)"},
       {"Unfold", "Flat patterns for paper and sheet metal (5)"},
       {"Drawing", "Loops, offsets, parts and tool paths (6)"},
       {"Benchmark", "Time both methods on this object (7)"}}};
  // In a narrow window the tabs begin further left, and then shrink.
  const float end = rect.size.x - px(570);
  const auto count = static_cast<float>(tabs.size());
  const float start = std::clamp(end - count * px(110), px(76), px(250));
  const float width = std::clamp(std::floor((end - start) / count) - px(7), px(66), px(104));
  for (int i = 0; i < std::ssize(tabs); ++i) {
    ImGui::SameLine(i == 0 ? start : 0);
    const bool by_key = window.pressed('1' + i) && !session.working_alone();
    if (button(tabs[i].label, tabs[i].tip, width, tab == static_cast<Tab>(i)) || by_key)
      tab = static_cast<Tab>(i);
  }
  ImGui::SameLine(std::max(end, start + count * (width + px(7))));
  show_file_buttons();
}

void App::show_opening_buttons(float spare) {
  const auto open_anew = [this](const Path& path) {
    unless_unsaved([this, path] { open(path, false); });
  };
  if (button("New", "An empty document, to model in (Ctrl+N)", text_width(tr("New")) + spare) ||
      window.pressed('n', true)) {
    unless_unsaved([this] {
      session.open_empty();
      offers_samples = false;
    });
  }
  ImGui::SameLine();
  if (button("Open…",
             "A scan, a folder of slices, a voxel model, a mesh, a CAD part, a drawing or a "
             "document (Ctrl+O)",
             text_width(tr("Open…")) + spare) ||
      window.pressed('o', true))
    session.dialog.ask_to_open(open_anew);
  ImGui::SameLine();
  menu(
      "Samples", "",
      [&] {
        for (const Sample& sample : samples_) {
          if (entry(tr(sample.title))) open_sample(sample);
        }
      },
      text_width(tr("Samples")) + spare);
  ImGui::SameLine();
  menu(
      "Recent", "",
      [&] {
        const std::vector<Path> files = recent_files();
        if (files.empty()) return text(tr("No files yet"), ink::faint);
        for (const Path& path : files) {
          if (entry(path.string())) open_anew(path);
        }
        ImGui::Separator();
        if (entry(tr("Clear this list"))) forget_files();
      },
      text_width(tr("Recent")) + spare);
}

void App::show_file_buttons() {
  constexpr std::array labels{"New",  "Open…",    "Samples", "Recent",
                              "Save", "Save as…", "Undo",    "Redo"};
  float spare = share_of_line(labels.size());
  for (const char* label : labels) spare -= text_width(tr(label)) / labels.size();
  spare = std::floor(spare);
  show_opening_buttons(spare);
  const auto command = [&](const char* label, const char* tip, bool possible, bool by_key) {
    ImGui::SameLine();
    const DisabledIf impossible(!possible);
    return (button(label, tip, text_width(tr(label)) + spare) || by_key) && possible;
  };
  const bool has_steps = !session.document().entries().empty();
  if (command("Save", "The steps and the view, as a document (Ctrl+S)", has_steps,
              window.pressed('s', true)))
    save(false);
  if (command("Save as…", "The same under another name (Ctrl+Shift+S)", has_steps,
              window.pressed('s', true, true)))
    save(true);
  if (command("Undo", "Ctrl+Z", session.can_undo(), window.pressed('z', true))) session.undo();
  if (command("Redo", "Ctrl+Y", session.can_redo(),
              window.pressed('y', true) || window.pressed('z', true, true)))
    session.redo();
}

void App::show_samples(const Rect& rect) {
  const Pane pane("samples", rect, Pane::Kind::bare);
  ImGui::SetCursorPos({px(12), 0});
  ImGui::AlignTextToFramePadding();
  text(tr("Try a sample"), ink::faint);
  const DisabledIf measuring(session.working_alone());
  const float end = rect.size.x - px(12 + 64);
  for (const Sample& sample : samples_) {
    if (sample.short_title == nullptr) continue;
    if (ImGui::GetItemRectMax().x + text_width(tr(sample.short_title)) + px(32) > end) break;
    ImGui::SameLine();
    if (button(sample.short_title, sample.title, 0, session.file().path() == sample.path))
      open_sample(sample);
  }
  ImGui::SameLine(end);
  if (button("Hide", "These and more stay under Samples", px(64))) offers_samples = false;
}

void App::show_status(Rect rect) {
  show_help_buttons(rect.cut_right(px(178)));
  const Pane pane("status", rect, Pane::Kind::bare);
  ImGui::SetCursorPos({px(12), px(4)});
  if (button("Console", "The steps so far, and a line for commands (Ctrl+K)", 0,
             console.is_open()) ||
      window.pressed('k', true))
    console.toggle();
  ImGui::SameLine();
  if (button("Steps", "Change, insert or delete earlier steps (Ctrl+E)", 0, steps.is_open()) ||
      window.pressed('e', true))
    steps.toggle(session);
  ImGui::SameLine(0, px(12));
  if (session.busy() && busy_ms_ > 100) {
    ImGui::ProgressBar(static_cast<float>(session.job().fraction()), {px(160), 0}, "");
    ImGui::SameLine();
    if (button("Stop", "Cancel the work (Esc)")) session.cancel();
    ImGui::SameLine();
    text(tr_message(session.job().stage()));
    return;
  }
  if (!session.warnings.empty()) {
    menu("Warnings", "Read them all", [&] {
      ImGui::PushTextWrapPos(px(640));
      for (const std::string& warning : session.warnings) text(tr_message(warning), ink::warning);
      ImGui::PopTextWrapPos();
      if (entry(tr("Dismiss"))) session.warnings.clear();
    });
    ImGui::SameLine();
  }
  if (!session.status.empty()) return text(session.status);
  if (!session.warnings.empty())
    return text(capitalised(tr_message(session.warnings.front())), ink::warning);
  text(shows_workspace() ? workspace().hint() : "", ink::faint);
}

void App::show_help_buttons(const Rect& rect) {
  const Pane pane("help", rect, Pane::Kind::bare);
  ImGui::SetCursorPos({px(6), px(4)});
  lists_shortcuts_ |= button("Shortcuts", "The keys, and what the pointer does (F1)", px(84)) ||
                      window.pressed(SDLK_F1);
  ImGui::SameLine();
  // Named in the language that it leads to, for whoever cannot read the present one.
  const bool is_english = language() == Language::english;
  if (!button(is_english ? "한국어" : "English", "Change the window's language", px(70))) return;
  set_language(is_english ? Language::korean : Language::english);
  remember_language(language());
}

}  // namespace octavo::ui

#include "ui/widgets/file_dialog.h"

#include <cstdlib>
#include <optional>

#include "core/text.h"
#include "ui/language/hangul.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

namespace fs = std::filesystem;

void FileDialog::ask_to_open(Chosen chosen) {
  ask_to_save("Open a file or a folder of slices", "", std::move(chosen));
}

void FileDialog::ask_to_save(const char* title, const std::string& suggestion, Chosen chosen) {
  title_ = title;
  chosen_ = std::move(chosen);
  const Path name = suggestion;
  extension_ = (name.extension() == ".gz" ? name.stem().extension() : "").string() +
               name.extension().string();
  std::error_code error;
  enter(folder_.empty() ? fs::current_path(error) : folder_);
  name_ = suggestion_ = suggestion;
  name_clicks_ = 0;
}

void FileDialog::enter(const Path& folder) {
  std::error_code error;
  folder_ = fs::weakly_canonical(folder, error);
  entries_.clear();
  may_replace_.clear();
  if (extension_.empty()) name_.clear();
  for (fs::directory_iterator next(folder_, error), end; !error && next != end;
       next.increment(error)) {
    std::error_code ignored;
    const std::string name = next->path().filename();
    if (!name.starts_with('.'))
      entries_.push_back({name, legible(name), next->is_directory(ignored)});
  }
  problem_ = error ? tr("Cannot list this folder: {}", tr_message(error.message())) : "";
  std::ranges::sort(entries_, {},
                    [](const Entry& item) { return std::pair(!item.folder, lowered(item.shown)); });
}

void FileDialog::show() {
  if (title_ != nullptr) modal(title_, 680, [this] { show_contents(); });
}

void FileDialog::show_contents() {
  if (button("Up", "To the folder above")) enter(folder_.parent_path());
  ImGui::SameLine();
  const char* home = std::getenv("HOME");
  if (button("Home", "To your home folder") && home != nullptr) enter(home);
  ImGui::SameLine();
  text(folder_.string(), ink::faint);
  show_entries();

  bool accepted = show_name();
  if (!problem_.empty()) paragraph(problem_, ink::warning);
  const bool opening = extension_.empty();
  {
    const DisabledIf nameless(name_.empty());
    accepted |= button(opening                ? "Open"
                       : may_replace_.empty() ? "Save"
                                              : "Replace",
                       "", px(110), true);
  }
  std::error_code error;
  // The name that is shown may not be the one that is stored.
  const auto listed = std::ranges::find(entries_, name_, &Entry::shown);
  const Path path = folder_ / (listed != entries_.end() ? listed->name : name_);
  if (accepted && !name_.empty()) fs::is_directory(path, error) ? enter(path) : accept(path);
  ImGui::SameLine();
  if (opening &&
      button("Open this folder", "As a DICOM disc or a stack of pictures, with its subfolders"))
    accept(path);
  ImGui::SameLine();
  if (button("Cancel", "", px(110)) || Window::current().pressed('\x1B')) title_ = nullptr;
  if (title_ == nullptr) close_modal();
}

bool FileDialog::show_name() {
  label_for_next("Name");
  if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
  // A click would place the cursor, and typing would then land in the middle of the suggestion.
  const auto select_all = [](ImGuiInputTextCallbackData* field) {
    field->SelectAll();
    return 0;
  };
  const bool is_first_click = name_ == suggestion_ && ImGui::IsMouseDown(0) &&
                              name_clicks_ + (ImGui::IsMouseClicked(0) ? 1 : 0) <= 1;
  const bool entered =
      ImGui::InputText("##name", &name_,
                       ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll |
                           (is_first_click ? ImGuiInputTextFlags_CallbackAlways : 0),
                       select_all);
  if (ImGui::IsItemClicked()) ++name_clicks_;
  describe("Name", "A name in this folder, or a whole path");
  return entered;
}

void FileDialog::show_entries() {
  ImGui::BeginChild("entries", {0, std::min(px(340), Window::current().area().size.y / 2)}, true);
  std::optional<Entry> opened;
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(entries_.size())); clipper.Step();) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      const Entry& item = entries_[i];
      if (!entry(item.shown + (item.folder ? "/" : ""), item.shown == name_)) continue;
      if (!item.folder || extension_.empty()) name_ = item.shown;
      if (ImGui::IsMouseDoubleClicked(0)) opened = item;
    }
  }
  ImGui::EndChild();
  if (opened) opened->folder ? enter(folder_ / opened->name) : accept(folder_ / opened->name);
}

void FileDialog::accept(const Path& path) {
  Path whole = path;
  if (!whole.has_extension()) whole += extension_;
  std::error_code error;
  if (!extension_.empty() && fs::exists(whole, error) && whole != may_replace_) {
    problem_ = tr("{} exists already. Replace it?", whole.filename().string());
    may_replace_ = whole;
    return;
  }
  title_ = nullptr;
  chosen_(whole);
}

}  // namespace octavo::ui

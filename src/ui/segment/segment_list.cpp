#include "ui/segment/segment_list.h"

#include <SDL_keycode.h>

#include "core/quantities.h"
#include "core/text.h"
#include "core/values.h"
#include "scene/drawables.h"
#include "scene/segments.h"
#include "ui/language/hangul.h"
#include "ui/segment/segment_edits.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

const Labels* labels_in(const Object& object) {
  const VoxelObject* voxels = voxels_in(object);
  return voxels != nullptr ? voxels->labels.get() : nullptr;
}

/// Shortened before its last two letters, since those often tell left from right.
std::string clipped_name(const std::string& name, float width) {
  if (text_width(name.c_str()) <= width) return name;
  std::size_t end = name.size();
  for (int letters = 0; letters < 2 && end > 0;) letters += (name[--end] & 0xC0) != 0x80 ? 1 : 0;
  return clipped_text(name.substr(0, end), width - text_width(&name[end])) + name.substr(end);
}

/// A name to click, with a faint note at its right. `spare` is left free after it.
bool show_name(const std::string& name, const std::string& note, bool is_chosen, float spare) {
  const float width = ImGui::GetContentRegionAvail().x - spare;
  const std::string label = clipped_name(legible(name), width - text_width(note.c_str()) - px(6));
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  ImGui::PushStyleColor(ImGuiCol_HeaderHovered, is_chosen ? ink::chosen : ink::line);
  const bool clicked =
      ImGui::Selectable("##name", is_chosen, ImGuiSelectableFlags_AllowDoubleClick, {width, 0});
  ImGui::PopStyleColor();
  describe(name, label != name ? name.c_str() : "");
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddText(im(corner), ink::text, label.c_str());
  canvas.AddText(im(corner + glm::vec2(width - text_width(note.c_str()), 0)),
                 is_chosen ? ink::text : ink::faint, note.c_str());
  return clicked;
}

bool show_swatch(Colour colour) {
  return ImGui::ColorButton("##colour", ImGui::ColorConvertU32ToFloat4(colour),
                            ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop,
                            {px(12), 0});
}

void show_padlock(Session& session, const std::string& name) {
  std::set<std::string>& locked = session.scene().locked;
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos()) + glm::vec2(px(1), px(1));
  if (ImGui::InvisibleButton("##lock", {px(12), ImGui::GetFontSize()}) && locked.erase(name) == 0)
    locked.insert(name);
  describe("Lock " + name, "No tool here changes a locked segment");
  const bool is_locked = locked.contains(name);
  const Colour colour = is_locked                ? ink::marker
                        : ImGui::IsItemHovered() ? ink::text
                                                 : mix(ink::line, ink::faint, 0.3F);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(corner + glm::vec2(0, px(6))), im(corner + glm::vec2(px(10), px(13))),
                       colour, px(1));
  canvas.PathArcTo(im(corner + glm::vec2(px(5), px(is_locked ? 4 : 3))), px(3), 2.4F,
                   is_locked ? 7.F : 6.F);
  canvas.PathStroke(colour, 0, px(1.5F));
}

std::string note_on(const Session& session, const Object& object) {
  if (std::holds_alternative<ScanObject>(object)) return tr("scan");
  if (const Labels* labels = labels_in(object)) return with_commas(labels->names().size());
  const VoxelObject* segment = as_segment(object);
  if (segment == nullptr) return is_body_or_drawing(object) ? tr("body") : "";
  if (segment->octree->empty()) return tr("empty");
  const PreparedVoxels* known = session.prepared(*segment);
  return known != nullptr ? tissue_volume_text(known->measures.volume_mm3) : "";
}

/// `only` is shown and all others are hidden; or with none, all are shown.
void show_only(Session& session, const NamedObject& owner, std::optional<Label> only) {
  std::set<Label>& hidden = session.scene().hidden_segments[owner.name];
  hidden.clear();
  for (const LabelName& other : labels_in(owner.object)->names()) {
    if (only && other.label != only) hidden.insert(other.label);
  }
  session.scene().hidden.erase(owner.name);
  session.restage();
}

}  // namespace

void SegmentList::begin_renaming(const NamedObject& named) {
  renaming_ = named.name;
  new_title_ = title_of(named);
  wants_focus_ = true;
}

void SegmentList::show_name_field(Session& session) {
  if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  ImGui::InputText("##title", &new_title_, ImGuiInputTextFlags_AutoSelectAll);
  describe("New name", "");
  if (!ImGui::IsItemDeactivated()) return;
  const std::string name = std::exchange(renaming_, "");
  const std::string title(trimmed(new_title_));
  if (!title.empty() && title != title_of(session.document().at(name)))
    rename_segment(session, name, title);
}

void SegmentList::show_colour(Session& session, const NamedObject& named) {
  if (show_swatch(layer_look(*as_segment(named.object)).colour)) ImGui::OpenPopup("colours");
  describe("Colour of " + named.name, "Choose its colour");
  if (!ImGui::BeginPopup("colours")) return;
  constexpr std::array palette{0xF0E2C8U, 0x6FCF7FU, 0xF2B04EU, 0x6FA8FFU, 0xE8746CU, 0xC98BE6U,
                               0x5CD3D0U, 0xE6DB5CU, 0xD8DCE2U, 0x2F9E5BU, 0xC8782AU, 0x3A66D6U,
                               0xC23B3BU, 0x8A4FC2U, 0xE8A488U, 0xF08FC0U};
  const auto recolour = [&](const std::string& keys) {
    session.run(line_of_change(named.name, "colour " + keys));
    ImGui::CloseCurrentPopup();
  };
  for (std::size_t i = 0; i < palette.size(); ++i) {
    if (i % 8 != 0) ImGui::SameLine();
    const std::string hex = spelled_colour(rgb(palette[i]));
    if (ImGui::ColorButton(hex.c_str(), ImGui::ColorConvertU32ToFloat4(rgb(palette[i])),
                           ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop,
                           {px(22), px(22)}))
      recolour("rgb=" + hex);
    describe(hex, "");
  }
  const bool is_opaque = as_segment(named.object)->appearance.opacity == 1;
  if (entry(is_opaque ? tr("Make it translucent") : tr("Make it opaque")))
    recolour(is_opaque ? "opacity=0.35" : "opacity=1");
  ImGui::EndPopup();
}

void SegmentList::show_actions(Session& session, const NamedObject& named) {
  const VoxelObject* segment = as_segment(named.object);
  if (entry(tr("Rename"), false, "Or double-click its name, or press F2")) begin_renaming(named);
  if (entry(tr("Make a copy"))) duplicate_object(session, named.name);
  if (entry(tr("Show only this"))) {
    for (const NamedObject& other : session.objects()) {
      if (has_shape(other.object)) session.set_shown(other.name, other.name == named.name);
    }
  }
  if (labels_in(named.object) != nullptr && entry(tr("Show all its segments")))
    show_only(session, named, std::nullopt);
  if (segment != nullptr && !segment->octree->empty() && session.prepared(*segment) != nullptr &&
      entry(tr("Look at it"))) {
    session.scene().crosshair = session.prepared(*segment)->measures.centroid_mm;
    session.scene().framing.fit(session.prepared(*segment)->drawable->ball);
  }
  if (std::holds_alternative<ScanObject>(named.object) && entry(tr("Put behind the slices"))) {
    session.scene().background = named.name;
    session.restage();
  }
  const DisabledIf locked(session.scene().locked.contains(named.name));
  if (entry(tr("Delete"), false, "Objects that were made from it stay. Undo brings it back"))
    delete_object(session, named.name);
}

void SegmentList::show_object(Session& session, const NamedObject& named) {
  const bool is_segment = as_segment(named.object) != nullptr;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  if (bool shown = session.scene().shows(named.name); ImGui::Checkbox("##shown", &shown))
    session.set_shown(named.name, shown);
  describe("Show " + named.name, "Show it in 3D and on the slices");
  ImGui::SameLine(0, px(5));
  if (is_segment) show_colour(session, named);
  if (is_segment) ImGui::SameLine(0, px(7));
  if (named.name == renaming_) {
    show_name_field(session);
  } else {
    const bool is_chosen = named.name == session.chosen_name() && marked(session) == nullptr;
    if (show_name(title_of(named), note_on(session, named.object), is_chosen, px(40))) {
      marked_ = 0;
      session.choose(named.name);
      if (!std::holds_alternative<ScanObject>(named.object)) session.set_shown(named.name, true);
      if (ImGui::IsMouseDoubleClicked(0)) begin_renaming(named);
    }
    const bool asked = ImGui::IsItemClicked(ImGuiMouseButton_Right);
    ImGui::SameLine(0, px(6));
    is_segment ? show_padlock(session, named.name) : ImGui::Dummy({px(12), 0});
    ImGui::SameLine(0, px(3));
    if (ImGui::Button("…", {px(18), 0}) || asked) ImGui::OpenPopup("actions");
    describe("Actions of " + named.name, "Rename, duplicate or delete it");
  }
  ImGui::PopStyleVar();
  if (!ImGui::BeginPopup("actions")) return;
  show_actions(session, named);
  ImGui::EndPopup();
}

void SegmentList::show_segment(Session& session, const NamedObject& owner,
                               const LabelName& segment) {
  const std::string title = octavo::title_of(segment);
  std::map<std::string, std::set<Label>>& hidden = session.scene().hidden_segments;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  ImGui::SetCursorPosX(px(10));
  if (bool shown = !hidden.contains(owner.name) || !hidden[owner.name].contains(segment.label);
      ImGui::Checkbox("##shown", &shown)) {
    shown ? void(hidden[owner.name].erase(segment.label))
          : void(hidden[owner.name].insert(segment.label));
    session.restage();
  }
  describe("Show " + title, "Show it in 3D and on the slices");
  ImGui::SameLine(0, px(5));
  show_swatch(labels_in(owner.object)->colour_of(segment.label));
  ImGui::SameLine(0, px(7));
  const std::optional<LabelMeasures>& all = measures_.result();
  const Measures* own = all && all->contains({owner.name, segment.label})
                            ? &all->at({owner.name, segment.label})
                            : nullptr;
  const bool is_chosen = owner.name == session.chosen_name() && marked_ == segment.label;
  if (show_name(title, own != nullptr ? tissue_volume_text(own->volume_mm3) : "", is_chosen,
                px(4))) {
    marked_ = segment.label;
    session.choose(owner.name);
    if (own != nullptr && own->voxels > 0) session.scene().crosshair = own->centroid_mm;
  }
  ImGui::PopStyleVar();
  if (!ImGui::BeginPopupContextItem("actions")) return;
  if (entry(tr("Show only this"))) show_only(session, owner, segment.label);
  if (entry(tr("Show all its segments"))) show_only(session, owner, std::nullopt);
  ImGui::EndPopup();
}

void SegmentList::measure_segmentations(const Session& session) {
  std::vector<NamedObject> labelled;
  std::string key;
  for (const NamedObject& named : session.objects()) {
    if (labels_in(named.object) == nullptr) continue;
    labelled.push_back(named);
    key += fmt::format("{} {} {} ", session.opening(), named.name,
                       static_cast<const void*>(voxels_in(named.object)->octree.get()));
  }
  if (labelled.empty()) return measures_.clear();
  measures_.follow(key, [&] {
    return [labelled](Job&) {
      LabelMeasures all;
      for (const auto& [name, object] : labelled) {
        for (const Segment& segment : segments_of(*voxels_in(object)->octree, *labels_in(object)))
          all[{name, segment.label}] = measure(segment.octree);
      }
      return all;
    };
  });
}

void SegmentList::show_buttons(Session& session) {
  heading("Segments");
  const float width = share_of_line(2);
  {
    const DisabledIf no_grid(session.anatomy_name().empty() &&
                             voxels_in(session.chosen_object()) == nullptr);
    if (button("Add", "An empty segment, to paint or fill", width)) add_segment(session, "segment");
  }
  ImGui::SameLine();
  if (!button("Import…",
              "A label map, a 3D Slicer or DICOM segmentation, or an RT Structure Set, for the "
              "scan behind the slices",
              width))
    return;
  session.dialog.ask_to_add([&session](const Path& path) {
    session.open({.path = path, .add = true, .as_segments = true});
  });
}

void SegmentList::show(Session& session) {
  constexpr std::size_t many_rows = 20;
  show_buttons(session);
  measure_segmentations(session);
  if (Window::current().pressed(SDLK_F2))
    begin_renaming(session.document().at(session.chosen_name()));
  std::vector<Row> rows;
  std::vector<Row> groups;
  for (const NamedObject& named : session.objects()) {
    const Labels* labels = labels_in(named.object);
    if (has_shape(named.object)) (labels != nullptr ? groups : rows).push_back({&named, nullptr});
    for (const LabelName& segment :
         labels != nullptr ? labels->names() : std::span<const LabelName>()) {
      if (filter_.empty() ||
          lowered(octavo::title_of(segment)).find(lowered(filter_)) != std::string::npos)
        groups.push_back({&named, &segment});
    }
  }
  rows.insert(rows.end(), groups.begin(), groups.end());
  if (groups.size() > many_rows || !filter_.empty()) {
    ImGui::SetNextItemWidth(-1);
    ImGui::InputTextWithHint("##filter", tr("Find a segment"), &filter_);
    describe("Find a segment", "");
  }
  const float row_height = ImGui::GetTextLineHeightWithSpacing();
  const float most_rows =
      std::floor(std::max((ImGui::GetContentRegionAvail().y - px(170)) / row_height, 3.F));
  ImGui::BeginChild("segments",
                    {0, px(3) + row_height * std::min(static_cast<float>(rows.size()), most_rows)});
  ImGui::SetCursorPosY(px(3));
  if (const LabelName* wanted = std::exchange(reveals_mark_, false) ? marked(session) : nullptr) {
    const auto is_wanted = [&](const Row& row) { return row.segment == wanted; };
    const auto row = static_cast<float>(std::ranges::find_if(rows, is_wanted) - rows.begin());
    ImGui::SetScrollY(row_height * std::max(row - std::floor(most_rows / 2), 0.F));
  }
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(rows.size()), row_height); clipper.Step();) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      ImGui::PushID(i);
      const auto [object, segment] = rows[i];
      segment != nullptr ? show_segment(session, *object, *segment) : show_object(session, *object);
      ImGui::PopID();
    }
  }
  ImGui::EndChild();
}

const LabelName* SegmentList::marked(const Session& session) const {
  const Labels* labels = labels_in(session.chosen_object());
  if (labels == nullptr) return nullptr;
  const auto found = std::ranges::find(labels->names(), marked_, &LabelName::label);
  return found != labels->names().end() ? &*found : nullptr;
}

}  // namespace octavo::ui

#include "ui/shell/object_list.h"

#include <SDL_keycode.h>

#include "core/overloads.h"
#include "core/quantities.h"
#include "core/text.h"
#include "polygons/brep/body.h"
#include "polygons/unfold/pattern.h"
#include "scene/drawables.h"
#include "scene/overview.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

std::string summary_of(const Body& body) {
  if (body.face_count() > 1) return tr("{} faces", with_commas(body.face_count()));
  if (body.face_count() == 1) return tr("1 face");
  if (body.edge_count() > 0) return tr("wire");
  return tr(body.empty() ? "empty" : "vertex");
}

std::string summary_of(const Object& object) {
  using Text = std::string;
  return std::visit(
      Overloads{
          [](const ScanObject&) -> Text { return tr("scan"); },
          [](const SegmentationObject& held) {
            return held.segments().size() == 1
                       ? Text(tr("1 label"))
                       : tr("{} labels", with_commas(held.segments().size()));
          },
          [](const VoxelObject& held) -> Text { return held.octree->empty() ? tr("empty") : ""; },
          [](const Layers& group) { return tr("group of {}", group.members.size()); },
          [](const BodyObject& held) { return summary_of(*held.body); },
          [](const PatternObject& held) {
            const std::size_t pieces = held.pattern->pieces.size();
            return pieces == 1 ? Text(tr("1 piece")) : tr("{} pieces", pieces);
          },
          [](const DrawingObject&) -> Text { return tr("drawing"); },
          [](const Measurement& measurement) { return measurement.reading(); },
          [](const Clearance&) -> Text { return tr("clearance"); },
      },
      object);
}

void show_tick(Session& session, const NamedObject& named) {
  // A pattern lies on paper, so no view of the scene could show it.
  if (std::holds_alternative<PatternObject>(named.object))
    return ImGui::Dummy(im(glm::vec2(ImGui::GetFontSize())));
  bool shown = session.scene().shows(named.name);
  if (ImGui::Checkbox("##shown", &shown)) session.set_shown(named.name, shown);
  describe("Show " + named.name,
           std::holds_alternative<ScanObject>(named.object)
               ? "Show what lies within its threshold. The slices show its values either way"
               : "Show it in 3D and on the slices");
}

/// Writes it at the right of the last widget, or a dot of the object's colour.
void show_summary(const Object& object, const std::string& summary) {
  const glm::vec2 right(ImGui::GetItemRectMax().x - px(4),
                        (ImGui::GetItemRectMin().y + ImGui::GetItemRectMax().y) / 2);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  if (summary.empty())
    return canvas.AddCircleFilled(im(right - glm::vec2(px(5), 0)), px(5),
                                  layer_look(*voxels_in(object)).colour);
  canvas.AddText(im(right - glm::vec2(1, 0.5) * vec(ImGui::CalcTextSize(summary.c_str()))),
                 ink::faint, summary.c_str());
}

void show_depth(Session& session) {
  // The voxels are made again only when the slider is let go.
  ImGuiStorage& storage = *ImGui::GetStateStorage();
  int depth = storage.GetInt(ImGui::GetID("dragged depth"), -1);
  if (depth < 0) depth = session.depth();
  slider("Voxelise", depth, 1, 10, "at depth %d",
         "The body gets 2 to this power voxels along its longest side");
  storage.SetInt(ImGui::GetID("dragged depth"), ImGui::IsItemActive() ? depth : -1);
  if (ImGui::IsItemDeactivated()) session.set_depth(depth);
}

}  // namespace

void ObjectList::begin_renaming(const std::string& name) {
  renaming_ = new_name_ = name;
  wants_focus_ = true;
}

void ObjectList::show_name_field(Session& session) {
  if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  ImGui::InputText("##name", &new_name_, ImGuiInputTextFlags_AutoSelectAll);
  describe("New name", "");
  if (!ImGui::IsItemDeactivated()) return;
  const std::string old_name = std::exchange(renaming_, "");
  if (new_name_ != old_name && !trimmed(new_name_).empty())
    rename_object(session, old_name, name_from(new_name_, "object"));
}

void ObjectList::show_actions(Session& session, const NamedObject& named) {
  if (entry(tr("Rename"), false, "Or double-click its name, or press F2"))
    begin_renaming(named.name);
  if (entry(tr("Make a copy"))) duplicate_object(session, named.name);
  if (entry(tr("Delete"), false, "Objects that were made from it stay. Undo brings it back"))
    delete_object(session, named.name);
  if (scan_behind(named.object) && entry(tr("Put behind the slices"))) {
    session.scene().background = named.name;
    session.restage();
  }
  if (Window::current().pressed(SDLK_ESCAPE)) ImGui::CloseCurrentPopup();
}

void ObjectList::show_row(Session& session, const NamedObject& named) {
  ImGui::PushID(named.name.c_str());
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  show_tick(session, named);
  ImGui::SameLine(0, px(8));
  if (named.name == renaming_) {
    show_name_field(session);
  } else {
    const std::string summary = summary_of(named.object);
    const float width = ImGui::GetContentRegionAvail().x - px(26);
    const std::string label =
        clipped_text(named.name, width - std::max(text_width(summary.c_str()), px(10)) - px(8));
    ImGui::PushStyleColor(ImGuiCol_HeaderHovered, named.name == marked_ ? ink::chosen : ink::line);
    if (ImGui::Selectable("##row", named.name == marked_, ImGuiSelectableFlags_AllowDoubleClick,
                          {width, 0})) {
      marked_ = named.name;
      session.choose(named.name);
      // A scan is there to be seen on the slices, and its surface would hide what lies within.
      if (!std::holds_alternative<ScanObject>(named.object)) session.set_shown(named.name, true);
      if (ImGui::IsMouseDoubleClicked(0)) begin_renaming(named.name);
    }
    ImGui::PopStyleColor();
    describe(named.name, label != named.name ? named.name.c_str() : "");
    const glm::vec2 inset = glm::floor(vec(ImGui::GetStyle().ItemSpacing) / 2.F);
    ImGui::GetWindowDrawList()->AddText(im(vec(ImGui::GetItemRectMin()) + inset), ink::text,
                                        label.c_str());
    show_summary(named.object, summary);
    const bool asked = ImGui::IsItemClicked(ImGuiMouseButton_Right);
    ImGui::SameLine();
    if (ImGui::Button("…", {px(20), 0}) || asked) ImGui::OpenPopup("actions");
    describe("Actions of " + named.name, "Rename, duplicate or delete it");
  }
  ImGui::PopStyleVar();
  if (ImGui::BeginPopup("actions")) {
    show_actions(session, named);
    ImGui::EndPopup();
  }
  ImGui::PopID();
}

void ObjectList::show(Session& session) {
  ImGui::AlignTextToFramePadding();
  text(tr("Objects"), ink::text, Window::current().fonts().bold);
  ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - px(96));
  if (button("Add a file…", "Open a scan, a label map, a mesh or a CAD part as one more object",
             px(96))) {
    session.dialog.ask_to_add(
        [&session](const Path& path) { session.open({.path = path, .add = true}); });
  }
  const std::span objects = session.objects();
  if (objects.empty()) return paragraph(tr("None yet."));
  if (scrolled_to_ != session.chosen_name() || !session.document().has(marked_))
    marked_ = session.chosen_name();
  if (!marked_.empty() && Window::current().pressed(SDLK_F2)) begin_renaming(marked_);
  if (!marked_.empty() && Window::current().pressed(SDLK_DELETE)) delete_object(session, marked_);

  // Only the rows in sight are made, so that a list of any length costs the same.
  const float row_height = ImGui::GetTextLineHeightWithSpacing();
  const float most_rows = std::floor(std::max(0.36F * ImGui::GetWindowHeight() / row_height, 3.F));
  ImGui::BeginChild("rows",
                    {0, row_height * std::min(static_cast<float>(objects.size()), most_rows)});
  ImGui::SetCursorPosY(px(3));
  if (std::exchange(scrolled_to_, session.chosen_name()) != session.chosen_name()) {
    const auto top = row_height * static_cast<float>(
                                      std::ranges::find(objects, scrolled_to_, &NamedObject::name) -
                                      objects.begin());
    if (top < ImGui::GetScrollY() || top >= ImGui::GetScrollY() + row_height * most_rows)
      ImGui::SetScrollY(top);
  }
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(objects.size()), row_height); clipper.Step();) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) show_row(session, objects[i]);
  }
  ImGui::EndChild();
}

void show_voxel_facts(Session& session) {
  if (!session.has_voxels()) return;
  ImGui::Separator();
  if (std::holds_alternative<DrawingObject>(session.chosen_object())) return;
  if (session.chosen_body()) show_depth(session);
  const Octree& octree = *session.chosen().octree;
  const Grid& grid = full_grid_of(session.chosen());
  const glm::ivec3 size = grid.size;
  const glm::dvec3 spacing = grid.spacing();
  fact("Grid", fmt::format("{} × {} × {}", size.x, size.y, size.z));
  const bool cubic = largest(spacing) < 1.001 * smallest(spacing);
  fact("Voxel size", cubic ? length_text(spacing.x, 3) : lengths_text(spacing, 2));
  if (is_overview(session.chosen())) {
    fact("Voxels", "≈ " + with_commas(std::llround(session.prepared().measures.volume_mm3 /
                                                   grid.voxel_volume())));
    return paragraph(tr("Too large for memory, so figures with ≈ come from a coarse overview."),
                     ink::warning);
  }
  fact("Voxels", with_commas(session.prepared().measures.voxels));
  fact("Black nodes", with_commas(octree.node_count()),
       "The full cubes that the octree stores, at 8 bytes each");
}

}  // namespace octavo::ui

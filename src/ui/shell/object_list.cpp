#include "ui/shell/object_list.h"

#include "core/text.h"
#include "polygons/brep/body.h"
#include "polygons/unfold/pattern.h"
#include "scene/appearance.h"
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
  if (const auto* measurement = std::get_if<Measurement>(&object)) return reading_of(*measurement);
  if (const auto* held = std::get_if<BodyObject>(&object)) return summary_of(*held->body);
  if (const auto* made = std::get_if<PatternObject>(&object))
    return made->pattern->pieces.size() == 1 ? std::string(tr("1 piece"))
                                             : tr("{} pieces", made->pattern->pieces.size());
  if (std::holds_alternative<DrawingObject>(object)) return tr("drawing");
  if (const auto* group = std::get_if<Layers>(&object))
    return tr("group of {}", group->members.size());
  return "";
}

void show_object(Session& session, const NamedObject& named) {
  ImGui::PushID(named.name.c_str());
  {
    bool visible = !session.hidden.contains(named.name);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    if (ImGui::Checkbox("##visible", &visible))
      visible ? void(session.hidden.erase(named.name)) : void(session.hidden.insert(named.name));
    describe("Show " + named.name, "Show it in the Inspect and Model workspaces");
    ImGui::PopStyleVar();
  }
  ImGui::SameLine(0, px(8));
  if (entry(named.name, named.name == session.chosen_name())) session.choose(named.name);
  const glm::vec2 right(ImGui::GetItemRectMax().x - px(6),
                        (ImGui::GetItemRectMin().y + ImGui::GetItemRectMax().y) / 2);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  if (const auto* voxels = std::get_if<VoxelObject>(&named.object)) {
    canvas.AddCircleFilled(im(right - glm::vec2(px(5), 0)), px(5), layer_look(*voxels).colour);
  } else {
    const std::string summary = summary_of(named.object);
    canvas.AddText(im(right - glm::vec2(1, 0.5) * vec(ImGui::CalcTextSize(summary.c_str()))),
                   ink::faint, summary.c_str());
  }
  ImGui::PopID();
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

std::string reading_of(const Measurement& measurement) {
  if (measurement.is_angle()) return tr("{:.1f}°", measurement.value);
  return measurement.value < 10 ? tr("{:.3g} mm", measurement.value)
                                : tr("{:.1f} mm", measurement.value);
}

void show_objects(Session& session) {
  heading("Objects");
  for (const NamedObject& named : session.document().objects()) show_object(session, named);
  if (!session.has_voxels()) return paragraph(tr("None yet."));
  ImGui::Separator();
  if (std::holds_alternative<DrawingObject>(session.document().at(session.chosen_name()).object))
    return;
  if (session.chosen_body()) show_depth(session);
  const Octree& octree = *session.chosen().octree;
  const glm::ivec3 size = octree.grid().size;
  const glm::dvec3 spacing = octree.grid().spacing();
  fact("Grid", fmt::format("{} × {} × {}", size.x, size.y, size.z));
  const bool cubic = largest(spacing) < 1.001 * smallest(spacing);
  fact("Voxel size", cubic ? tr("{:.3g} mm", spacing.x)
                           : tr("{:.2g}×{:.2g}×{:.2g} mm", spacing.x, spacing.y, spacing.z));
  if (session.chosen().reduction > 1)
    paragraph(tr("Reduced {} times to fit in memory.", session.chosen().reduction), ink::warning);
  fact("Voxels", with_commas(session.prepared().measures.voxels));
  fact("Black nodes", with_commas(octree.nodes().size()),
       "The full cubes that the octree stores, at 8 bytes each");
}

}  // namespace octavo::ui

#include "ui/segment/shaping_tools.h"

#include "core/quantities.h"
#include "ui/segment/segment_edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

struct Action {
  const char* label;
  std::string change;
  const char* tip;
};

/// One row of buttons.
void offer(Session& session, std::initializer_list<Action> actions) {
  const float width = share_of_line(static_cast<int>(actions.size()));
  for (const Action& action : actions) {
    if (&action != actions.begin()) ImGui::SameLine();
    if (button(action.label, action.tip, width)) change_segment(session, {action.change});
  }
}

}  // namespace

void ShapeTool::show(Session& session) {
  const glm::dvec3 spacing = session.chosen().octree->grid().spacing();
  size_slider("Distance", distance_, smallest(spacing), 30 * largest(spacing),
              length_format(20 * smallest(spacing)).c_str(), "Between the centres of voxels");
  paragraph(tr("A voxel is {}.", lengths_text(spacing, 2)));
  const std::string by = spelled(distance_, 4);
  offer(session,
        {{"Grow", "dilate by=" + by, "Add all within the distance"},
         {"Shrink", "erode by=" + by, "Take away all within the distance of the outside"}});
  offer(session, {{"Open", "opening by=" + by,
                   "Remove what is thinner than twice the distance, and round the edges"},
                  {"Close gaps", "closing by=" + by,
                   "Fill gaps and holes that are narrower than twice the distance"}});
  offer(session, {{"Smooth out", "smooth by=" + by, "Even out bumps and pits of about that size"},
                  {"Hollow", "hollow wall=" + by, "Leave only a wall that thick"}});
  offer(session, {{"Fill cavities", "solidify", "Fill every sealed cavity, of any size"},
                  {"Wrap", "wrap by=" + by,
                   "One solid, under a film that spans openings of up to twice the distance"}});
}

void IslandTool::show(Session& session) {
  paragraph(tr("An island is a part whose voxels are joined by their faces."));
  offer(session, {{"Keep largest", "largest",
                   "Drop all but the largest part, such as the scanner's table and specks"}});
  const float width = share_of_line(2);
  for (const auto& [label, command] : {std::pair("Keep one…", "keep"), {"Remove one…", "remove"}}) {
    const bool is_chosen = pointing_ != nullptr && std::string_view(pointing_) == command;
    if (button(label, "Then click the part", width, is_chosen))
      pointing_ = is_chosen ? nullptr : command;
    ImGui::SameLine();
  }
  ImGui::NewLine();
  heading("By size");
  size_slider("At least", least_, 1, 100'000, "%.0f mm³", "1,000 mm³ is a millilitre");
  if (button("Drop smaller", "Remove the islands that are smaller", width))
    change_segment(session, {"islands min=" + spelled(least_, 4)});
  ImGui::SameLine();
  if (button("Split up", "Make a segment of each island that is as large", width)) split(session);
}

void IslandTool::split(Session& session) const {
  session.edit([name = session.chosen_name(), least = least_](Document& document, Job& job) {
    document.run(fmt::format("{} = separate {} min={}", document.unused_name(name + "_islands"),
                             name, spelled(least, 4)),
                 job);
    document.scene->hidden.insert(name);
  });
}

const char* IslandTool::hint() const {
  return pointing_ != nullptr ? tr("Click the part, in any view. Esc gives up.") : nullptr;
}

void IslandTool::respond(Session& session, const Sight& sight, Gesture& gesture) {
  if (pointing_ == nullptr) return;
  const std::optional<glm::dvec3> point =
      gesture.clicked ? sight.point_at(*gesture.hover) : std::nullopt;
  if (point)
    change_segment(
        session, {fmt::format("{} at={}", std::exchange(pointing_, nullptr), spelled(*point, 7))});
  if (point || sight.is_slice()) take_left_button(gesture);
}

void CombineTool::show(Session& session) {
  choose_other("With", "Voxels or a body", session, other_, [](const Object& object) {
    return voxels_in(object) != nullptr || std::holds_alternative<BodyObject>(object);
  });
  if (other_.empty()) paragraph(tr("There is no other segment yet."));
  const DisabledIf alone(other_.empty());
  offer(session, {{"Union", "union " + other_, "The voxels in either"},
                  {"Intersection", "intersection " + other_, "The voxels in both"},
                  {"Difference", "difference " + other_, "The chosen object less the other"}});
  heading("To fit the other");
  paragraph(tr(
      "For an implant or a guide. The segment gets voxels small enough to hold the gap, so "
      "first cut it down to the part that you need. If you smooth it afterwards, subtract again."));
  size_slider("Gap", gap_, 0.1, 3, "%.2f mm", "The least room between the two");
  offer(session, {{"Subtract with a gap",
                   fmt::format("difference {} gap={}", other_, spelled(gap_, 3)), ""}});
}

}  // namespace octavo::ui

#include "ui/segment/output_tools.h"

#include "core/quantities.h"
#include "core/text.h"
#include "document/save_object.h"
#include "scene/drawables.h"
#include "scene/segments.h"
#include "ui/segment/segment_edits.h"
#include "ui/widgets/widgets.h"
#include "voxels/segment/printing.h"

namespace octavo::ui {
namespace {

constexpr Colour loose_ink = rgb(0xD070FF);
constexpr Colour thin_ink = rgb(0xFF4040);
constexpr Colour void_ink = rgb(0x30A0FF);

/// One line of the check. Returns whether its cure was clicked.
bool show_finding(Colour colour, const std::string& words, bool is_fault, const Choice& cure) {
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  ImGui::GetWindowDrawList()->AddCircleFilled(
      im(corner + glm::vec2(px(6), ImGui::GetFrameHeight() / 2)), px(5),
      is_fault ? colour : ink::line);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + px(18));
  ImGui::AlignTextToFramePadding();
  text(words, is_fault ? ink::text : ink::faint);
  describe(words, "");
  ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - px(104));
  const DisabledIf sound(!is_fault);
  return button(cure.label, cure.tip, px(104));
}

/// Asks for a name, and writes the chosen segment or all that are shown.
void export_segments(Session& session, const char* title, const std::string& extension, bool all,
                     const SurfaceChoice& surface = {}) {
  Scene scene = all ? session.scene() : Scene{.hidden_segments = session.scene().hidden_segments};
  std::vector<NamedObject> objects(session.objects().begin(), session.objects().end());
  if (!all) objects = {{session.chosen_name(), SegmentationObject{session.chosen()}}};
  session.export_file(title, (all ? "segments" : session.chosen_name()) + extension,
                      [=](const Path& path, Job& job) {
                        const std::vector<NamedObject> shown = shown_segments(objects, scene);
                        if (shown.empty())
                          throw Error("no segment is shown; tick those that you want");
                        save_segments(path, shown, job, surface);
                      });
}

}  // namespace

void PrintTool::show_check(Session& session) {
  size_slider("Least wall", wall_, 0.4, 6, "%.1f mm",
              "The thinnest wall that your printer can make. It is measured in whole voxels");
  check_.follow(fmt::format("{} {} {}", session.edition(), session.chosen_name(), wall_), [&] {
    return [octree = session.chosen().octree, wall = wall_](Job& job) {
      PrintCheck check = check_for_printing(*octree, wall, job);
      const std::array marked{Segment{{1, "", thin_ink}, check.thin},
                              Segment{{2, "", loose_ink}, check.loose_parts}};
      const VoxelObject cavities{std::make_shared<const Octree>(std::move(check.voids.voxels))};
      return Findings{octree,
                      check.parts,
                      check.voids.count,
                      measure(check.thin).volume_mm3,
                      std::make_shared<const Labels>(labels_of(marked)),
                      instance_of(drawable_of(cavities, nullptr), {void_ink})};
    };
  });
  if (!check_.problem().empty()) return paragraph(tr_message(check_.problem()), ink::warning);
  if (!check_.result()) return paragraph(tr("Checking…"));
  const Findings& found = *check_.result();
  const DisabledIf stale(!check_.is_current() || session.busy() ||
                         session.scene().locked.contains(session.chosen_name()));
  const std::string reinforce = "reinforce wall=" + spelled(wall_, 4);
  if (show_finding(
          loose_ink,
          found.parts > 1 ? tr("{} separate parts", with_commas(found.parts)) : tr("One piece"),
          found.parts > 1,
          {"Keep largest",
           "Drop all but the largest part, such as the scanner's table and specks"}))
    change_segment(session, {"largest"});
  if (show_finding(thin_ink,
                   found.thin_mm3 > 0 ? tr("{} too thin", tissue_volume_text(found.thin_mm3))
                                      : tr("No thin walls"),
                   found.thin_mm3 > 0,
                   {"Thicken", "Bring the thin walls up to the least thickness"}))
    change_segment(session, {reinforce});
  if (show_finding(void_ink,
                   found.voids > 0 ? tr("Sealed voids: {}", with_commas(found.voids))
                                   : tr("No sealed voids"),
                   found.voids > 0, {"Fill them", "They would trap resin or powder"}))
    change_segment(session, {"solidify"});
  checkbox("See inside", sees_inside_, "Make the segment translucent, to show its voids");
}

void PrintTool::show_export(Session& session) {
  heading("Export the surface");
  choose(exports_all_, {{"The chosen one", ""},
                        {"All that are shown",
                         "STL gets their union; 3MF keeps each, with its name and colour"}});
  slider("Smoothing", smoothing_, 0, 100, "%d rounds",
         "It evens out the voxels' steps, and moves nothing by as much as a voxel");
  checkbox("Simplify", simplifies_,
           "Fewer triangles make a smaller file. Every part and hole is kept");
  if (simplifies_) size_slider("Triangles", triangles_, 1000, 1'000'000, "%.0f at most", "");
  SurfaceChoice surface{.smoothing = smoothing_};
  if (simplifies_) surface.triangles = std::max(triangles_, 4.0);
  const float width = share_of_line(2);
  if (button("STL…", "Watertight, for 3D printing", width))
    export_segments(session, "Export the surface", ".stl", exports_all_, surface);
  ImGui::SameLine();
  if (button("3MF…", "With names and colours", width))
    export_segments(session, "Export the surface", ".3mf", exports_all_, surface);
}

void PrintTool::show(Session& session) {
  if (chosen_segment(session) != nullptr && !session.chosen_is_empty()) {
    show_check(session);
  } else {
    check_.clear();
    paragraph(tr("Choose a segment, to check it for printing."));
  }
  show_export(session);
}

void PrintTool::preview(const Session& session, Stage& stage) {
  const auto own = std::ranges::find(stage.voxels, session.chosen_name(), &VoxelInstance::owner);
  if (!check_.result() || own == stage.voxels.end() ||
      &own->model->octree() != check_.result()->octree.get())
    return;
  const Findings& found = *check_.result();
  if (!found.marks->runs().empty()) own->look.labels = found.marks;
  if (sees_inside_) own->opacity = 0.35;
  if (found.voids > 0) stage.voxels.push_back(found.cavities);
}

void SaveTool::show(Session& session) {
  paragraph(
      tr("These write the segments that are shown, for other programs. To go on working in Octavo, "
         "use Save above, which keeps every step. For STL and 3MF, use Print."));
  const auto offer = [&](const char* label, const char* extension, const char* note) {
    ImGui::Spacing();
    if (button(label, "", share_of_line(1)))
      export_segments(session, "Export the segments", extension, true);
    paragraph(note);
  };
  offer("For 3D Slicer…", ".seg.nrrd", tr("It keeps names, colours and overlaps."));
  offer("NIfTI label map…", ".nii.gz",
        tr("It keeps names and colours. Each voxel has just one label."));
  offer("DICOM Segmentation…", ".dcm",
        tr("If the scan is DICOM, this file names its patient and study. No other file does."));
}

}  // namespace octavo::ui

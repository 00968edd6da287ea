#include "ui/segment/scan_tool.h"

#include "core/quantities.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void ScanTool::make(Session& session, const std::string& suffix, const std::string& command,
                    const std::string& keys) {
  session.edit([=, owner = session.anatomy_name(), contrast = session.stage().backdrop.contrast](
                   Document& document, Job& job) {
    const std::string name = document.unused_name(owner + suffix);
    const bool is_scan = std::holds_alternative<ScanObject>(document.at(owner).object);
    if (!is_scan) document.run(fmt::format("{} = scan {}", name, owner), job);
    document.run(fmt::format("{} = {} {} {}", name, command, is_scan ? owner : name, keys), job);
    Scene& scene = *document.scene;
    if (!is_scan || !scene.shows(owner)) scene.hidden.insert(name);
    if (is_scan) scene.hidden.insert(owner);
    scene.background = name;
    scene.contrasts[name] = contrast;
  });
  is_done = true;
}

void ScanTool::show(Session& session) {
  if (session.anatomy_name().empty())
    return paragraph(tr("This needs a scan's values. Add the scan's file first."));
  const Grid& grid = session.stage().backdrop.scan->full_header().grid;
  if (!box_) {
    box_ = {grid.centre() - grid.extent() / 2.0, grid.centre() + grid.extent() / 2.0};
    spacing_ = smallest(grid.spacing());
    size_ = largest(grid.spacing());
  }
  paragraph(tr("Each of these makes a new scan from '{}', and puts it behind the slices.",
               session.anatomy_name()));
  heading("Crop");
  fact("Box", lengths_text(box_->greatest - box_->least));
  {
    const DisabledIf no_box(!is_box_drawn_);
    if (button("Crop to the box", "First drag a rectangle on a slice or two", share_of_line(1)))
      make(session, "_cropped", "resample",
           fmt::format("min={} max={}", spelled(box_->least, 6), spelled(box_->greatest, 6)));
  }
  heading("Resample");
  fact("Voxels now", lengths_text(grid.spacing(), 2));
  const std::string format = length_format(2 * smallest(grid.spacing()));
  size_slider("New size", spacing_, smallest(grid.spacing()) / 4, 4 * largest(grid.spacing()),
              format.c_str(), "Of cubic voxels");
  if (button("Resample the scan", "", share_of_line(1)))
    make(session, "_resampled", "resample", "spacing=" + spelled(spacing_, 4));
  heading("Reduce noise");
  size_slider("Size", size_, smallest(grid.spacing()) / 2, 4 * largest(grid.spacing()),
              format.c_str(), "The Gaussian's standard deviation, or the median's radius");
  const float width = share_of_line(2);
  if (button("Gaussian", "Blurs evenly", width))
    make(session, "_blurred", "gaussian", "by=" + spelled(size_, 4));
  ImGui::SameLine();
  if (button("Median", "Removes specks, and keeps edges sharp", width))
    make(session, "_median", "median", "by=" + spelled(size_, 4));
}

void ScanTool::respond(Session& /*session*/, const Sight& sight, Gesture& gesture) {
  if (!sight.is_slice() || !box_) return;
  if (gesture.pressed) drag_ = {sight.name, *sight.point_at(*gesture.hover)};
  if (!drag_ || drag_->first != sight.name) return;
  const glm::dvec3 end = *sight.point_at(vec(ImGui::GetIO().MousePos) - sight.rect.corner);
  for (int axis = 0; axis < 3 && ImGui::IsMouseDragging(0); ++axis) {
    if (axis == longest_axis(sight.shot.camera.axes[2])) continue;
    std::tie(box_->least[axis], box_->greatest[axis]) =
        std::minmax({drag_->second[axis], end[axis]});
    is_box_drawn_ = true;
  }
  if (!ImGui::IsMouseDown(0)) drag_.reset();
  take_left_button(gesture);
}

void ScanTool::draw(const Sight& sight) const {
  if (!is_box_drawn_) return;
  const View view = sight.shot.patient_view();
  ImGui::PushClipRect(im(sight.rect.corner), im(sight.rect.end()), true);
  Overlay(view, sight.rect).box(box_->least, box_->greatest - box_->least, ink::marker);
  ImGui::PopClipRect();
}

void ScanTool::forget() {
  box_.reset();
  drag_.reset();
  is_box_drawn_ = false;
}

const char* ScanTool::hint() const {
  return tr("To crop, drag a rectangle on one slice, and then on another for the third side.");
}

}  // namespace octavo::ui

#include "ui/segment/limits.h"

#include "ui/segment/segment_edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void Limits::show(Session& session) {
  heading("Limits");
  show_segment(session);
  checkbox("Only a range of values", has_range_, "Leave all voxels with other values as they are");
  if (!has_range_) return;
  const Histogram* histogram = show_scan_of_segment(session);
  if (histogram == nullptr) return range_.reset();
  if (!range_) range_ = session.chosen().threshold.value_or(automatic_threshold(*histogram));
  field_.show(*histogram, *range_);
}

void Limits::show_segment(const Session& session) {
  choose_other(
      "Segment", "Work only within another segment, or only outside it", session, other_,
      [](const Object& object) { return voxels_in(object) != nullptr; }, true);
  if (other_.empty()) return;
  label_for_next("");
  choose(outside_, {{"Within it", ""}, {"Outside it", ""}});
}

std::string Limits::applied_to(std::string_view command, std::string_view keys,
                               bool with_range) const {
  return fmt::format("{}{} {}{}{}", command, other_.empty() ? "" : ' ' + other_, keys,
                     with_range && has_range_ && range_ ? " range=" + to_string(*range_) : "",
                     !other_.empty() && outside_ ? " outside=yes" : "");
}

const Histogram* show_scan_of_segment(Session& session) {
  const std::shared_ptr<const Volume>& scan = session.chosen().scan;
  const std::string anatomy = session.anatomy_name();
  if (!anatomy.empty() && scan != session.stage().backdrop.scan) {
    paragraph(tr("This segment does not belong to the scan behind the slices."), ink::warning);
    if (button("Attach it to that scan", "It takes that scan's grid and values", share_of_line(1)))
      change_segment(session, {"attach " + anatomy});
  } else if (!scan) {
    paragraph(tr("This needs a scan's values. Add the scan's file first."));
  }
  return scan && session.prepared().scan ? session.prepared().scan->histogram.get() : nullptr;
}

}  // namespace octavo::ui

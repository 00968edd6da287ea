#pragma once

#include "ui/session/session.h"
#include "ui/session/trial.h"

namespace octavo::ui {

/// The document's scans, segments and bodies, with the segments of each segmentation under it.
class SegmentList {
 public:
  void show(Session& session);
  /// The segment of the chosen segmentation that was last clicked; null if there is none.
  [[nodiscard]] const LabelName* marked(const Session& session) const;
  void mark(Label label) { std::tie(marked_, reveals_mark_) = std::pair(label, true); }
  [[nodiscard]] bool is_busy() const { return !measures_.is_current(); }

 private:
  struct Row {
    const NamedObject* object;
    /// Null for the object itself.
    const LabelName* segment;
  };
  using LabelMeasures = std::map<std::pair<std::string, Label>, Measures>;

  static void show_buttons(Session& session);
  void measure_segmentations(const Session& session);
  void show_object(Session& session, const NamedObject& named);
  void show_segment(Session& session, const NamedObject& owner, const LabelName& segment);
  static void show_colour(Session& session, const NamedObject& named);
  void show_actions(Session& session, const NamedObject& named);
  void show_name_field(Session& session);
  void begin_renaming(const NamedObject& named);

  Label marked_ = 0;
  /// Whether the list is yet to scroll to it.
  bool reveals_mark_ = false;
  std::string filter_;
  Trial<LabelMeasures> measures_;
  /// The object whose name is being typed, and that text.
  std::string renaming_;
  std::string new_title_;
  bool wants_focus_ = false;
};

}  // namespace octavo::ui

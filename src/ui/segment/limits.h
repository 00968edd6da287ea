#pragma once

#include "ui/session/session.h"
#include "ui/tools/range_field.h"

namespace octavo::ui {

/// Where the pens may work: within a range of values, and within or outside another segment.
class Limits {
 public:
  void show(Session& session);
  /// Only the other segment.
  void show_segment(const Session& session);

  /// A change, with the operand and the keys that set those limits.
  [[nodiscard]] std::string applied_to(std::string_view command, std::string_view keys,
                                       bool with_range = true) const;

 private:
  bool has_range_ = false;
  std::optional<Threshold> range_;
  RangeField field_;
  std::string other_;
  bool outside_ = false;
};

/// Of the chosen segment's scan. If that is not the one behind the slices, it offers to make it so.
/// Null if it has none.
const Histogram* show_scan_of_segment(Session& session);

}  // namespace octavo::ui

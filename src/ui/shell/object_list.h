#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// The document's objects, to choose, tick, rename, duplicate and delete.
class ObjectList {
 public:
  void show(Session& session);

 private:
  void show_row(Session& session, const NamedObject& named);
  void show_actions(Session& session, const NamedObject& named);
  void show_name_field(Session& session);
  void begin_renaming(const std::string& name);

  /// The object whose name is being typed over, if any.
  std::string renaming_;
  std::string new_name_;
  bool wants_focus_ = false;
  std::string scrolled_to_;
  /// The row that is highlighted, and that keys act on: the chosen object's, unless the user has
  /// since clicked one that cannot be chosen, such as a measurement's.
  std::string marked_;
};

/// The grid and the counts of the chosen object's voxels.
void show_voxel_facts(Session& session);

}  // namespace octavo::ui

// A Boolean that is being tried: one merge, and the results of whatever is selected from it.
#pragma once

#include <map>

#include "bridge/cell_scene.h"
#include "commands/set_operations.h"
#include "ui/session/prepared.h"
#include "ui/session/task.h"

namespace octavo::ui {

struct BooleanChoice {
  BooleanOperation operation = BooleanOperation::unite;
  bool contacts = false;
  /// By cell: whether it is kept, where that is not what the operation says.
  std::map<Index, bool> picks{};

  bool operator==(const BooleanChoice&) const = default;
};

class BooleanTrial {
 public:
  struct Merge {
    MergedSet set;
    std::vector<std::string> names;
    std::vector<Object> operands;
  };
  struct Outcome {
    std::shared_ptr<const PreparedBody> body;
    /// The result as polygons, and as voxels.
    Stage polygons;
    Stage voxels;
    double voxel_volume = 0;
  };

  /// Merges anew.
  void begin(std::vector<Object> operands);
  /// Call it once a frame. It takes in what is done, and starts what the choice needs.
  void poll();
  void cancel() { task_.cancel(); }
  /// Null while nothing runs.
  [[nodiscard]] const Job* job() const { return task_.running() ? &task_.job() : nullptr; }

  /// These two need `merge`.
  [[nodiscard]] Selection selection() const;
  void toggle(Index cell);

  BooleanChoice choice;
  /// Of the voxels that bodies become.
  int depth = 0;
  std::shared_ptr<const Merge> merge;
  std::shared_ptr<CellScene> cells;
  std::optional<Outcome> outcome;
  std::string problem;

 private:
  void start_selecting();

  std::function<Task::Finish(Job&)> waiting_;
  std::optional<std::pair<BooleanChoice, int>> tried_;
  /// Rises with each `begin`, so that the work of an earlier one is dropped.
  int round_ = 0;
  Task task_;
};

}  // namespace octavo::ui

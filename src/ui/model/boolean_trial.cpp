#include "ui/model/boolean_trial.h"

#include "polygons/modeling/boolean/cell_names.h"
#include "scene/drawables.h"
#include "voxels/octree/measures.h"

namespace octavo::ui {

void BooleanTrial::begin(std::vector<Object> operands) {
  task_.cancel();
  choice.picks.clear();
  merge = nullptr;
  cells = nullptr;
  outcome.reset();
  problem.clear();
  tried_.reset();
  waiting_ = nullptr;
  const int round = ++round_;
  if (operands.size() < 2) return;
  waiting_ = [this, operands = std::move(operands), round](Job& job) -> Task::Finish {
    const auto made = std::make_shared<Merge>();
    made->set = merged(operands_of(as_bodies(operands, default_surface_faces, job)), job);
    made->names = cell_names(made->set);
    made->operands = operands;
    return [this, round, made, scene = std::make_shared<CellScene>(made->set)] {
      if (round != round_) return;
      merge = made;
      cells = scene;
    };
  };
}

void BooleanTrial::poll() {
  try {
    task_.poll();
  } catch (const std::exception& error) {
    if (!waiting_) problem = error.what();
  }
  if (task_.running()) return;
  if (waiting_) return task_.start(std::exchange(waiting_, nullptr));
  if (merge && tried_ != std::pair(choice, depth)) start_selecting();
}

void BooleanTrial::start_selecting() {
  tried_ = {choice, depth};
  problem.clear();
  task_.start([this, from = merge, chosen = selection(), operation = choice.operation,
               levels = depth](Job& job) -> Task::Finish {
    const std::vector<VoxelObject> each = as_voxels(from->operands, levels, job);
    const VoxelObject voxels =
        operation == BooleanOperation::split ? each[0] : combined(operation, each, job);
    const BodyObject body = body_object(body_of(from->set, chosen, job));
    Outcome made{std::make_shared<const PreparedBody>(body.body),
                 {},
                 {},
                 measure(*voxels.octree).volume_mm3};
    Drawables drawables;
    drawables.add({"", body}, BodyEdges::outlines, made.polygons);
    drawables.add({"", voxels}, BodyEdges::outlines, made.voxels);
    return [this, from, made = std::move(made)] {
      if (from == merge) outcome = made;
    };
  });
}

Selection BooleanTrial::selection() const {
  Selection chosen =
      select(merge->set, choice.operation, choice.contacts ? Contacts::keep : Contacts::drop);
  for (const auto& [cell, kept] : choice.picks) chosen.kept[cell] = kept;
  return chosen;
}

void BooleanTrial::toggle(Index cell) {
  const bool kept = selection().kept[cell];
  if (choice.picks.erase(cell) == 0) choice.picks[cell] = !kept;
}

}  // namespace octavo::ui

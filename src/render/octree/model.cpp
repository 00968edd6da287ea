#include "render/octree/model.h"

#include "core/statistics.h"
#include "voxels/octree/label_finder.h"

namespace octavo {
namespace {

/// From a few hundred rows.
double usual_step_across(const Volume& scan, const Threshold& threshold) {
  const glm::ivec3 size = scan.grid().size;
  std::vector<double> steps;
  for_each_place({{1, 0, 0}, {size.x - 1, 15, 15}}, [&](const glm::ivec3& place) {
    const glm::ivec3 voxel(place.x, (2 * place.y + 1) * size.y / 32,
                           (2 * place.z + 1) * size.z / 32);
    const double here = scan.value(voxel);
    const double before = scan.value(voxel - glm::ivec3(1, 0, 0));
    if (threshold.holds(here) != threshold.holds(before) && std::isfinite(here - before))
      steps.push_back(std::abs(here - before));
  });
  return steps.empty() ? 1 : median(steps);
}

}  // namespace

Model::Model(std::shared_ptr<const Octree> octree, std::shared_ptr<const Volume> scan,
             const std::optional<Threshold>& threshold, const Lineage& lineage)
    : octree_(std::move(octree)),
      scan_(std::move(scan)),
      threshold_(threshold),
      unedited_(scan_ ? lineage.unedited : nullptr),
      index_(*octree_),
      field_(make_field()),
      normals_(index_, *field_) {
  if (lineage.earlier != nullptr) inherit(*lineage.earlier);
  if (lineage.whole == nullptr) return;
  std::ignore = lineage.whole->judged();
  judgement_ = lineage.whole->judgement_;
}

std::unique_ptr<const Field> Model::make_field() const {
  if (!scan_) return occupancy_field(index_);
  std::unique_ptr<const Field> values = scan_field(*scan_, threshold_.value_or(Threshold()));
  if (!unedited_) return values;
  return edited_field(std::move(values), index_, octree_->blocks(), unedited_->blocks());
}

void Model::inherit(const Model& earlier) {
  if (earlier.scan_ != scan_ || earlier.threshold_ != threshold_ || earlier.grid() != grid())
    return;
  judgement_ = earlier.judgement_;
  const auto source_of = [](const Model& model) {
    return model.unedited_ ? model.unedited_ : model.octree_;
  };
  if (scan_ && source_of(earlier) != source_of(*this)) return;
  if (!octree_->is_of_blocks() && !earlier.octree_->is_of_blocks()) return;
  const BlockTree& now = octree_->blocks();
  const BlockTree& then = earlier.octree_->blocks();
  normals_.inherit(earlier.normals_, ((now - then) | (then - now)).bounds());
}

const DotCloud& Model::dots(int level) const {
  std::unique_lock lock(dots_mutex_);
  if (dots_[level]) return *dots_[level];
  // Making it runs parallel loops, whose threads must be free to come here too.
  lock.unlock();
  auto made = std::make_shared<const DotCloud>(*this, level);
  lock.lock();
  if (!dots_[level]) dots_[level] = std::move(made);
  return *dots_[level];
}

BrickNotes& Model::brick_notes() const {
  std::call_once(brick_notes_made_, [&] { brick_notes_.emplace(grid().size); });
  return *brick_notes_;
}

const Model::Judgement& Model::judged() const {
  std::call_once(judgement_->made, [&] {
    Job job;
    const StopScope unstoppable(nullptr);
    if (!threshold_ || !scan_ || is_stepped(*scan_, job)) return;
    judgement_->crossing = threshold_;
    judgement_->step_across = usual_step_across(*scan_, *threshold_);
  });
  return *judgement_;
}

}  // namespace octavo

#include "render/octree/model.h"

#include "voxels/octree/label_finder.h"

namespace octavo {

const std::optional<Threshold>& Model::crossing() const {
  std::call_once(judged_, [&] {
    Job job;
    const StopScope unstoppable(nullptr);
    if (threshold_ && (!scan_ || is_stepped(*scan_, job))) threshold_.reset();
  });
  return threshold_;
}

}  // namespace octavo

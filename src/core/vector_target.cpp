#include "core/vector_target.h"

#include <hwy/targets.h>

namespace octavo {
namespace {

std::string familiar_name(std::int64_t target) {
  if (target == HWY_AVX3) return "AVX-512";
  if (target == HWY_SCALAR || target == HWY_EMU128) return "scalar";
  return hwy::TargetName(target);
}

}  // namespace

std::vector<VectorTarget> vector_targets() {
  // Asked once, before any target can have been forced.
  static const std::vector<VectorTarget> targets = [] {
    std::vector<VectorTarget> found;
    for (const std::int64_t id : hwy::SupportedAndGeneratedTargets()) {
      found.push_back({id, familiar_name(id)});
    }
    return found;
  }();
  return targets;
}

ForcedVectorTarget::ForcedVectorTarget(const VectorTarget& target) {
  hwy::SetSupportedTargetsForTest(target.id);
}

ForcedVectorTarget::~ForcedVectorTarget() {
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace octavo

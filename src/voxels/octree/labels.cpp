#include "voxels/octree/labels.h"

#include <cmath>
#include <numbers>
#include <set>

namespace octavo {
namespace {

/// Hues a golden angle apart, in three strengths.
Colour default_colour(Label value) {
  const double hue = 6 * std::fmod(value * std::numbers::phi, 1.0);
  const double brightness = value % 3 == 0 ? 195 : 240;
  const double saturation = value % 3 == 2 ? 0.45 : 0.68;
  const auto part = [&](double shift) {
    const double sector = std::fmod(hue + shift, 6.0);
    const double dip = std::clamp(std::min(sector, 4 - sector), 0.0, 1.0);
    return static_cast<std::uint32_t>(brightness * (1 - saturation * dip));
  };
  return rgb(part(5) << 16 | part(3) << 8 | part(1));
}

}  // namespace

void append_run(std::vector<LabelRun>& runs, const LabelRun& run) {
  if (run.value == 0) return;
  if (!runs.empty() && runs.back().end == run.first && runs.back().value == run.value) {
    runs.back().end = run.end;
  } else {
    runs.push_back(run);
  }
}

Labels::Labels(std::vector<LabelRun> runs, std::vector<Colour> palette)
    : runs_(std::move(runs)), palette_(std::move(palette)) {
  if (runs_.empty()) return;
  std::set<Label> values;
  for (const LabelRun& run : runs_) values.insert(run.value);
  values_.assign(values.begin(), values.end());

  while (runs_.back().end >> bucket_shift_ > runs_.size()) ++bucket_shift_;
  buckets_.resize((runs_.back().end >> bucket_shift_) + 2);
  std::uint32_t run = 0;
  for (Morton bucket = 0; bucket < buckets_.size(); ++bucket) {
    while (run < runs_.size() && runs_[run].end <= bucket << bucket_shift_) ++run;
    buckets_[bucket] = run;
  }
}

Colour Labels::colour_of(Label value) const {
  return value < palette_.size() ? palette_[value] | rgb(0) : default_colour(value);
}

}  // namespace octavo

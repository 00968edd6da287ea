#include "voxels/octree/labels.h"

#include <cmath>
#include <numbers>
#include <set>

namespace octavo {
namespace {

std::vector<Colour> palette_of(std::span<const LabelName> names) {
  constexpr Label greatest_coloured = 0xFFFF;
  std::vector<Colour> palette;
  for (const LabelName& named : names) {
    if (!named.colour || named.label > greatest_coloured) continue;
    while (palette.size() <= named.label) palette.push_back(default_colour(palette.size()));
    palette[named.label] = *named.colour;
  }
  return palette;
}

}  // namespace

// Hues a golden angle apart, in three strengths.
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

void append_run(std::vector<LabelRun>& runs, const LabelRun& run) {
  if (run.value == 0) return;
  if (!runs.empty() && runs.back().end == run.first && runs.back().value == run.value) {
    runs.back().end = run.end;
  } else {
    runs.push_back(run);
  }
}

Labels::Labels(std::vector<LabelRun> runs, std::vector<Colour> palette,
               std::vector<LabelName> names, std::vector<LabelRun> covered)
    : runs_(std::move(runs)),
      palette_(palette.empty() ? palette_of(names) : std::move(palette)),
      covered_(std::move(covered)) {
  std::ranges::stable_sort(covered_, {}, &LabelRun::first);
  std::set<Label> values;
  for (const LabelRun& run : runs_) values.insert(run.value);
  for (const LabelRun& run : covered_) values.insert(run.value);
  values_.assign(values.begin(), values.end());
  for (const Label value : values) names.push_back({value});
  for (std::set<Label> listed{0}; LabelName & named : names) {
    if (listed.insert(named.label).second) names_.push_back(std::move(named));
  }
  if (runs_.empty()) return;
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

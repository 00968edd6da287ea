#include "scene/segments.h"

#include <fmt/format.h>

#include <utility>

#include "render/look.h"
#include "voxels/octree/set_operations.h"

namespace octavo {
namespace {

void add_segments_of(const VoxelObject& labelled, std::vector<VoxelObject>& segments) {
  VoxelObject plain = labelled;
  plain.labels.reset();
  if (std::exchange(plain.scan_is_labels, false)) {
    plain.scan.reset();
    plain.threshold.reset();
  }
  for (Segment& segment : segments_of(*labelled.octree, *labelled.labels)) {
    VoxelObject& made = segments.emplace_back(edited(plain, std::move(segment.octree)));
    made.title = title_of(segment);
    made.label = segment.label;
    made.appearance.colour = segment.colour;
  }
}

/// The segments' own where they can keep them, and for the rest the least that are free.
std::vector<Label> labels_for(std::span<const VoxelObject> segments) {
  std::set<Label> taken{0};
  std::vector<Label> labels;
  for (const VoxelObject& segment : segments)
    labels.push_back(taken.insert(segment.label).second ? segment.label : 0);
  Label next = 1;
  for (Label& label : labels) {
    for (; label == 0; ++next) label = taken.contains(next) ? 0 : next;
  }
  return labels;
}

}  // namespace

std::string title_of(const LabelName& named) {
  return named.name.empty() ? fmt::format("label {}", named.label) : named.name;
}

std::vector<VoxelObject> segments_in(std::span<const NamedObject> objects) {
  std::vector<VoxelObject> segments;
  for (const auto& [name, object] : objects) {
    const std::span layers = voxel_layers(object);
    for (const VoxelObject& layer : layers) {
      if (layer.labels) {
        add_segments_of(layer, segments);
      } else if (segments.emplace_back(layer).title.empty()) {
        segments.back().title =
            layers.size() == 1 ? name : fmt::format("{} {}", name, &layer - layers.data() + 1);
      }
    }
  }
  return segments;
}

std::vector<NamedObject> shown_segments(std::span<const NamedObject> objects, const Scene& scene) {
  std::vector<NamedObject> shown;
  for (const auto& [name, object] : objects) {
    if (!scene.shows(name) || voxel_layers(object).empty() ||
        std::holds_alternative<ScanObject>(object))
      continue;
    const VoxelObject* voxels = voxels_in(object);
    const auto hidden = scene.hidden_segments.find(name);
    const bool is_whole =
        voxels == nullptr || !voxels->labels || hidden == scene.hidden_segments.end();
    shown.push_back(
        {name, is_whole ? object : SegmentationObject{without_segments(*voxels, hidden->second)}});
  }
  return shown;
}

SegmentationObject segmentation_of(VoxelObject source, std::span<const Segment> parts) {
  source.labels = std::make_shared<const Labels>(labels_of(parts));
  source.appearance.colour.reset();
  return {edited(source, labelled_voxels(*source.labels, source.octree->grid()))};
}

VoxelObject without_segments(VoxelObject voxels, const std::set<Label>& unwanted) {
  std::vector<Segment> segments = segments_of(*voxels.octree, *voxels.labels);
  std::erase_if(segments, [&](const Segment& segment) { return unwanted.contains(segment.label); });
  voxels.labels = std::make_shared<const Labels>(labels_of(segments));
  voxels.octree =
      std::make_shared<const Octree>(labelled_voxels(*voxels.labels, voxels.octree->grid()));
  return voxels;
}

VoxelObject gathered(std::span<const VoxelObject> segments, Job& job) {
  Grid grid = segments[0].octree->grid();
  for (const VoxelObject& segment : segments) grid = grid_for_union(grid, *segment.octree);
  const std::vector<Label> labels = labels_for(segments);
  std::vector<Segment> placed;
  for (const VoxelObject& segment : segments) {
    placed.push_back(
        {{labels[placed.size()], segment.title, segment.appearance.colour.value_or(Look().colour)},
         combined(SetOperation::unite, Octree(grid, {}), *segment.octree, job)});
  }
  VoxelObject all{.octree = nullptr, .labels = std::make_shared<const Labels>(labels_of(placed))};
  all.octree = std::make_shared<const Octree>(labelled_voxels(*all.labels, grid));
  return all;
}

}  // namespace octavo

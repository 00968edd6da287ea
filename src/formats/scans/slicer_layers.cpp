#include "formats/scans/slicer_layers.h"

#include <cmath>
#include <set>
#include <utility>

#include "core/error.h"
#include "formats/scans/segment_union.h"

namespace octavo {
namespace {

/// The label of each value in one layer. Older files give each segment a layer of its own and no
/// value, which is entered under 0 and stands for any.
using LayerLabels = std::map<double, int>;

/// Each segment's value is its label, unless layers share a value; then they are counted from 1.
std::map<int, int> labels_by_number(const std::map<int, SlicerSegment>& segments) {
  std::set<double> values;
  for (const auto& [number, segment] : segments) {
    const double value = segment.value.value_or(0);
    if (value >= 1 && value <= 0xFFFF && value == std::trunc(value)) values.insert(value);
  }
  std::map<int, int> labels;
  for (const auto& [number, segment] : segments)
    labels[number] =
        values.size() == segments.size() ? static_cast<int>(*segment.value) : number + 1;
  return labels;
}

std::vector<LayerLabels> labels_by_layer(const std::map<int, SlicerSegment>& segments, int layers) {
  const std::map<int, int> label_of = labels_by_number(segments);
  std::vector<LayerLabels> labels(layers);
  for (const auto& [number, segment] : segments) {
    const double layer = segment.layer.value_or(number);
    const double value = segment.value.value_or(0);
    if (!(layer >= 0 && layer < layers) || std::isnan(value)) {
      throw Error("the header is corrupt: segment {} is in none of its {} layers", number, layers);
    }
    labels[static_cast<std::size_t>(layer)].emplace(value, label_of.at(number));
  }
  return labels;
}

template <class T>
void paint_layers(std::span<const T> samples, const std::vector<LayerLabels>& layers,
                  SegmentUnion& plane) {
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!(samples[i] > 0)) continue;
    const LayerLabels& labels = layers[i % layers.size()];
    auto found = labels.find(static_cast<double>(samples[i]));
    if (found == labels.end()) found = labels.find(0);
    if (found != labels.end()) plane.paint(i / layers.size(), found->second);
  }
}

}  // namespace

ScanStream stream_layers(const ScanHeader& header, StoredSamples stored,
                         const std::map<int, SlicerSegment>& segments, Job& job) {
  constexpr int max_layers = 4096;
  const int layers = std::exchange(stored.channels, 1);
  if (layers > max_layers) throw Error("it has {} layers, and the limit is {}", layers, max_layers);
  ScanHeader interleaved = header;
  interleaved.grid.size.x *= layers;
  const auto paint_plane = [all = stream_samples(interleaved, stored, job),
                            labels = labels_by_layer(segments, layers)](SegmentUnion& plane) {
    with_sample_type(all.header.type, [&]<class T>(T) {
      Buffer<T> samples(all.header.grid.slice_voxels());
      all.read_slices(std::as_writable_bytes(std::span(samples)));
      paint_layers<T>(samples, labels, plane);
    });
  };
  std::vector<LabelName> names;
  names.reserve(segments.size());
  for (const auto& [number, label] : labels_by_number(segments)) {
    const SlicerSegment& segment = segments.at(number);
    names.push_back({static_cast<Label>(label), segment.name, segment.colour});
  }
  return stream_union(header.grid, std::move(names), paint_plane);
}

Legend legend_of_one_layer(const std::map<int, SlicerSegment>& segments) {
  Legend legend{.lists_segments = true};
  for (const auto& [number, segment] : segments) {
    const double value = segment.value.value_or(number + 1);
    if (value >= 1 && value <= 0xFFFFFFFF && segment.layer.value_or(0) == 0)
      legend.names.push_back({static_cast<Label>(value), segment.name, segment.colour});
  }
  return legend;
}

}  // namespace octavo

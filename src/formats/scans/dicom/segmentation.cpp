// A binary or fractional frame marks one segment on one plane, and a label map's frame marks all.
// Each plane starts empty, and has the frames that lie on it painted in.
#include "formats/scans/dicom/segmentation.h"

#include <algorithm>

#include "formats/scans/dicom/lab_colour.h"
#include "formats/scans/dicom/stream.h"
#include "formats/scans/segment_union.h"
#include "formats/segments/label_table.h"

namespace octavo::dicom {
namespace {

template <class T>
void paint_frame(const Slice& frame, std::span<const T> stored, SegmentUnion& plane) {
  const Attributes& attributes = frame.file->attributes;
  const std::string type = attributes.text(Tag::segmentation_type);
  const bool numbered = type == "LABELMAP";
  // A fraction is inside from a half upward.
  const double least =
      type == "FRACTIONAL" ? attributes.number(Tag::greatest_fraction).value_or(255) / 2 : 0;
  const double background = numbered && frame.layout.padding ? frame.layout.padding->x : 0;
  for (std::size_t i = 0; i < stored.size(); ++i) {
    const auto value = static_cast<double>(stored[i]);
    if (value > 0 && value >= least && value != background)
      plane.paint(i, numbered ? value : std::max(frame.segment, 1));
  }
}

/// Where segments overlap, the greatest fraction stays.
template <class T>
void paint_fractions(std::span<const T> stored, SegmentUnion& plane) {
  for (std::size_t i = 0; i < stored.size(); ++i) {
    const double fraction = std::clamp(static_cast<double>(stored[i]), 0.0, 65535.0);
    if (fraction > plane.labels[i]) plane.labels[i] = static_cast<std::uint16_t>(fraction);
  }
}

std::vector<LabelName> segments_listed_in(const Slice& frame) {
  const Attributes& file = frame.file->attributes;
  std::vector<LabelName> names;
  for (const Attributes& segment : file.items(Tag::segments)) {
    const int number = segment.whole_number(Tag::own_segment_number).value_or(0);
    const bool is_background = frame.layout.padding && frame.layout.padding->x == number &&
                               file.text(Tag::segmentation_type) == "LABELMAP";
    if (number <= 0 || is_background) continue;
    names.push_back({static_cast<Label>(number),
                     segment_name(decoded(file, segment.text(Tag::segment_label)))});
    if (const std::vector lab = segment.numbers(Tag::segment_colour); lab.size() == 3)
      names.back().colour = colour_of_lab({lab[0], lab[1], lab[2]});
  }
  return names;
}

}  // namespace

bool is_segmentation(const File& file) {
  return file.attributes.has(Tag::segmentation_type) ||
         file.attributes.text(Tag::modality) == "SEG";
}

ScanStream stream_segmentation(const std::vector<Slice>& frames, bool has_threshold, Job& job) {
  const bool as_fractions =
      has_threshold && frames[0].file->attributes.text(Tag::segmentation_type) == "FRACTIONAL";
  const Stack stack = sparse_stack_of(frames, job);
  const auto paint_plane = [stack, as_fractions, source = stored_slices(stack.slices, job),
                            next = std::size_t{0}](SegmentUnion& plane) mutable {
    for (; next < stack.slices.size() && stack.places[next] <= plane.z; ++next) {
      with_sample_type(stack.slices[next].layout.type, [&]<class T>(T) {
        Buffer<T> stored(stack.grid.slice_voxels());
        source(std::as_writable_bytes(std::span(stored)));
        if (as_fractions) return paint_fractions<T>(stored, plane);
        paint_frame<T>(stack.slices[next], stored, plane);
      });
    }
  };
  ScanStream stream = stream_union(stack.grid, segments_listed_in(frames[0]), paint_plane);
  if (as_fractions) stream.legend.reset();
  stream.header.labelled = !as_fractions;
  return stream;
}

}  // namespace octavo::dicom

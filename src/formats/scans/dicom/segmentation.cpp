// A binary or fractional frame marks one segment on one plane, and a label map's frame marks all.
// Each plane starts empty, and has the frames that lie on it painted in.
#include "formats/scans/dicom/segmentation.h"

#include <algorithm>

#include "formats/scans/dicom/stream.h"
#include "formats/scans/segment_union.h"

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
                            next = std::size_t{0}](int z, SegmentUnion& plane) mutable {
    for (; next < stack.slices.size() && stack.places[next] <= z; ++next) {
      with_sample_type(stack.slices[next].layout.type, [&]<class T>(T) {
        Buffer<T> stored(stack.grid.slice_voxels());
        source(std::as_writable_bytes(std::span(stored)));
        if (as_fractions) return paint_fractions<T>(stored, plane);
        paint_frame<T>(stack.slices[next], stored, plane);
      });
    }
  };
  ScanStream stream = stream_union(stack.grid, paint_plane, job);
  stream.header.labelled = !as_fractions;
  return stream;
}

}  // namespace octavo::dicom

// The formats that keep segments' names, colours and overlaps. There is at least one segment, and
// all lie on one grid.
#pragma once

#include "io/byte_source.h"
#include "voxels/octree/label_tools.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// 3D Slicer's .seg.nrrd. Segments share a layer unless they overlap.
void write_slicer_segments(const Path& path, std::span<const Segment> segments, Job& job);

/// A binary DICOM Segmentation, in the patient's study. The job is told that the file names them,
/// or that it cannot, if `source` is null.
void write_dicom_segments(const Path& path, std::span<const Segment> segments,
                          const Provenance* source, Job& job);

}  // namespace octavo

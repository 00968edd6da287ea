#pragma once

#include "formats/scans/dicom/stack.h"
#include "voxels/volume/resample.h"

namespace octavo::dicom {

/// Gives each slice in turn, in the type of its own layout. The job must outlive the source.
SliceSource stored_slices(std::vector<Slice> slices, Job& job);

/// The stack's samples: as stored if all slices share a type and a rescale, else rescaled floats.
/// The job must outlive the stream.
ScanStream stream_stack(Stack stack, Job& job);

}  // namespace octavo::dicom

#pragma once

#include "formats/scans/dicom/stack.h"

namespace octavo::dicom {

/// The stack's samples: as stored if all slices share a type and a rescale, else rescaled floats.
/// The job must outlive the stream.
ScanStream stream_stack(Stack stack, Job& job);

}  // namespace octavo::dicom

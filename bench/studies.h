// Each of these makes its data, checks that rivals agree, and registers its benchmarks. main.cpp
// lists them by name.
#pragma once

#include "study.h"

namespace octavo::bench {

Summary study_booleans();
Summary study_clearances();
Summary study_crowds();
Summary study_documents();
Summary study_large_scans();
Summary study_loops();
Summary study_rotation();
Summary study_rounding();
Summary study_drilling();
Summary study_python();
Summary study_segmenting();
Summary study_unfolding();
Summary study_voxelisation();
Summary study_volumes();
Summary study_kernel();

}  // namespace octavo::bench

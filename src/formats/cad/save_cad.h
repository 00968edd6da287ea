// Writing STEP (AP214) and IGES (5.3, as B-rep solids), in millimetres.
#pragma once

#include "core/job.h"
#include "formats/cad/cad_model.h"
#include "io/byte_source.h"

namespace octavo {

/// Flat faces in one file. Each takes about 2 kB.
inline constexpr std::size_t max_cad_faces = 100'000;

/// Whether the name ends in .step, .stp, .iges or .igs.
bool is_cad_output(const Path& path);

/// Picks the format by the extension. The file appears whole or not at all. Throws Error.
void save_cad(const Path& path, CadModel model, Job& job);

}  // namespace octavo

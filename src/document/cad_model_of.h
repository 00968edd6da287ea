#pragma once

#include "commands/counterpart.h"
#include "core/job.h"
#include "formats/cad/cad_model.h"
#include "scene/object.h"

namespace octavo {

/// Other CAD systems hold only manifolds, so a body is taken apart: each filled region is a solid
/// of its own, and sheets are parted where more than two faces meet.
CadModel cad_model_of(const BodyObject& object, Curves curves, Job& job);

}  // namespace octavo

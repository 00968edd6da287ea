#pragma once

#include "core/job.h"
#include "polygons/brep/complex.h"

namespace octavo::booleans {

/// Tidies and assembles a complex that does not cross itself, so that the body does not either.
/// No face may have only its front filled.
Body finish(Complex complex, Job& job);

}  // namespace octavo::booleans
